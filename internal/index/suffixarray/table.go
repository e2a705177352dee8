// Package suffixarray searches a sorted table of suffixes, and builds the further
// tables that some queries need.
package suffixarray

import (
	"sync/atomic"

	"github.com/strmatch/strmatch/internal/index/offsets"
	"github.com/strmatch/strmatch/internal/lazy"
)

// A Table is a text and the order of its non-empty suffixes. The zero value is
// that of the empty text.
type Table struct {
	Text      []byte
	Order     offsets.Array
	Documents *Documents // where suffixes end, if the text is made of several; otherwise nil
	// Borrowed is set if Order lies in a file that may be damaged and larger than memory.
	// Then an entry may hold any number, and no table may grow with the text.
	Borrowed bool

	lcp      lazy.Value[offsets.Array]
	spans    lazy.Value[offsets.Array]
	extremes lazy.Value[extremes]
	samples  lazy.Value[samples]
	wasted   atomic.Int64 // bytes that searches compared for want of spans
}

// Len returns the number of ranks.
func (s *Table) Len() int { return len(s.Text) }

// At returns the offset of the suffix of a rank.
func (s *Table) At(rank int) int { return s.inside(s.Order.At(rank), 1) }

// Offsets returns those of the ranks from lo up to hi, which begin with a pattern of a length.
func (s *Table) Offsets(lo, hi, length int) []int {
	all := s.Order.Ints(lo, hi)
	if s.Borrowed {
		for i, offset := range all {
			all[i] = s.inside(offset, length)
		}
	}
	return all
}

// inside returns an entry if length bytes of the text begin there, and otherwise 0.
func (s *Table) inside(entry, length int) int {
	if uint(entry) > uint(s.Len()-length) {
		return 0
	}
	return entry
}

// suffix returns the suffix at an offset, or the whole text for a damaged one.
func (s *Table) suffix(offset int) []byte {
	if s.Documents != nil {
		return s.Text[offset:s.Documents.end(offset)]
	}
	return s.Text[s.inside(offset, 0):]
}
