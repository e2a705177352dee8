package strmatch

import (
	"math"
	"slices"

	"github.com/strmatch/strmatch/internal/view"
)

// LongestRepeat returns the longest factor that occurs at least twice (le plus
// long facteur répété), as text[start:start+length]. The occurrences may overlap.
// Of several it returns the one that occurs first, and 0, 0 if no byte repeats.
//
// Letters are bytes, so it may split a UTF-8 character; [CommonFactor] and
// [CommonSubsequence] are the functions that keep characters whole.
//
// It takes O(Len) time, except on a view: see [ViewSuffixArray].
func (s *SuffixArray) LongestRepeat() (start, length int) {
	for rank, shared := range s.table.LCPs() {
		if shared >= max(length, 1) {
			if earlier := min(s.At(rank-1), s.At(rank)); shared > length || earlier < start {
				start, length = earlier, shared
			}
		}
	}
	return start, length
}

// DistinctFactors returns the number of distinct non-empty factors of the text.
// It stops at [math.MaxInt64], which only a text of over 4 GiB can reach.
//
// It takes O(Len) time, except on a view: see [ViewSuffixArray].
func (s *SuffixArray) DistinctFactors() int64 {
	var total int64
	for rank, shared := range s.table.LCPs() {
		// The prefixes of this suffix that no smaller suffix has.
		total += min(int64(s.Len()-s.table.Order.At(rank)-shared), math.MaxInt64-total)
	}
	return total
}

// LongestCommonFactor returns a longest factor of both u and v (le plus long
// facteur commun, or longest common substring), which is both u[i:i+length] and
// v[j:j+length]. It returns three zeros if they share no byte.
//
// Letters are bytes, so it may split a UTF-8 character; [CommonFactor] does not.
//
// It takes O(len(u) + len(v)) time and space.
func LongestCommonFactor[T Text](u, v T) (i, j, length int) {
	s := NewSuffixArray(slices.Concat(view.Bytes(u), view.Bytes(v)))
	// Of the smaller suffixes that begin in each word, best is the one that shares
	// the most with the current suffix, without running from u into v.
	var best [2]struct{ offset, shared int }
	for rank := range s.Len() {
		lcp := s.LCP(rank)
		best[0].shared, best[1].shared = min(best[0].shared, lcp), min(best[1].shared, lcp)
		word, offset, room := 0, s.At(rank), len(u)-s.At(rank)
		if room <= 0 {
			word, offset, room = 1, -room, len(v)+room
		}
		if shared := min(best[1-word].shared, room); shared > length {
			var starts [2]int
			starts[word], starts[1-word] = offset, best[1-word].offset
			i, j, length = starts[0], starts[1], shared
		}
		if room > best[word].shared {
			best[word].offset, best[word].shared = offset, room
		}
	}
	return i, j, length
}
