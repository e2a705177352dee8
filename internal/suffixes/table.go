// Package suffixes searches a sorted table of suffixes, and builds the further
// tables that some queries need.
package suffixes

import (
	"sync/atomic"

	"github.com/strmatch/strmatch/internal/lazy"
	"github.com/strmatch/strmatch/internal/offsets"
)

// A Table is a text and the order of its non-empty suffixes. The zero value is
// that of the empty text.
type Table struct {
	Text      []byte
	Order     offsets.Array
	Documents *Documents // where suffixes end, if the text is made of several; otherwise nil

	lcp      lazy.Value[offsets.Array]
	spans    lazy.Value[offsets.Array]
	extremes lazy.Value[extremes]
	wasted   atomic.Int64 // bytes that searches compared for want of spans
}

// Len returns the number of ranks.
func (s *Table) Len() int { return len(s.Text) }

// suffix returns the suffix at an offset.
func (s *Table) suffix(offset int) []byte {
	if s.Documents != nil {
		return s.Text[offset:s.Documents.end(offset)]
	}
	return s.Text[offset:]
}

// IsSorted reports whether s.Order is the suffix array of s.Text. It is if each
// suffix, taken in order from the empty one, finds the suffix before it next in
// the bucket of that one's first letter.
func (s *Table) IsSorted() bool {
	var next [257]int
	for _, c := range s.Text {
		next[int(c)+1]++
	}
	for c := range 256 {
		next[c+1] += next[c]
	}
	ends := next
	for rank, offset := 0, s.Len(); ; rank++ {
		if offset > 0 {
			c := int(s.Text[offset-1])
			if next[c] == ends[c+1] || s.Order.At(next[c]) != offset-1 {
				return false
			}
			next[c]++
		}
		if rank == s.Len() {
			return true
		}
		if offset = s.Order.At(rank); offset >= s.Len() {
			return false
		}
	}
}
