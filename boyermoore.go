package strmatch

import (
	"iter"

	"github.com/strmatch/strmatch/internal/teach/trace"
	"github.com/strmatch/strmatch/internal/view"
)

// BoyerMoore is the algorithm of Boyer and Moore (l'algorithme de Boyer-Moore). It
// compares each window from the right. After a mismatch it takes the larger of two shifts.
// One comes from [GoodSuffix]. The other lines up the mismatched letter (byte) of the text
// with its last occurrence in the pattern. After a match it shifts by the period and, as
// Galil proposed, does not compare the overlap again.
//
// For a pattern of m bytes and a text of n bytes, it makes O(n) comparisons: at most
// 3n if the pattern is not periodic, and n/m at best.
//
// It is safe for concurrent use. The zero value searches for the empty pattern.
type BoyerMoore struct {
	pattern []byte
	good    []int
	last    [256]int // by letter, where it last occurs in the pattern, or -1
}

// NewBoyerMoore returns the Boyer-Moore matcher for pattern.
// It takes O(len(pattern)) time and space.
func NewBoyerMoore[T Text](pattern T) *BoyerMoore {
	x := clone(pattern)
	return &BoyerMoore{x, GoodSuffix(x), lastOccurrences(x)}
}

func lastOccurrences(x []byte) (last [256]int) {
	for c := range last {
		last[c] = -1
	}
	for i, c := range x {
		last[c] = i
	}
	return last
}

// GoodSuffix returns the Boyer-Moore table of x (bon-suff in French texts). Entry i is
// the shift after a mismatch at i: the least one that still agrees with all of x[i+1:], and
// does not put another copy of x[i] under the mismatched byte. Entry 0 is the period.
//
// It takes O(len(x)) time and space.
func GoodSuffix[T Text](x T) []int {
	m := len(x)
	// Shifted by d, x agrees with itself on its last agree[d] letters.
	agree := Prefixes(mirror(view.Bytes(x)).back)
	good := make([]int, m)
	period := m
	for i := m - 1; i >= 0; i-- {
		// A shift past i only has to be a period.
		if d := i + 1; d < m && agree[d] == m-d {
			period = d
		}
		good[i] = period
	}
	for d := m - 1; d > 0; d-- {
		// Any other shift suits only the mismatch at which its agreement ends.
		good[m-1-agree[d]] = d
	}
	return good
}

func searchBoyerMoore[M trace.Mode](a *BoyerMoore, text []byte, t trace.Tracer[M], yield func(Match) bool) {
	x, m := a.pattern, len(a.pattern)
	if m == 0 {
		everyOffset(text, yield)
		return
	}
	// Invariant: the window at pos begins with x[:known].
	for pos, known := 0, 0; pos+m <= len(text) && !t.Stopped(); {
		i := m - 1
		for i >= known && t.Compare(pos, pos+i, x[i] == text[pos+i]) {
			i--
		}
		if i >= known {
			pos += max(a.good[i], i-a.last[text[pos+i]])
			known = 0
			continue
		}
		if !yield(span(pos, m)) {
			return
		}
		period := a.good[0]
		pos += period
		known = m - period
	}
}

func (a *BoyerMoore) patterns() [][]byte { return [][]byte{a.pattern} }

func (a *BoyerMoore) traced(text []byte, t trace.On, yield func(Match) bool) {
	searchBoyerMoore(a, text, t, yield)
}

// Find returns the first match in text, and whether there is one.
func (a *BoyerMoore) Find(text []byte) (Match, bool) {
	var f first
	searchBoyerMoore(a, text, trace.Off{}, f.take)
	return f.match, f.ok
}

// All returns an iterator over the matches in text, overlapping ones too.
func (a *BoyerMoore) All(text []byte) iter.Seq[Match] {
	return func(yield func(Match) bool) { searchBoyerMoore(a, text, trace.Off{}, yield) }
}

// Count returns the number of matches in text, overlapping ones too.
func (a *BoyerMoore) Count(text []byte) int {
	var c counter
	searchBoyerMoore(a, text, trace.Off{}, c.take)
	return int(c)
}

// MaxLen returns the length of the pattern.
func (a *BoyerMoore) MaxLen() int { return len(a.pattern) }
