package strmatch

import (
	"iter"

	"github.com/strmatch/strmatch/internal/teach/trace"
)

// Simon is Imre Simon's algorithm (l'algorithme de Simon). It runs the same
// automaton as [Automaton], but stores only the arrows that do not lead back to
// the start. A pattern of m letters (bytes) has at most 2m such arrows, whatever the
// size of the alphabet.
//
// It never makes more comparisons than [KMP]. On any one letter of the text it makes
// at most 1+log2(m), and no more than the number of distinct letters in the pattern.
//
// It is safe for concurrent use. The zero value searches for the empty pattern.
type Simon struct {
	pattern []byte
	// The arrows from state q lead to targets[first[q]:first[q+1]], farthest
	// first. An arrow to state p needs no label: it can only be pattern[p-1].
	first, targets []int
}

// NewSimon returns Simon's matcher for pattern.
// It takes O(len(pattern)) time and space.
func NewSimon[T Text](pattern T) *Simon {
	x, m := clone(pattern), len(pattern)
	a := &Simon{pattern: x, first: make([]int, m+2), targets: make([]int, 0, 2*m)}
	// A state has its forward arrow, then those of its longest border that
	// bear another letter.
	for q, border := range GoodPrefix(x) {
		if q < m {
			a.targets = append(a.targets, q+1)
		}
		if border >= 0 {
			for _, p := range a.arrows(border) {
				if q == m || x[p-1] != x[q] {
					a.targets = append(a.targets, p)
				}
			}
		}
		a.first[q+1] = len(a.targets)
	}
	return a
}

func (a *Simon) arrows(q int) []int { return a.targets[a.first[q]:a.first[q+1]] }

func searchSimon[M trace.Mode](a *Simon, text []byte, t trace.Tracer[M], yield func(Match) bool) {
	x, m := a.pattern, len(a.pattern)
	if m == 0 {
		everyOffset(text, yield)
		return
	}
	// Invariant: x[:q] is the longest prefix of x that ends text[:j].
	q := 0
	for j, c := range text {
		arrows := a.arrows(q)
		q = 0
		for _, p := range arrows {
			if j+1-p+m > len(text) {
				return // the window no longer fits
			}
			if t.Compare(j+1-p, j, x[p-1] == c) {
				q = p
				break
			}
		}
		if q == m && !yield(span(j+1-m, m)) {
			return
		}
		if t.Stopped() {
			return
		}
	}
}

func (a *Simon) patterns() [][]byte { return [][]byte{a.pattern} }

func (a *Simon) traced(text []byte, t trace.On, yield func(Match) bool) {
	searchSimon(a, text, t, yield)
}

// Find returns the first match in text, and whether there is one.
func (a *Simon) Find(text []byte) (Match, bool) {
	var f first
	searchSimon(a, text, trace.Off{}, f.take)
	return f.match, f.ok
}

// All returns an iterator over the matches in text, overlapping ones too.
func (a *Simon) All(text []byte) iter.Seq[Match] {
	return func(yield func(Match) bool) { searchSimon(a, text, trace.Off{}, yield) }
}

// Count returns the number of matches in text, overlapping ones too.
func (a *Simon) Count(text []byte) int {
	var c counter
	searchSimon(a, text, trace.Off{}, c.take)
	return int(c)
}

// MaxLen returns the length of the pattern.
func (a *Simon) MaxLen() int { return len(a.pattern) }
