package strmatch

import (
	"fmt"

	"github.com/strmatch/strmatch/internal/view"
)

// BWT returns the Burrows-Wheeler transform of x (la transformée de Burrows-Wheeler). It
// sorts the len(x)+1 suffixes, the empty one too, and lists the letter before each. The
// whole of x has none, and its rank is primary.
//
// Letters are bytes, so it may split a UTF-8 character; [CommonFactor] and
// [CommonSubsequence] are the functions that keep characters whole.
//
// It takes O(len(x)) time and space.
func BWT[T Text](x T) (last T, primary int) {
	s, letters := NewSuffixArray(x), make([]byte, 0, len(x))
	if len(x) > 0 {
		letters = append(letters, x[len(x)-1])
	}
	for rank := range len(x) {
		if i := s.At(rank); i > 0 {
			letters = append(letters, x[i-1])
		} else {
			primary = rank + 1
		}
	}
	return view.Own[T](letters), primary
}

// InverseBWT returns the word of which [BWT] gives last and primary. It fails if there
// is none.
//
// It takes O(len(last)) time and space.
func InverseBWT[T Text](last T, primary int) (T, error) {
	var none T
	n := len(last)
	if primary < 0 || primary > n {
		return none, fmt.Errorf("strmatch: no transform of %d letters has the primary rank %d", n, primary)
	}
	// Suffixes with the same first letter are in the order of their rests. So counting gives,
	// for each letter of last, the rank of the suffix that it begins.
	var next [256]int
	for i := range n {
		next[last[i]]++
	}
	rank := 1
	for c, count := range next {
		next[c], rank = rank, rank+count
	}
	longer := make([]int, n)
	for i := range n {
		longer[i] = next[last[i]]
		next[last[i]]++
	}
	// From the empty suffix, that must lead through every other before the whole word.
	x := make([]byte, n)
	for i, rank := n-1, 0; i >= 0; i-- {
		if rank == primary {
			return none, fmt.Errorf("strmatch: not a Burrows-Wheeler transform: only %d of its %d letters join up", n-1-i, n)
		}
		if rank > primary {
			rank--
		}
		x[i], rank = last[rank], longer[rank]
	}
	return view.Own[T](x), nil
}
