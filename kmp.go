package strmatch

import (
	"iter"

	"github.com/strmatch/strmatch/internal/teach/trace"
)

// KMP is the algorithm of Knuth, Morris and Pratt (l'algorithme de
// Knuth-Morris-Pratt). It improves on [MorrisPratt] by passing over the borders
// that are followed by the very letter (byte) that has just failed to match. The
// borders that it does try come from [BestPrefix].
//
// For a pattern of m bytes and a text of n bytes, it makes at most 2n-m comparisons,
// and at most log(m+1)/log(φ) on one letter, where φ is the golden ratio.
//
// It is safe for concurrent use. The zero value searches for the empty pattern.
type KMP struct {
	pattern []byte
	best    []int
}

// NewKMP returns the Knuth-Morris-Pratt matcher for pattern.
// It takes O(len(pattern)) time and space.
func NewKMP[T Text](pattern T) *KMP { return &KMP{clone(pattern), BestPrefix(pattern)} }

func searchKMP[M trace.Mode](a *KMP, text []byte, t trace.Tracer[M], yield func(Match) bool) {
	x, m := a.pattern, len(a.pattern)
	best := a.best
	if m == 0 {
		everyOffset(text, yield)
		return
	}
	// Invariant: text[:j] ends with x[:i], and no match is left to find before
	// the window at j-i.
	for i, j := 0, 0; j-i+m <= len(text) && !t.Stopped(); {
		if t.Compare(j-i, j, x[i] == text[j]) {
			i, j = i+1, j+1
			if i < m {
				continue
			}
			if !yield(span(j-m, m)) {
				return
			}
		}
		i = best[i]
		if i < 0 { // no border can take text[j]
			i = 0
			j++
		}
	}
}

func (a *KMP) patterns() [][]byte { return [][]byte{a.pattern} }

func (a *KMP) traced(text []byte, t trace.On, yield func(Match) bool) {
	searchKMP(a, text, t, yield)
}

// Find returns the first match in text, and whether there is one.
func (a *KMP) Find(text []byte) (Match, bool) {
	var f first
	searchKMP(a, text, trace.Off{}, f.take)
	return f.match, f.ok
}

// All returns an iterator over the matches in text, overlapping ones too.
func (a *KMP) All(text []byte) iter.Seq[Match] {
	return func(yield func(Match) bool) { searchKMP(a, text, trace.Off{}, yield) }
}

// Count returns the number of matches in text, overlapping ones too.
func (a *KMP) Count(text []byte) int {
	var c counter
	searchKMP(a, text, trace.Off{}, c.take)
	return int(c)
}

// MaxLen returns the length of the pattern.
func (a *KMP) MaxLen() int { return len(a.pattern) }
