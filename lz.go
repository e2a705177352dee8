package strmatch

import (
	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/view"
)

// LZFactors returns the Lempel-Ziv factorisation of x (la f-factorisation). It cuts x into
// pieces, or factors, from the left. Each factor is the longest substring that also starts
// earlier in x, even if the two copies overlap. A byte that has not occurred before is a factor
// by itself. The factors are slices of x. There are none if x is empty.
//
// It works on bytes, so a factor may split a UTF-8 character. For whole characters,
// see [CommonFactor] and [CommonSubsequence].
//
// It takes O(len(x)) time and space.
func LZFactors[T Text](x T) (factors []T) {
	// Among the suffixes that start before i, the one that shares the most with x[i:] is one
	// of its two neighbours in lexicographic order. To find them, link all the suffixes in
	// that order, and unlink them from the shortest to the longest. When suffix i is unlinked
	// only earlier suffixes remain, so it is left pointing at those two neighbours.
	s := NewSuffixArray(x)
	word, n := view.Bytes(x), len(x)
	links := make([]struct{ lesser, greater int }, n+1) // the empty suffix closes the ring
	previous := n
	for rank := range n {
		i := s.At(rank)
		links[previous].greater = i
		links[i].lesser = previous
		links[i].greater = n
		previous = i
	}
	for i := n - 1; i >= 0; i-- {
		l := links[i]
		links[l.lesser].greater = l.greater
		links[l.greater].lesser = l.lesser
	}
	for i := 0; i < n; {
		withLesser := simd.CommonPrefix(word[i:], word[links[i].lesser:])
		withGreater := simd.CommonPrefix(word[i:], word[links[i].greater:])
		length := max(withLesser, withGreater, 1)
		factors = append(factors, view.Part(x, i, i+length))
		i += length
	}
	return factors
}
