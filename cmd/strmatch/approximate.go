package main

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/strmatch/strmatch/approx"
	"github.com/strmatch/strmatch/cmd/strmatch/internal/scan"
)

// approximateFlags are the flags of find that allow a match to differ from its pattern.
type approximateFlags struct {
	maxErrors      int
	hasMaxErrors   bool // -k was given
	hamming        bool
	dna            bool
	transpositions bool
}

func (a *approximateFlags) flags() []flag {
	return []flag{
		valueFlag('k', "errors", "NUMBER", "allow up to NUMBER edits, and print OFFSET:DISTANCE:MATCH", a.setMaxErrors),
		boolFlag(noShort, "hamming", "with -k, allow only substitutions", &a.hamming),
		boolFlag(noShort, "transpositions", "with -k, count a swap of two adjacent characters as one edit", &a.transpositions),
		boolFlag(noShort, "dna", "with -k, read patterns as IUPAC codes", &a.dna),
	}
}

func (a *approximateFlags) setMaxErrors(number string) error {
	k, err := strconv.Atoi(number)
	if err != nil {
		return fmt.Errorf("--errors needs a whole number, not %q", number)
	}
	a.maxErrors = k
	a.hasMaxErrors = true
	return nil
}

// enabled reports whether any of the flags was given.
func (a *approximateFlags) enabled() bool {
	return a.hasMaxErrors || a.hamming || a.transpositions || a.dna
}

// compile builds the approximate matcher. It also returns a trimmer, unless every match has the
// length of its pattern.
func (a *approximateFlags) compile(q *query, algorithm string) (*approx.Searcher, *scan.Trimmer, error) {
	options, err := a.options(q, algorithm)
	if err != nil {
		return nil, nil, err
	}
	matcher, err := approx.NewSet(q.patterns, a.maxErrors, options...)
	if err != nil || a.maxErrors == 0 || a.hamming {
		return matcher, nil, err
	}
	skipped := q.skipped
	if a.dna || q.hasOption(flagIgnoreCase) {
		skipped = strings.ToLower(skipped) + strings.ToUpper(skipped)
	}
	trimmer, err := scan.NewTrimmer(q.patterns, a.maxErrors, options, skipped)
	return matcher, trimmer, err
}

// options returns the options that the flags ask for, or explains which flags conflict.
func (a *approximateFlags) options(q *query, algorithm string) ([]approx.Option, error) {
	if !a.hasMaxErrors {
		return nil, errors.New("--hamming, --transpositions and --dna need -k; -k 0 allows no errors")
	}
	if algorithm != "" {
		return nil, errors.New("-k does not go with --algorithm")
	}
	if a.hamming && a.transpositions {
		return nil, errors.New("--hamming does not go with --transpositions")
	}
	for _, name := range q.optionFlags {
		if name != flagIgnoreCase && name != flagSkip {
			return nil, fmt.Errorf("-k does not go with --%s", name)
		}
	}

	options := []approx.Option{approx.Skip(q.skipped)}
	if q.hasOption(flagIgnoreCase) {
		options = append(options, approx.IgnoreCase())
	}
	if a.hamming {
		options = append(options, approx.Hamming())
	}
	if a.dna {
		options = append(options, approx.DNA())
	}
	if a.transpositions {
		options = append(options, approx.Transpositions())
	}
	if q.encoding.Binary {
		options = append(options, approx.Bytes())
	}
	return options, nil
}
