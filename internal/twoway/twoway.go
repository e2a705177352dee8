// Package twoway is the Two-Way algorithm of Crochemore and Perrin: linear time
// in constant space, which lets a search fall back on it without allocating.
//
// The pattern is cut at a critical position, where the shortest repetition that
// fits around the cut is as long as the pattern's period. A window is compared
// rightwards from the cut, where a mismatch allows a shift by the length that
// matched, and then on the left, where any outcome allows a shift by the period.
package twoway

import (
	"bytes"

	"github.com/strmatch/strmatch/internal/simd"
)

// A Plan is the preprocessing of one pattern. The zero value is not Ready.
type Plan struct {
	Cut    int
	Shift  int // once the right part has matched
	Memory int // how much of the pattern is known to match after that shift
}

// New returns the plan for a pattern that is not empty, in linear time.
func New(x []byte) Plan {
	// Of the greatest suffixes for an order and its reverse, the shorter begins
	// at a critical position.
	cut, period := greatestSuffix(x, 0)
	if c, p := greatestSuffix(x, 0xff); c > cut {
		cut, period = c, p
	}
	if bytes.HasPrefix(x[period:], x[:cut]) {
		return Plan{cut, period, len(x) - period}
	}
	// The true period is longer than either part, which is all we need of it.
	return Plan{cut, max(cut, len(x)-cut) + 1, 0}
}

// Ready reports whether p came from New.
func (p Plan) Ready() bool { return p.Shift > 0 }

// greatestSuffix returns the start and the period of the lexicographically
// greatest suffix of x, comparing bytes after XOR with flip.
func greatestSuffix(x []byte, flip byte) (start, period int) {
	// Invariant: x[start:i] is the greatest suffix of x[:i] and has that period.
	period = 1
	for i := 1; i < len(x); i++ {
		switch next, expected := x[i]^flip, x[i-period]^flip; {
		case next < expected:
			period = i + 1 - start
		case next > expected: // the last, partial repetition is greater
			start = i - (i-start)%period
			i, period = start, 1
		}
	}
	return start, period
}

// A Place is where a search has come to: the first start not yet ruled out, and how
// much of the pattern is known to be there.
type Place struct{ Start, Known int }

// Search goes on from a place through the starts before to. It calls found for each
// run of occurrences, at first and every step up to last, until found returns false.
// It returns where to go on, and whether found let it finish.
//
// It takes O(to - at.Start + len(x)) time, and in all no more if it is stopped and
// taken up again. Every window before to must fit in text.
func (p Plan) Search(x, text []byte, at Place, to int, found func(first, last, step int) bool) (next Place, ok bool) {
	m, from, known := len(x), at.Start, at.Known
	for from < to {
		window := text[from : from+m]
		i := max(p.Cut, known)
		if window[i] == x[i] {
			if i++; i < m && window[i] == x[i] {
				i += simd.CommonPrefix(window[i:], x[i:])
			}
		}
		if i < m {
			from, known = from+i-p.Cut+1, 0
			continue
		}
		if known >= p.Cut || bytes.Equal(window[known:p.Cut], x[known:p.Cut]) {
			// Matches recur for as long as the text keeps the pattern's period.
			first := from
			if p.Memory > 0 {
				if run := simd.CommonPrefix(text[from+m:to-1+m], text[from+p.Memory:]); run >= p.Shift {
					from += run / p.Shift * p.Shift
				}
			}
			if !found(first, from, p.Shift) {
				return Place{}, false
			}
		}
		from, known = from+p.Shift, p.Memory
	}
	return Place{from, known}, true
}
