// Package offsets holds the arrays of positions that the text indexes keep and return.
//
// An index keeps its positions in an [Array], which takes 4 bytes an entry unless the text is
// 2 GiB or more. Queries return plain slices of int.
package offsets

import (
	"math"

	"github.com/strmatch/strmatch/internal/index/sais"
	"github.com/strmatch/strmatch/internal/simd"
)

// An Array holds positions or lengths in a text, at the narrowest
// width that the text allows. One of the two slices is nil.
type Array struct {
	Narrow []int32
	Wide   []int
}

// NeedsWide reports whether a text of n letters is too long for 32-bit offsets.
func NeedsWide(n int) bool { return n > math.MaxInt32 }

// Make returns n zeros.
func Make(n int, wide bool) Array {
	if wide {
		return Array{Wide: make([]int, n)}
	}
	return Array{Narrow: make([]int32, n)}
}

// MakeLike returns an array of zeros with the same length and width as o.
func MakeLike(o *Array) Array { return Make(len(o.Narrow)+len(o.Wide), o.Wide != nil) }

// At returns entry i.
func (o *Array) At(i int) int {
	if o.Wide != nil {
		return o.Wide[i]
	}
	return int(o.Narrow[i])
}

// Set sets entry i.
func (o *Array) Set(i, value int) {
	if o.Wide != nil {
		o.Wide[i] = value
	} else {
		o.Narrow[i] = int32(value)
	}
}

// Prefetch starts to load some entries into the cache.
func (o *Array) Prefetch(indexes []int) {
	simd.Prefetch(o.Narrow, indexes, 0, 0)
	simd.Prefetch(o.Wide, indexes, 0, 0)
}

// Ints returns a copy of the entries from lo up to hi.
func (o *Array) Ints(lo, hi int) []int {
	if o.Wide != nil {
		return append([]int{}, o.Wide[lo:hi]...)
	}
	narrow := o.Narrow[lo:hi]
	all := make([]int, len(narrow))
	for i := range narrow {
		all[i] = int(narrow[i])
	}
	return all
}

// SortedSuffixes returns the suffix array of a text over symbols from 0 up to alphabet.
func SortedSuffixes[S sais.Symbol](text []S, alphabet int, wide bool) Array {
	order := Make(len(text), wide)
	if wide {
		sais.Sort(text, alphabet, order.Wide)
	} else {
		sais.Sort(text, alphabet, order.Narrow)
	}
	return order
}
