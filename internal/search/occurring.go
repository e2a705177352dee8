package search

import (
	"slices"
	"sync"

	"github.com/strmatch/strmatch/internal/search/spec"
)

var seenSets = sync.Pool{New: func() any { return new([]uint64) }}

// AppendOccurring does as strmatch.Set.AppendOccurring.
func (e *Engine) AppendOccurring(dst []int, text []byte) []int {
	if e.QuickReject(text) {
		return dst
	}
	var few [4]uint64
	var borrowed *[]uint64
	var batch [BatchSize]spec.Match
	seen, from, count := few[:], len(dst), 1
	if e.many != nil {
		count = e.many.Len()
	}
	e.Each(text, &spec.Sink{Batch: batch[:], Flush: func(n int) bool {
		if count > 64*len(seen) {
			borrowed, _ = seenSets.Get().(*[]uint64)
			if count > 64*len(*borrowed) {
				*borrowed = make([]uint64, count/64+1)
			}
			seen = *borrowed
		}
		for _, m := range batch[:n] {
			if word, bit := &seen[m.Pattern/64], uint64(1)<<(m.Pattern%64); *word&bit == 0 {
				*word |= bit
				dst = append(dst, m.Pattern)
			}
		}
		return len(dst)-from < count
	}})
	if borrowed != nil {
		for _, p := range dst[from:] {
			seen[p/64] = 0
		}
		seenSets.Put(borrowed)
	}
	slices.Sort(dst[from:])
	return dst
}
