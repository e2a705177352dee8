package strmatch

import (
	"iter"

	"github.com/strmatch/strmatch/internal/teach/trace"
)

// Horspool is Horspool's simpler form of [BoyerMoore] (l'algorithme de Horspool). It
// compares each window from the right. Whatever the outcome, the shift depends only on the
// window's last letter (byte), which it lines up with the last occurrence of that letter
// in the rest of the pattern.
//
// For a pattern of m bytes and a text of n bytes, it makes O(mn) comparisons at worst,
// and n/m at best. With few letters, as in DNA, its shifts stay short however long the
// pattern.
//
// It is safe for concurrent use. The zero value searches for the empty pattern.
type Horspool struct {
	pattern []byte
	shifts  [256]int
}

// NewHorspool returns the Horspool matcher for pattern.
// It takes O(len(pattern)) time and space.
func NewHorspool[T Text](pattern T) *Horspool {
	a := &Horspool{pattern: clone(pattern)}
	end := max(len(pattern)-1, 0)
	for c, last := range lastOccurrences(a.pattern[:end]) {
		a.shifts[c] = end - last
	}
	return a
}

func searchHorspool[M trace.Mode](a *Horspool, text []byte, t trace.Tracer[M], yield func(Match) bool) {
	x, m := a.pattern, len(a.pattern)
	if m == 0 {
		everyOffset(text, yield)
		return
	}
	for pos := 0; pos+m <= len(text) && !t.Stopped(); pos += a.shifts[text[pos+m-1]] {
		i := m - 1
		for i >= 0 && t.Compare(pos, pos+i, x[i] == text[pos+i]) {
			i--
		}
		if i < 0 && !yield(span(pos, m)) {
			return
		}
	}
}

func (a *Horspool) patterns() [][]byte { return [][]byte{a.pattern} }

func (a *Horspool) traced(text []byte, t trace.On, yield func(Match) bool) {
	searchHorspool(a, text, t, yield)
}

// Find returns the first match in text, and whether there is one.
func (a *Horspool) Find(text []byte) (Match, bool) {
	var f first
	searchHorspool(a, text, trace.Off{}, f.take)
	return f.match, f.ok
}

// All returns an iterator over the matches in text, overlapping ones too.
func (a *Horspool) All(text []byte) iter.Seq[Match] {
	return func(yield func(Match) bool) { searchHorspool(a, text, trace.Off{}, yield) }
}

// Count returns the number of matches in text, overlapping ones too.
func (a *Horspool) Count(text []byte) int {
	var c counter
	searchHorspool(a, text, trace.Off{}, c.take)
	return int(c)
}

// MaxLen returns the length of the pattern.
func (a *Horspool) MaxLen() int { return len(a.pattern) }
