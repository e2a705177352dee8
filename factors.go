package strmatch

import (
	"math"
	"slices"

	"github.com/strmatch/strmatch/internal/view"
)

// LongestRepeat returns the longest factor (substring) that occurs at least twice
// (le plus long facteur répété), as text[start:start+length]. The occurrences may
// overlap. If several factors are longest, it returns the one that occurs first.
// It returns 0, 0 if no byte repeats.
//
// It works on bytes, so the result may split a UTF-8 character. For whole characters,
// see [CommonFactor] and [CommonSubsequence].
//
// It takes O(Len) time, except on a view: see [ViewSuffixArray].
func (s *SuffixArray) LongestRepeat() (start, length int) {
	for rank, shared := range s.table.LCPs() {
		if shared < max(length, 1) {
			continue
		}
		earlier := min(s.At(rank-1), s.At(rank))
		if shared > length || earlier < start {
			start, length = earlier, shared
		}
	}
	return start, length
}

// DistinctFactors returns the number of distinct non-empty factors (substrings) of the text.
// It stops at [math.MaxInt64], which only a text of over 4 GiB can reach.
//
// It takes O(Len) time, except on a view: see [ViewSuffixArray].
func (s *SuffixArray) DistinctFactors() int64 {
	var total int64
	for rank, shared := range s.table.LCPs() {
		// The prefixes of this suffix that no smaller suffix has.
		fresh := int64(s.Len() - s.table.Order.At(rank) - shared)
		total += min(fresh, math.MaxInt64-total)
	}
	return total
}

// LongestCommonFactor returns a longest factor of both u and v (le plus long
// facteur commun, or longest common substring), which is both u[i:i+length] and
// v[j:j+length]. It returns three zeros if they share no byte.
//
// It works on bytes, so the result may split a UTF-8 character. [CommonFactor] does not.
//
// It takes O(len(u) + len(v)) time and space.
func LongestCommonFactor[T Text](u, v T) (i, j, length int) {
	s := NewSuffixArray(slices.Concat(view.Bytes(u), view.Bytes(v)))
	// A side is u or v. Among the suffixes seen so far that begin in that side, it
	// remembers the one that shares the most with the current suffix.
	type side struct{ offset, shared int }
	var inU, inV side
	for rank := range s.Len() {
		lcp := s.LCP(rank)
		inU.shared = min(inU.shared, lcp)
		inV.shared = min(inV.shared, lcp)

		// room is how much of this suffix lies in its own side. A common factor must
		// not run from u into v.
		own, other := &inU, &inV
		offset := s.At(rank)
		room := len(u) - offset
		if offset >= len(u) {
			own, other = &inV, &inU
			offset -= len(u)
			room = len(v) - offset
		}
		if shared := min(other.shared, room); shared > length {
			length = shared
			i, j = offset, other.offset
			if own == &inV {
				i, j = j, i
			}
		}
		if room > own.shared {
			*own = side{offset: offset, shared: room}
		}
	}
	return i, j, length
}
