package strmatch

import (
	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/view"
)

// LZFactors returns the Lempel-Ziv factorisation of x (la f-factorisation). Each factor is
// the longest that also starts earlier, overlapping or not, or else one new letter. The
// factors are parts of x, and there are none if it is empty.
//
// Letters are bytes, so a factor may split a UTF-8 character; [CommonFactor] and
// [CommonSubsequence] are the functions that keep characters whole.
//
// It takes O(len(x)) time and space.
func LZFactors[T Text](x T) (factors []T) {
	// Of the suffixes that start before one, the two nearest to it in order share the most with
	// it. So list them all in order, and unlink them from the last: each keeps those two.
	s, n, word := NewSuffixArray(x), len(x), view.Bytes(x)
	links := make([]struct{ lesser, greater int }, n+1) // the empty suffix closes the ring
	previous := n
	for rank := range n {
		i := s.At(rank)
		links[previous].greater, links[i].lesser, links[i].greater = i, previous, n
		previous = i
	}
	for i := n - 1; i >= 0; i-- {
		l := links[i]
		links[l.lesser].greater, links[l.greater].lesser = l.greater, l.lesser
	}
	for i := 0; i < n; {
		length := max(simd.CommonPrefix(word[i:], word[links[i].lesser:]), simd.CommonPrefix(word[i:], word[links[i].greater:]), 1)
		factors, i = append(factors, view.Part(x, i, i+length)), i+length
	}
	return factors
}
