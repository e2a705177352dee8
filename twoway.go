package strmatch

import (
	"iter"

	"github.com/strmatch/strmatch/internal/teach/trace"
	"github.com/strmatch/strmatch/internal/twoway"
	"github.com/strmatch/strmatch/internal/view"
)

// TwoWay is the algorithm of Crochemore and Perrin (l'algorithme bidirectionnel). It cuts
// the pattern at a critical position, where the shortest repetition that fits around the
// cut is as long as the period. It compares the right part first, rightwards, and a
// mismatch there shifts the cut past the mismatched byte. Then it compares the left part,
// leftwards. Whether or not that matches, it can shift by the period.
//
// For a pattern of m bytes and a text of n bytes, it makes at most 2n-m comparisons,
// with no table: three numbers are all that it keeps besides the pattern.
//
// It is safe for concurrent use. The zero value searches for the empty pattern.
type TwoWay struct {
	pattern []byte
	plan    twoway.Plan
}

// NewTwoWay returns the Two-Way matcher for pattern. It takes O(len(pattern)) time.
func NewTwoWay[T Text](pattern T) *TwoWay {
	if len(pattern) == 0 {
		return new(TwoWay)
	}
	return &TwoWay{clone(pattern), twoway.New(view.Bytes(pattern))}
}

func searchTwoWay[M trace.Mode](a *TwoWay, text []byte, t trace.Tracer[M], yield func(Match) bool) {
	x, m := a.pattern, len(a.pattern)
	cut := a.plan.Cut
	if m == 0 {
		everyOffset(text, yield)
		return
	}
	// Invariant: the window at pos begins with x[:known].
	for pos, known := 0, 0; pos+m <= len(text) && !t.Stopped(); {
		i := max(cut, known)
		for i < m && t.Compare(pos, pos+i, x[i] == text[pos+i]) {
			i++
		}
		if i < m {
			pos += i - cut + 1
			known = 0
			continue
		}
		i = cut - 1
		for i >= known && t.Compare(pos, pos+i, x[i] == text[pos+i]) {
			i--
		}
		if i < known && !yield(span(pos, m)) {
			return
		}
		pos += a.plan.Shift
		known = a.plan.Memory
	}
}

func (a *TwoWay) patterns() [][]byte { return [][]byte{a.pattern} }

func (a *TwoWay) traced(text []byte, t trace.On, yield func(Match) bool) {
	searchTwoWay(a, text, t, yield)
}

// Find returns the first match in text, and whether there is one.
func (a *TwoWay) Find(text []byte) (Match, bool) {
	var f first
	searchTwoWay(a, text, trace.Off{}, f.take)
	return f.match, f.ok
}

// All returns an iterator over the matches in text, overlapping ones too.
func (a *TwoWay) All(text []byte) iter.Seq[Match] {
	return func(yield func(Match) bool) { searchTwoWay(a, text, trace.Off{}, yield) }
}

// Count returns the number of matches in text, overlapping ones too.
func (a *TwoWay) Count(text []byte) int {
	var c counter
	searchTwoWay(a, text, trace.Off{}, c.take)
	return int(c)
}

// MaxLen returns the length of the pattern.
func (a *TwoWay) MaxLen() int { return len(a.pattern) }
