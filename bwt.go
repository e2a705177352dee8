package strmatch

import (
	"fmt"

	"github.com/strmatch/strmatch/internal/index/bwt"
	"github.com/strmatch/strmatch/internal/view"
)

// BWT returns the Burrows-Wheeler transform of x (la transformée de Burrows-Wheeler). It
// sorts the len(x)+1 suffixes of x, including the empty one, and lists in last the byte
// before each suffix. The suffix that is all of x has no byte before it. It is left out
// of last, and primary is its place in the order.
//
// It works on bytes, so the result may split a UTF-8 character. For whole characters,
// see [CommonFactor] and [CommonSubsequence].
//
// It takes O(len(x)) time and space.
func BWT[T Text](x T) (last T, primary int) {
	s := NewSuffixArray(x)
	letters := make([]byte, 0, len(x))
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

// InverseBWT undoes [BWT]: it returns the string whose transform is last and primary.
// It returns an error if no string has that transform.
//
// It takes O(len(last)) time and space.
func InverseBWT[T Text](last T, primary int) (T, error) {
	var none T
	n := len(last)
	if primary < 0 || primary > n {
		return none, fmt.Errorf("strmatch: no transform of %d letters has the primary rank %d", n, primary)
	}
	x := bwt.Invert(view.Bytes(last), primary)
	if len(x) < n {
		return none, fmt.Errorf("strmatch: not a Burrows-Wheeler transform: only %d of its %d letters join up", len(x), n)
	}
	return view.Own[T](x), nil
}
