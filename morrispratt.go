package strmatch

import (
	"iter"

	"github.com/strmatch/strmatch/internal/teach/trace"
)

// MorrisPratt is the algorithm of Morris and Pratt (l'algorithme de
// Morris-Pratt). After a mismatch it shifts the window so that the longest
// border of the matched prefix stays matched, and so never steps back in the
// text. A border is a proper prefix that is also a suffix, and the borders come
// from [GoodPrefix]. A letter is a byte.
//
// For a pattern of m bytes and a text of n bytes, it makes at most 2n-m comparisons,
// up to m of them on one letter.
//
// It is safe for concurrent use. The zero value searches for the empty pattern.
type MorrisPratt struct {
	pattern []byte
	good    []int
}

// NewMorrisPratt returns the Morris-Pratt matcher for pattern.
// It takes O(len(pattern)) time and space.
func NewMorrisPratt[T Text](pattern T) *MorrisPratt {
	return &MorrisPratt{clone(pattern), GoodPrefix(pattern)}
}

func searchMorrisPratt[M trace.Mode](a *MorrisPratt, text []byte, t trace.Tracer[M], yield func(Match) bool) {
	x, m := a.pattern, len(a.pattern)
	good := a.good
	if m == 0 {
		everyOffset(text, yield)
		return
	}
	// Invariant: the window at pos begins with x[:i].
	for pos, i := 0, 0; pos+m <= len(text) && !t.Stopped(); {
		for ; i < m; i++ {
			if !t.Compare(pos, pos+i, x[i] == text[pos+i]) {
				break
			}
		}
		if i == m && !yield(span(pos, m)) {
			return
		}
		pos += i - good[i]
		i = max(good[i], 0)
	}
}

func (a *MorrisPratt) patterns() [][]byte { return [][]byte{a.pattern} }

func (a *MorrisPratt) traced(text []byte, t trace.On, yield func(Match) bool) {
	searchMorrisPratt(a, text, t, yield)
}

// Find returns the first match in text, and whether there is one.
func (a *MorrisPratt) Find(text []byte) (Match, bool) {
	var f first
	searchMorrisPratt(a, text, trace.Off{}, f.take)
	return f.match, f.ok
}

// All returns an iterator over the matches in text, overlapping ones too.
func (a *MorrisPratt) All(text []byte) iter.Seq[Match] {
	return func(yield func(Match) bool) { searchMorrisPratt(a, text, trace.Off{}, yield) }
}

// Count returns the number of matches in text, overlapping ones too.
func (a *MorrisPratt) Count(text []byte) int {
	var c counter
	searchMorrisPratt(a, text, trace.Off{}, c.take)
	return int(c)
}

// MaxLen returns the length of the pattern.
func (a *MorrisPratt) MaxLen() int { return len(a.pattern) }
