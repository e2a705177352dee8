package main

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/strmatch/strmatch"
)

type drawing interface{ WriteDOT(w io.Writer) error }

type suffixTrie string

func (x suffixTrie) WriteDOT(w io.Writer) error { return strmatch.WriteSuffixTrieDOT(w, x) }

const manyWordFigure = "aho-corasick"

var figures = []struct {
	name  string
	build func(words []string) (drawing, error)
}{
	{"automaton", func(x []string) (drawing, error) { return strmatch.NewAutomaton(x[0]) }},
	{"simon", func(x []string) (drawing, error) { return strmatch.NewSimon(x[0]), nil }},
	{"morris-pratt", func(x []string) (drawing, error) { return strmatch.NewMorrisPratt(x[0]), nil }},
	{"kmp", func(x []string) (drawing, error) { return strmatch.NewKMP(x[0]), nil }},
	{"bom", func(x []string) (drawing, error) { return strmatch.NewBOM(x[0]), nil }},
	{manyWordFigure, func(x []string) (drawing, error) { return strmatch.NewAhoCorasick(x) }},
	{"suffix-automaton", func(x []string) (drawing, error) { return strmatch.NewSuffixAutomaton(x[0]) }},
	{"suffix-tree", func(x []string) (drawing, error) { return strmatch.NewMcCreight(x[0]) }},
	{"suffix-trie", func(x []string) (drawing, error) { return suffixTrie(x[0]), nil }},
}

func dot(c *console, args []string) error {
	var names []string
	for _, f := range figures {
		names = append(names, f.name)
	}
	choices := strings.Join(names, ", ")
	operands, err := c.parse(`Usage: strmatch dot FIGURE WORD...

Prints a drawing in Graphviz's language; "dot -Tsvg" makes a picture of it.
Only `+manyWordFigure+` takes several words. The figures are:
`+choices+".", nil, args)
	if err != nil {
		return err
	}
	if len(operands) < 2 {
		return errors.New("dot needs a figure and a word; try --help")
	}
	for _, f := range figures {
		if f.name != operands[0] {
			continue
		}
		if len(operands) > 2 && f.name != manyWordFigure {
			return fmt.Errorf("%s takes one word, not %d", f.name, len(operands)-1)
		}
		d, err := f.build(operands[1:])
		if err != nil {
			return err
		}
		return d.WriteDOT(c.stdout)
	}
	return fmt.Errorf("unknown figure %q; choose from %s", operands[0], choices)
}
