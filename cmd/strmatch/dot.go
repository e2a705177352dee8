package main

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/strmatch/strmatch"
)

// dotUsage is a format that takes the names of the figures.
const dotUsage = `Usage: strmatch dot FIGURE WORD...

Prints a drawing in Graphviz's language. Pipe it to "dot -Tsvg" for a picture.
Only aho-corasick takes several words. The figures are:
%s.`

// A drawing is an automaton or a tree that can describe itself to Graphviz.
type drawing interface {
	WriteDOT(w io.Writer) error
}

// A suffixTrie is the drawing of a word's suffix trie, for which the library has no type.
type suffixTrie string

func (word suffixTrie) WriteDOT(w io.Writer) error { return strmatch.WriteSuffixTrieDOT(w, word) }

// A figure is a kind of drawing.
type figure struct {
	name         string
	severalWords bool
	build        func(words []string) (drawing, error)
}

func oneWordFigure(name string, build func(word string) (drawing, error)) figure {
	return figure{name: name, build: func(words []string) (drawing, error) { return build(words[0]) }}
}

var figures = []figure{
	oneWordFigure("automaton", func(word string) (drawing, error) { return strmatch.NewAutomaton(word) }),
	oneWordFigure("simon", func(word string) (drawing, error) { return strmatch.NewSimon(word), nil }),
	oneWordFigure("morris-pratt", func(word string) (drawing, error) { return strmatch.NewMorrisPratt(word), nil }),
	oneWordFigure("kmp", func(word string) (drawing, error) { return strmatch.NewKMP(word), nil }),
	oneWordFigure("bom", func(word string) (drawing, error) { return strmatch.NewBOM(word), nil }),
	{name: "aho-corasick", severalWords: true, build: func(words []string) (drawing, error) { return strmatch.NewAhoCorasick(words) }},
	oneWordFigure("suffix-automaton", func(word string) (drawing, error) { return strmatch.NewSuffixAutomaton(word) }),
	oneWordFigure("suffix-tree", func(word string) (drawing, error) { return strmatch.NewMcCreight(word) }),
	oneWordFigure("suffix-trie", func(word string) (drawing, error) { return suffixTrie(word), nil }),
}

func figureNames() string {
	var names []string
	for _, f := range figures {
		names = append(names, f.name)
	}
	return strings.Join(names, ", ")
}

func runDot(c *console, args []string) error {
	operands, err := c.parse(syntax{usage: fmt.Sprintf(dotUsage, figureNames())}, args)
	if err != nil {
		return err
	}
	if len(operands) < 2 {
		return errors.New("dot needs a figure and a word; try --help")
	}
	name, words := operands[0], operands[1:]

	i := slices.IndexFunc(figures, func(f figure) bool { return f.name == name })
	if i < 0 {
		return fmt.Errorf("unknown figure %q; choose from %s", name, figureNames())
	}
	if len(words) > 1 && !figures[i].severalWords {
		return fmt.Errorf("%s takes one word, not %d", name, len(words))
	}
	d, err := figures[i].build(words)
	if err != nil {
		return err
	}
	return d.WriteDOT(c.stdout)
}
