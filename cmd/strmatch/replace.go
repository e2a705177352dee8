package main

import (
	"errors"
	"io"
	"slices"

	"github.com/strmatch/strmatch"
)

const replaceUsage = `Usage: strmatch replace [flags] PATTERN REPLACEMENT [FILE...]
       strmatch replace [flags] -e PATTERN... -f FILE... REPLACEMENT [FILE...]
       strmatch replace [flags] --pairs FILE [FILE...]

Copies the files, or standard input, to standard output with the leftmost-longest
matches replaced. It never changes a file. Each input comes out in its own
encoding.
Exits with 0, or with 2 after an error.`

type rewriter struct {
	query
	pairFiles []string
	sheet     sheet
}

func replace(c *console, args []string) error {
	w := rewriter{query: query{console: c}}
	operands, err := c.parse(replaceUsage, append(w.flags(),
		flag{0, "pairs", "FILE", "each row of FILE is a pattern and its replacement", func(name string) error {
			w.pairFiles = append(w.pairFiles, name)
			return nil
		}},
		toggle(0, "header", "skip the first row of each file of pairs", func() { w.sheet.header = true }),
		flag{0, "separator", "NAME", "between their cells: tab, comma or semicolon", w.sheet.setSeparator},
		toggle(0, "redact", "put one REPLACEMENT over each run of overlapping matches", func() { w.secret = true }),
	), args)
	if err != nil {
		return err
	}
	replacer, err := w.replacer(operands)
	if err != nil {
		return err
	}
	return w.eachInput(func(name string, r io.Reader) error { return w.rewrite(name, r, replacer.Writer) })
}

func (w *rewriter) replacer(operands []string) (*strmatch.Replacer, error) {
	if w.pairFiles != nil {
		w.files = operands
		return w.pairReplacer()
	}
	if w.sheet != (sheet{}) {
		return nil, errors.New("--header and --separator need --pairs")
	}
	operands, err := w.takePattern(operands)
	if err != nil {
		return nil, err
	}
	if len(operands) == 0 {
		return nil, errors.New("no replacement; try --help")
	}
	w.inserted = distinctRunes(operands[0])
	if w.files = operands[1:]; w.secret {
		return strmatch.NewRedactor(w.patterns, operands[0], w.options...)
	}
	return strmatch.NewReplacer(w.patterns, slices.Repeat(operands[:1], len(w.patterns)), w.options...)
}

func (w *rewriter) pairReplacer() (*strmatch.Replacer, error) {
	if w.sources != nil || w.secret {
		return nil, errors.New("--pairs does not go with -e, -f or --redact")
	}
	var replacements []string
	for _, name := range w.pairFiles {
		pairs, err := w.readPairs(name, w.sheet)
		if err != nil {
			return nil, err
		}
		for _, p := range pairs {
			w.patterns, replacements = append(w.patterns, p.pattern), append(replacements, p.replacement)
		}
	}
	w.inserted = distinctRunes(replacements...)
	return strmatch.NewReplacer(w.patterns, replacements, w.options...)
}
