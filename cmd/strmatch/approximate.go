package main

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"strconv"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/approx"
)

// fuzzy is the part of find that allows errors.
type fuzzy struct {
	errors  int
	counted bool // errors was given
	hamming bool
	options []approx.Option
}

func (z *fuzzy) flags() []flag {
	return []flag{
		{'k', "errors", "NUMBER", "allow so many edits, and print OFFSET:DISTANCE:MATCH", func(number string) (err error) {
			if z.errors, err = strconv.Atoi(number); err != nil {
				return fmt.Errorf("--errors needs a whole number, not %q", number)
			}
			z.counted = true
			return nil
		}},
		toggle(0, "hamming", "with -k, allow only substitutions", func() { z.options, z.hamming = append(z.options, approx.Hamming()), true }),
		toggle(0, "dna", "with -k, read patterns as IUPAC codes", func() { z.options = append(z.options, approx.DNA()) }),
	}
}

func (z *fuzzy) wanted() bool { return z.counted || z.options != nil }

func (z *fuzzy) matcher(q *query, algorithm string) (strmatch.Matcher, error) {
	if !z.counted {
		return nil, errors.New("--hamming and --dna need -k; -k 0 allows no errors")
	}
	if algorithm != "" {
		return nil, errors.New("-k does not go with --algorithm")
	}
	opts := z.options
	for _, name := range q.given {
		if name != "ignore-case" {
			return nil, fmt.Errorf("-k does not go with --%s", name)
		}
		opts = append(opts, approx.IgnoreCase())
	}
	if q.raw {
		opts = append(opts, approx.Bytes())
	}
	return approx.NewSet(q.patterns, z.errors, opts...)
}

// A hit is a match, with its distance.
type hit = approx.StreamMatch

// hits is strmatch.Scan, with the distances if m has any.
func hits(m strmatch.Matcher, r io.Reader) iter.Seq2[hit, error] {
	if s, ok := m.(*approx.Searcher); ok {
		return s.Scan(r)
	}
	return func(yield func(hit, error) bool) {
		for match, err := range strmatch.Scan(m, r) {
			if !yield(hit{Start: match.Start, End: match.End}, err) {
				return
			}
		}
	}
}
