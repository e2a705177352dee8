package strmatch

import (
	"iter"

	"github.com/strmatch/strmatch/internal/teach/trace"
)

// Naive is the naive algorithm (l'algorithme naïf): it compares the pattern
// with each window of the text in turn, and shifts by one. A window is a substring
// of the text as long as the pattern.
//
// For a pattern of m bytes and a text of n bytes, it makes at most m(n-m+1)
// comparisons, and at most 2n on average over uniform text.
//
// It is safe for concurrent use. The zero value searches for the empty pattern.
type Naive struct {
	pattern []byte
}

// NewNaive returns the naive matcher for pattern. It only copies the pattern.
func NewNaive[T Text](pattern T) *Naive { return &Naive{clone(pattern)} }

func searchNaive[M trace.Mode](a *Naive, text []byte, t trace.Tracer[M], yield func(Match) bool) {
	x, m := a.pattern, len(a.pattern)
	for pos := 0; pos+m <= len(text) && !t.Stopped(); pos++ {
		i := 0
		for ; i < m; i++ {
			if !t.Compare(pos, pos+i, x[i] == text[pos+i]) {
				break
			}
		}
		if i == m && !yield(span(pos, m)) {
			return
		}
	}
}

func (a *Naive) patterns() [][]byte { return [][]byte{a.pattern} }

func (a *Naive) traced(text []byte, t trace.On, yield func(Match) bool) {
	searchNaive(a, text, t, yield)
}

// Find returns the first match in text, and whether there is one.
func (a *Naive) Find(text []byte) (Match, bool) {
	var f first
	searchNaive(a, text, trace.Off{}, f.take)
	return f.match, f.ok
}

// All returns an iterator over the matches in text, overlapping ones too.
func (a *Naive) All(text []byte) iter.Seq[Match] {
	return func(yield func(Match) bool) { searchNaive(a, text, trace.Off{}, yield) }
}

// Count returns the number of matches in text, overlapping ones too.
func (a *Naive) Count(text []byte) int {
	var c counter
	searchNaive(a, text, trace.Off{}, c.take)
	return int(c)
}

// MaxLen returns the length of the pattern.
func (a *Naive) MaxLen() int { return len(a.pattern) }
