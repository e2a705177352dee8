package strmatch

import (
	"math"

	"github.com/strmatch/strmatch/internal/huge"
	"github.com/strmatch/strmatch/internal/sais"
	"github.com/strmatch/strmatch/internal/simd"
)

// An offsets is an array of positions or lengths in a text, at the narrowest
// width that the text allows. One of the two slices is nil.
type offsets struct {
	narrow []int32
	wide   []int
}

// needsWide reports whether a text of n letters is too long for 32-bit offsets.
func needsWide(n int) bool { return n > math.MaxInt32 }

func makeOffsets(n int, wide bool) offsets {
	if wide {
		return offsets{wide: huge.Make[int](n)}
	}
	return offsets{narrow: huge.Make[int32](n)}
}

// another returns a zero array of the same length and width.
func (o *offsets) another() offsets { return makeOffsets(len(o.narrow)+len(o.wide), o.wide != nil) }

func (o *offsets) at(i int) int {
	if o.wide != nil {
		return o.wide[i]
	}
	return int(o.narrow[i])
}

func (o *offsets) set(i, value int) {
	if o.wide != nil {
		o.wide[i] = value
	} else {
		o.narrow[i] = int32(value)
	}
}

func (o *offsets) prefetch(indexes []int) {
	simd.Prefetch(o.narrow, indexes, 0, 0)
	simd.Prefetch(o.wide, indexes, 0, 0)
}

// ints returns a copy of the entries from lo up to hi.
func (o *offsets) ints(lo, hi int) []int {
	all := make([]int, hi-lo)
	for i := range all {
		all[i] = o.at(lo + i)
	}
	return all
}

// sortedSuffixes returns the suffix array of a text over symbols from 0 up to alphabet.
func sortedSuffixes[S sais.Symbol](text []S, alphabet int, wide bool) offsets {
	order := makeOffsets(len(text), wide)
	if wide {
		sais.Sort(text, alphabet, order.wide)
	} else {
		sais.Sort(text, alphabet, order.narrow)
	}
	return order
}
