package main

import (
	"errors"
	"io"
	"slices"

	"golang.org/x/text/unicode/norm"

	"github.com/strmatch/strmatch"
)

// One system writes é as a character, and another as a letter and a mark. They look alike,
// so without --normalize nobody could see why a search for one misses the other.

var errOtherForm = errors.New("has a pattern in another Unicode normal form, which only --normalize matches; -U silences this")

// otherNormalForms returns the composed and decomposed forms of the patterns that have two.
func otherNormalForms(patterns []string) (others []string) {
	for _, x := range patterns {
		for _, form := range []norm.Form{norm.NFC, norm.NFD} {
			if other := form.String(x); other != x {
				others = append(others, other)
			}
		}
	}
	return others
}

// missedForms is the search for the normal forms that a query would miss.
type missedForms struct {
	patterns []string
	set      *strmatch.Set // nil if there are none
}

// missedForms returns that search, which all inputs share.
func (q *query) missedForms() *missedForms {
	if q.missed != nil {
		return q.missed
	}
	q.missed = &missedForms{}
	others := otherNormalForms(q.patterns)
	if others == nil || slices.Contains(q.given, "normalize") || slices.Contains(q.given, "ignore-accents") {
		return q.missed
	}
	// A list that is too long for a set costs only the warning.
	own, err := strmatch.NewSet(q.patterns, q.options...)
	if err != nil {
		return q.missed
	}
	others = slices.DeleteFunc(others, func(x string) bool {
		m, found := own.FindPrefix([]byte(x))
		return found && m.End == len(x)
	})
	if set, err := strmatch.NewSet(others, q.options...); err == nil && len(others) > 0 {
		q.missed = &missedForms{others, set}
	}
	return q.missed
}

// watch looks for them in a text of UTF-8.
func (m *missedForms) watch(r io.Reader, warn func(error)) io.Reader {
	if m.set == nil {
		return r
	}
	stream := strmatch.NewStream(m.set, func(strmatch.StreamMatch) error { return errOtherForm })
	return &watcher{r, func(chunk []byte, last bool) error {
		if _, sign := stream.Write(chunk); sign != nil || !last {
			return sign
		}
		return stream.Close()
	}, func(sign error) error { warn(sign); return nil }}
}
