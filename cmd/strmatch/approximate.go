package main

import (
	"errors"
	"fmt"
	"strconv"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/approx"
)

// approximateFlags are the flags of find that allow a match to differ from its pattern.
type approximateFlags struct {
	maxErrors    int
	hasMaxErrors bool // -k was given
	hamming      bool
	dna          bool
}

func (a *approximateFlags) flags() []flag {
	return []flag{
		valueFlag('k', "errors", "NUMBER", "allow up to NUMBER edits, and print OFFSET:DISTANCE:MATCH", a.setMaxErrors),
		boolFlag(noShort, "hamming", "with -k, allow only substitutions", &a.hamming),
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
func (a *approximateFlags) enabled() bool { return a.hasMaxErrors || a.hamming || a.dna }

// newMatcher builds the approximate matcher, or explains which flags conflict with it.
func (a *approximateFlags) newMatcher(q *query, algorithm string) (strmatch.Matcher, error) {
	if !a.hasMaxErrors {
		return nil, errors.New("--hamming and --dna need -k; -k 0 allows no errors")
	}
	if algorithm != "" {
		return nil, errors.New("-k does not go with --algorithm")
	}
	var options []approx.Option
	for _, name := range q.optionFlags {
		if name != flagIgnoreCase {
			return nil, fmt.Errorf("-k does not go with --%s", name)
		}
		options = append(options, approx.IgnoreCase())
	}
	if a.hamming {
		options = append(options, approx.Hamming())
	}
	if a.dna {
		options = append(options, approx.DNA())
	}
	if q.encoding.Binary {
		options = append(options, approx.Bytes())
	}
	return approx.NewSet(q.patterns, a.maxErrors, options...)
}

// newTrimmer returns nil if every match has the length of its pattern, and so cannot be trimmed.
func (a *approximateFlags) newTrimmer(q *query) *lineBreakTrimmer {
	if a.maxErrors == 0 || a.hamming {
		return nil
	}
	return &lineBreakTrimmer{patterns: q.patterns, ignoreCase: q.hasOption(flagIgnoreCase), byteWise: q.encoding.Binary}
}
