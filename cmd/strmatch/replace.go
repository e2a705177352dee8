package main

import (
	"errors"
	"io"
	"slices"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/cmd/strmatch/internal/charset"
	"github.com/strmatch/strmatch/cmd/strmatch/internal/patternfile"
)

const replaceUsage = `Usage: strmatch replace [flags] PATTERN REPLACEMENT [FILE...]
       strmatch replace [flags] -e PATTERN... -f FILE... REPLACEMENT [FILE...]
       strmatch replace [flags] --pairs FILE [FILE...]

Copies the files, or standard input, to standard output with the matches
replaced. Where matches overlap, it takes the leftmost, and then the longest.
It never changes a file. The output has the same encoding as the input.

The exit status is 0, or 2 after an error.`

// A replaceCommand holds the arguments of replace.
type replaceCommand struct {
	query
	replacements []string // one for each pattern, or with --redact one for all
	pairFiles    []input
	layout       patternfile.Layout
}

func runReplace(c *console, args []string) error {
	r := new(replaceCommand)
	operands, err := c.parse(syntax{usage: replaceUsage, flags: r.flags()}, args)
	if err != nil {
		return err
	}
	paths := operands
	if len(r.pairFiles) > 0 {
		err = r.readPairFiles(c)
	} else {
		paths, err = r.readPatternsAndReplacement(c, operands)
	}
	if err != nil {
		return err
	}
	replacer, err := r.newReplacer()
	if err != nil {
		return err
	}
	rw := rewriter{
		opener:    r.newOpener(),
		newWriter: replacer.Writer,
		inserted:  charset.DistinctRunes(r.replacements...),
	}
	return rw.copyAll(c, listedInputs(paths))
}

func (r *replaceCommand) flags() []flag {
	return append(r.query.flags(),
		valueFlag(noShort, "pairs", "FILE", "each row of FILE is a pattern and its replacement", func(path string) error {
			r.pairFiles = append(r.pairFiles, inputAt(path))
			return nil
		}),
		boolFlag(noShort, "header", "with --pairs, skip the first row of each file", &r.layout.HasHeader),
		valueFlag(noShort, "separator", "NAME", "with --pairs, split rows at a tab, comma or semicolon", func(name string) (err error) {
			r.layout.Separator, err = patternfile.ParseSeparator(name)
			return err
		}),
		boolFlag(noShort, "redact", "replace each run of overlapping matches with one REPLACEMENT", &r.secret),
	)
}

// readPatternsAndReplacement handles the forms without --pairs, in which all patterns share one
// replacement. It returns the remaining operands.
func (r *replaceCommand) readPatternsAndReplacement(c *console, operands []string) (rest []string, err error) {
	if r.layout != (patternfile.Layout{}) {
		return nil, errors.New("--header and --separator need --pairs")
	}
	operands, err = r.readPatterns(c, operands)
	if err != nil {
		return nil, err
	}
	if len(operands) == 0 {
		return nil, errors.New("no replacement; try --help")
	}
	r.replacements = operands[:1]
	if !r.secret {
		r.replacements = slices.Repeat(r.replacements, len(r.patterns))
	}
	return operands[1:], nil
}

func (r *replaceCommand) readPairFiles(c *console) error {
	if len(r.sources) > 0 || r.secret {
		return errors.New("--pairs does not go with -e, -f or --redact")
	}
	for _, in := range r.pairFiles {
		err := c.withInput(in, func(file io.Reader) error {
			pairs, err := r.parserFor(c, in).Pairs(file, r.layout)
			for _, pair := range pairs {
				r.patterns = append(r.patterns, pair.Pattern)
				r.replacements = append(r.replacements, pair.Replacement)
			}
			return err
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *replaceCommand) newReplacer() (*strmatch.Replacer, error) {
	if r.secret {
		return strmatch.NewRedactor(r.patterns, r.replacements[0], r.options...)
	}
	return strmatch.NewReplacer(r.patterns, r.replacements, r.options...)
}
