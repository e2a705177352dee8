package strmatch

import "github.com/strmatch/strmatch/internal/view"

// FindSquare looks for a square (un carré): a non-empty string w that occurs twice in
// a row. If x has a square, it returns the start of one and len(w), which is its period.
// The same x always gives the same square.
//
// It works on bytes, so the result may split a UTF-8 character. For whole characters,
// see [CommonFactor] and [CommonSubsequence].
//
// It is the method of Main and Lorentz: a square lies in one half of x or across
// the middle. It takes O(len(x)·log(len(x))) time and O(len(x)) space.
func FindSquare[T Text](x T) (start, period int, ok bool) {
	s := squareFinder{make([]int, 2*len(x))}
	return s.find(mirror(view.Bytes(x)))
}

// A squareFinder holds scratch space for the tables of prefixes.
type squareFinder struct{ room []int }

func (s squareFinder) find(x mirrored[byte]) (start, period int, ok bool) {
	if len(x.word) < 2 {
		return 0, 0, false
	}
	mid := len(x.word) / 2
	left, right := x.cut(mid)
	if start, period, ok := s.find(left); ok {
		return start, period, true
	}
	if before, period := s.across(left.back, right.word, right.back); period > 0 {
		return mid - before, period, true
	}
	// The squares centred on the left are those centred on the right of the mirror image.
	if after, period := s.across(right.word, left.back, left.word); period > 0 {
		return mid + after - 2*period, period, true
	}
	if start, period, ok := s.find(right); ok {
		return mid + start, period, true
	}
	return 0, 0, false
}

// across looks in uv for a square whose first half meets the middle. It takes u
// reversed, v, and v reversed, and returns how far before the middle the square
// starts, and its period or 0.
func (s squareFinder) across(uBack, v, vBack []byte) (before, period int) {
	own := s.room[:len(uBack)]
	forward := s.room[len(uBack):][:len(v)]
	backward := s.room[len(uBack)+len(v):][:len(v)]
	prefixTable(forward, v, v, forward, 1)
	prefixTable(own, uBack, uBack, own, 1)
	prefixTable(backward, vBack, uBack, own, 0)
	for p := 1; p <= len(v); p++ {
		// Count the letters before the middle, and after it, that have the period p.
		before := min(backward[len(v)-p], p)
		after := 0
		if p < len(v) {
			after = forward[p]
		}
		if before+after >= p {
			return before, p
		}
	}
	return 0, 0
}
