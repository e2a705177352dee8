package main

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/strmatch/strmatch"
)

const replaceUsage = `Usage: strmatch replace [flags] PATTERN REPLACEMENT [FILE...]
       strmatch replace [flags] -e PATTERN... -f FILE... REPLACEMENT [FILE...]
       strmatch replace [flags] --pairs FILE [FILE...]

Copies the files, or standard input, to standard output with the leftmost-longest
matches replaced. It never changes a file. UTF-16 input comes out as UTF-16,
and only its UTF-16 text is searched: for a file that mixes encodings, pipe the
result through a second replace with -U.
Exits with 0, or with 2 after an error.`

type rewriter struct {
	query
	redact bool
	pairs  []string // the lines of --pairs
	paired bool
}

func replace(c *console, args []string) error {
	w := rewriter{query: query{console: c}}
	operands, err := c.parse(replaceUsage, append(w.flags(),
		flag{0, "pairs", "FILE", "each line of FILE is a pattern, a tab and its replacement", func(name string) error {
			lines, err := c.readLines(name)
			w.pairs, w.paired = append(w.pairs, lines...), true
			return err
		}},
		toggle(0, "redact", "put one REPLACEMENT over each run of overlapping matches", func() { w.redact = true }),
	), args)
	if err != nil {
		return err
	}
	replacer, err := w.replacer(operands)
	if err != nil {
		return err
	}
	return w.eachInput(func(_ string, r io.Reader) error { return w.rewrite(replacer, r) })
}

func (w *rewriter) replacer(operands []string) (*strmatch.Replacer, error) {
	if w.paired {
		if w.listed || w.redact {
			return nil, errors.New("--pairs does not go with -e, -f or --redact")
		}
		var replacements []string
		for _, line := range w.pairs {
			pattern, replacement, ok := strings.Cut(line, "\t")
			if !ok {
				return nil, fmt.Errorf("--pairs: no tab in the line %q", line)
			}
			w.patterns, replacements = append(w.patterns, pattern), append(replacements, replacement)
		}
		w.files = operands
		return strmatch.NewReplacer(w.patterns, replacements, w.options...)
	}
	operands, err := w.takePattern(operands)
	if err != nil {
		return nil, err
	}
	if len(operands) == 0 {
		return nil, errors.New("no replacement; try --help")
	}
	if w.files = operands[1:]; w.redact {
		return strmatch.NewRedactor(w.patterns, operands[0], w.options...)
	}
	return strmatch.NewReplacer(w.patterns, slices.Repeat(operands[:1], len(w.patterns)), w.options...)
}

func (w *rewriter) rewrite(replacer *strmatch.Replacer, r io.Reader) error {
	var out io.Writer = w.stdout
	encoder := &utf16Writer{w: out}
	if !w.raw {
		if r, encoder.order = decode(r, true); encoder.order != nil {
			out = encoder
			if _, err := io.WriteString(out, "\ufeff"); err != nil {
				return err
			}
		}
	}
	replacing := replacer.Writer(out)
	if _, err := io.Copy(replacing, r); err != nil {
		return err // without Close, which could let out the start of a secret
	}
	if err := replacing.Close(); err != nil || len(encoder.pending) == 0 {
		return err
	}
	return errNotEncodable
}
