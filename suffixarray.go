package strmatch

import (
	"golang.org/x/exp/constraints"

	"github.com/strmatch/strmatch/internal/index/indexfile"
	"github.com/strmatch/strmatch/internal/index/offsets"
	"github.com/strmatch/strmatch/internal/index/sais"
	"github.com/strmatch/strmatch/internal/index/suffixarray"
	"github.com/strmatch/strmatch/internal/view"
)

// A SuffixArray (la table des suffixes) lists the non-empty suffixes of a text in
// lexicographic order; a suffix's place in the list is its rank. It is the
// smallest [TextIndex]: 4 bytes for each byte of text, or 8 if the text is 2 GiB
// or more.
//
// For a pattern of m bytes and a text of n bytes, a query takes O(m + log n) time,
// amortised, plus the size of its answer. Some queries need extra tables. Each is
// built in O(n) time when it is first needed, and then kept:
//
//   - LCP, LongestRepeat and DistinctFactors need a table as large as the array.
//   - Searches for long patterns in repetitive text need that table and another of
//     the same size. Both are built once such searches have wasted a good part of
//     the time that building takes.
//   - First and Last of a frequent pattern need a table a sixteenth as large.
//
// An array from [ViewSuffixArray] builds none of these tables.
//
// It is safe for concurrent use. The zero value is the index of the empty text.
type SuffixArray struct {
	table suffixarray.Table
	file  indexfile.File // of a view; otherwise nil
}

// NewSuffixArray returns the suffix array of text. It keeps text, which must not
// change afterwards.
//
// It takes O(len(text)) time, by induced sorting. Besides the array, it needs less
// memory than the size of the text for real texts, and always less than the size of
// the array.
func NewSuffixArray[T Text](text T) *SuffixArray {
	b := view.Bytes(text)
	order := offsets.SortedSuffixes(b, 256, offsets.NeedsWide(len(b)))
	return &SuffixArray{table: suffixarray.Table{Text: b, Order: order}}
}

// SortSuffixes returns the suffix array of a text of integers, such as tokens:
// the offsets of its non-empty suffixes, in lexicographic order.
//
// It takes O(len(text)) time and space, whatever the integers' values.
func SortSuffixes[S constraints.Integer](text []S) []int {
	return sortTokens(text, offsets.NeedsWide(len(text)))
}

func sortTokens[S constraints.Integer](text []S, wide bool) []int {
	order := offsets.Make(len(text), wide)
	if wide {
		sais.SortTokens(text, order.Wide)
		return order.Wide
	}
	sais.SortTokens(text, order.Narrow)
	return order.Ints(0, len(text))
}

// Text returns the indexed text, which the caller must not modify.
func (s *SuffixArray) Text() []byte { return s.table.Text }

// Len returns the length of the text, which is also the number of ranks.
func (s *SuffixArray) Len() int { return len(s.table.Text) }

// At returns the offset of the suffix of a rank, or -1 if there is no such rank.
func (s *SuffixArray) At(rank int) int {
	if uint(rank) >= uint(s.Len()) {
		return -1
	}
	return s.table.At(rank)
}

// LCP returns the length of the longest common prefix of the suffixes of ranks
// rank-1 and rank. It returns 0 for rank 0, and -1 if there is no such rank.
func (s *SuffixArray) LCP(rank int) int {
	if rank < 0 || rank >= s.Len() {
		return -1
	}
	return s.table.LCP(rank)
}

// Contains reports whether pattern occurs.
func (s *SuffixArray) Contains(pattern []byte) bool { return s.LongestPrefix(pattern) == len(pattern) }

// LongestPrefix returns the length of the longest prefix of pattern that occurs.
func (s *SuffixArray) LongestPrefix(pattern []byte) int {
	return s.table.LongestPrefix(pattern)
}

// Count returns the number of occurrences of pattern.
func (s *SuffixArray) Count(pattern []byte) int {
	if len(pattern) == 0 {
		return s.Len() + 1
	}
	lo, hi := s.table.Ranks(pattern)
	return hi - lo
}

// Locate returns the offsets of the occurrences of pattern in ascending order,
// or nil.
func (s *SuffixArray) Locate(pattern []byte) []int {
	if len(pattern) == 0 {
		return offsets.Every(s.Len())
	}
	if lo, hi := s.table.Ranks(pattern); lo < hi {
		return offsets.Ascending(s.table.Offsets(lo, hi, len(pattern)))
	}
	return nil
}

// Lookup returns the offsets of at most n occurrences of pattern, in no particular
// order. If n is negative, it returns all of them. As in package index/suffixarray,
// the result is nil if pattern is empty, if it does not occur, or if n is 0.
func (s *SuffixArray) Lookup(pattern []byte, n int) []int {
	if len(pattern) == 0 || n == 0 {
		return nil
	}
	lo, hi := s.table.Ranks(pattern)
	if lo == hi {
		return nil
	}
	if n > 0 {
		hi = lo + min(hi-lo, n)
	}
	return s.table.Offsets(lo, hi, len(pattern))
}

// First returns the offset of the first occurrence of pattern, or -1.
func (s *SuffixArray) First(pattern []byte) int {
	first, _ := s.table.FirstAndLast(pattern)
	return first
}

// Last returns the offset of the last occurrence of pattern, or -1.
func (s *SuffixArray) Last(pattern []byte) int {
	_, last := s.table.FirstAndLast(pattern)
	return last
}
