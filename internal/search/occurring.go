package search

import (
	"slices"

	"github.com/strmatch/strmatch/internal/search/spec"
)

// A patternSet has a bit for each pattern.
type patternSet []uint64

// add adds pattern p, and reports whether it was missing.
func (s patternSet) add(p int) bool {
	bit := uint64(1) << (p % 64)
	missing := s[p/64]&bit == 0
	s[p/64] |= bit
	return missing
}

// AppendOccurring is strmatch.Set.AppendOccurring.
func (e *Engine) AppendOccurring(dst []int, text []byte) []int {
	if e.QuickReject(text) {
		return dst
	}
	patterns := e.Len()
	var small [4]uint64
	seen := patternSet(small[:])
	var borrowed *patternSet

	from := len(dst)
	var batch [BatchSize]spec.Match
	e.Each(text, &spec.Sink{Batch: batch[:], Flush: func(n int) bool {
		// Most texts have no match, so borrow a larger set only now.
		if patterns > 64*len(seen) {
			borrowed = e.borrowPatternSet(patterns)
			seen = *borrowed
		}
		for _, m := range batch[:n] {
			if seen.add(m.Pattern) {
				dst = append(dst, m.Pattern)
			}
		}
		return len(dst)-from < patterns
	}})

	if borrowed != nil {
		// Clearing the whole set would take time in proportion to the list, not the text.
		for _, p := range dst[from:] {
			seen[p/64] = 0
		}
		e.seenSets.Put(borrowed)
	}
	slices.Sort(dst[from:])
	return dst
}

// borrowPatternSet returns an empty set, which must be empty again when it is put back.
func (e *Engine) borrowPatternSet(patterns int) *patternSet {
	if set, ok := e.seenSets.Get().(*patternSet); ok {
		return set
	}
	set := make(patternSet, patterns/64+1)
	return &set
}
