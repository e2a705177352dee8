// Package suffixarray answers queries on a suffix array. Package sais builds the array.
//
// A suffix array lists the offsets of a text's suffixes in lexicographic order. A suffix's
// place in the list is its rank. Its LCP is the length of the longest common prefix that it
// has with the suffix of the previous rank. For "banana":
//
//	rank   offset   suffix   LCP
//	0      5        a        0
//	1      3        ana      1
//	2      1        anana    3
//	3      0        banana   0
//	4      4        na       0
//	5      2        nana     2
//
// The suffixes that begin with a pattern have consecutive ranks, so a binary search finds all
// its occurrences (search.go). Some queries need further tables, each built on first use:
// the LCPs (lcp.go and samples.go), and range minima and maxima (minmax.go).
//
// An array that is borrowed from a file may hold any numbers. Queries may then give wrong
// answers, but must not panic or hang. [Table.IsSorted] checks an array.
//
// See Manber and Myers, "Suffix arrays: a new method for on-line string searches" (1993), and
// Kärkkäinen, Manzini and Puglisi, "Permuted longest-common-prefix array" (2009).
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

	lcp          lazy.Value[offsets.Array]
	intervalLCPs lazy.Value[offsets.Array]
	minMaxTree   lazy.Value[minMaxTree]
	samples      lazy.Value[lcpSamples]
	wasted       atomic.Int64 // bytes that searches have matched beyond their budgets
}

// Len returns the number of ranks.
func (s *Table) Len() int { return len(s.Text) }

// At returns the offset of the suffix of a rank.
func (s *Table) At(rank int) int { return s.validOffset(s.Order.At(rank), 1) }

// Offsets returns the offsets of the ranks from lo up to hi. length is that of the pattern
// that those suffixes begin with, so that a damaged entry can be replaced by one that fits.
func (s *Table) Offsets(lo, hi, length int) []int {
	all := s.Order.Ints(lo, hi)
	if s.Borrowed {
		for i, offset := range all {
			all[i] = s.validOffset(offset, length)
		}
	}
	return all
}

// validOffset returns entry if the text has length bytes from that offset on. Otherwise the
// entry is damaged, and it returns 0.
func (s *Table) validOffset(entry, length int) int {
	if uint(entry) > uint(s.Len()-length) {
		return 0
	}
	return entry
}

// suffix returns the suffix at an offset, up to the end of its document. For a damaged
// offset it returns the whole text.
func (s *Table) suffix(offset int) []byte {
	if s.Documents != nil {
		return s.Text[offset:s.Documents.end(offset)]
	}
	return s.Text[s.validOffset(offset, 0):]
}
