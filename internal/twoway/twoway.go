// Package twoway is the Two-Way algorithm of Crochemore and Perrin: linear time
// in constant space, which lets a search fall back on it without allocating.
//
// The pattern is cut at a critical position, where the shortest repetition that
// fits around the cut is as long as the pattern's period. For "abaab", whose period
// is 3, the cut is "ab|aab". Each window of the text is compared in two steps:
//
//  1. The right part, from the cut onwards. After a mismatch the window moves so
//     that the cut is just past the mismatched byte.
//  2. The left part. Whether or not it matches, the window moves by the period.
//
// See Crochemore and Perrin, "Two-way string-matching" (1991). strmatch.TwoWay has the
// textbook loop. [Plan.Search] compares many bytes at a time, and can be resumed.
package twoway

import (
	"bytes"

	"github.com/strmatch/strmatch/internal/simd"
)

// A Plan is the preprocessing of one pattern. The zero value is not Ready.
type Plan struct {
	Cut    int // the critical position, where the right part begins
	Shift  int // once the right part has matched
	Memory int // how much of the pattern is known to match after that shift
}

// New returns the plan for a pattern that is not empty, in linear time.
func New(x []byte) Plan {
	// Take the greatest suffix under the usual order of bytes, and under the reverse
	// order. The shorter of the two begins at a critical position.
	cut, period := greatestSuffix(x, usualOrder)
	if c, p := greatestSuffix(x, reverseOrder); c > cut {
		cut, period = c, p
	}
	if bytes.HasPrefix(x[period:], x[:cut]) {
		return Plan{Cut: cut, Shift: period, Memory: len(x) - period}
	}
	// The pattern's period is longer than either part, so this shift skips no match.
	return Plan{Cut: cut, Shift: max(cut, len(x)-cut) + 1}
}

// Ready reports whether p came from New.
func (p Plan) Ready() bool { return p.Shift > 0 }

// A byteOrder is a mask. Bytes are compared after XOR with it.
type byteOrder byte

const (
	usualOrder   byteOrder = 0
	reverseOrder byteOrder = 0xff
)

// greatestSuffix returns the start and the period of the lexicographically
// greatest suffix of x.
func greatestSuffix(x []byte, order byteOrder) (start, period int) {
	// Invariant: x[start:i] is the greatest suffix of x[:i] and has that period.
	period = 1
	for i := 1; i < len(x); i++ {
		next := x[i] ^ byte(order)
		expected := x[i-period] ^ byte(order)
		switch {
		case next < expected:
			period = i + 1 - start
		case next > expected: // the last, partial repetition is greater
			start = i - (i-start)%period
			i = start
			period = 1
		}
	}
	return start, period
}

// A Place is the state of a search between calls.
type Place struct {
	Start int // the first start that has not been ruled out
	Known int // how many bytes of the pattern are known to match there
}

// Search finds the occurrences of x in text that start from at.Start up to, but not
// including, to. The caller must ensure that to-1+len(x) <= len(text).
//
// It reports occurrences in runs: found(first, last, step) stands for those at first,
// first+step, and so on up to last. If found returns false, Search stops and ok is
// false. Otherwise next is the place from which a later call can go on.
//
// It takes O(to - at.Start + len(x)) time. Splitting a search into several calls does
// not add to that.
func (p Plan) Search(x, text []byte, at Place, to int, found func(first, last, step int) bool) (next Place, ok bool) {
	m := len(x)
	// Invariant: the window at pos begins with x[:known].
	pos, known := at.Start, at.Known
	for pos < to {
		window := text[pos : pos+m]
		// Compare the right part. Most windows fail within two bytes, which are tested
		// here to save a call.
		i := max(p.Cut, known)
		if window[i] == x[i] {
			i++
			if i < m && window[i] == x[i] {
				i += simd.CommonPrefix(window[i:], x[i:])
			}
		}
		if i < m {
			pos += i - p.Cut + 1
			known = 0
			continue
		}
		leftMatches := known >= p.Cut || bytes.Equal(window[known:p.Cut], x[known:p.Cut])
		if leftMatches {
			first := pos
			if p.Memory > 0 {
				// Matches recur for as long as the text keeps the pattern's period.
				periodic := simd.CommonPrefix(text[pos+m:to-1+m], text[pos+p.Memory:])
				if periodic >= p.Shift {
					pos += periodic / p.Shift * p.Shift
				}
			}
			if !found(first, pos, p.Shift) {
				return Place{}, false
			}
		}
		pos += p.Shift
		known = p.Memory
	}
	return Place{Start: pos, Known: known}, true
}
