package strmatch

import (
	"iter"

	"github.com/strmatch/strmatch/internal/teach/trace"
)

// BOM is Backward Oracle Matching, by Allauzen, Crochemore and Raffinot (la recherche à
// rebours par l'oracle des facteurs). It is [BDM] on a simpler automaton, the factor oracle
// of the reversed pattern. The oracle has m+1 states and at most 2m-1 arrows. It accepts
// every factor (substring), and a few other strings too. But the only string of m letters
// (bytes) that it accepts is the pattern itself, so a match needs no further check.
//
// For a pattern of m bytes and a text of n bytes, it reads O(n·log(m)/m) letters on
// average, and O(mn) at worst.
//
// It is safe for concurrent use. The zero value searches for the empty pattern.
type BOM struct {
	pattern []byte
	// Every arrow into state q has the letter reversed[q-1], so an arrow is just its target.
	// Each state has an arrow to the next state. Its other arrows are in jumps.
	reversed []byte
	jumps    [][]int
	first    [256]int // the arrows of state 0, again, by letter
	final    []bool   // where a prefix of the pattern, read backwards, may end
}

// NewBOM returns the BOM matcher for pattern. It takes O(len(pattern)) time and space.
func NewBOM[T Text](pattern T) *BOM {
	x := mirror(clone(pattern))
	m := len(pattern)
	a := &BOM{pattern: x.word, reversed: x.back, jumps: make([][]int, m+1), final: make([]bool, m+1)}
	// supply[q] is where the longest suffix of reversed[:q] that also occurs earlier leads.
	supply := make([]int, m+1)
	supply[0] = -1
	for q, c := range a.reversed {
		// Each suffix of reversed[:q] must be able to go on with c.
		k := supply[q]
		for ; k >= 0 && a.next(k, c) == 0; k = supply[k] {
			a.jumps[k] = append(a.jumps[k], q+1)
		}
		if k >= 0 {
			supply[q+1] = a.next(k, c)
		} else {
			a.first[c] = q + 1
		}
	}
	for q := m; q >= 0; q = supply[q] {
		a.final[q] = true
	}
	return a
}

// next returns where c leads from state q, or 0 if it has no arrow.
func (a *BOM) next(q int, c byte) int {
	if q == 0 {
		return a.first[c]
	}
	if q < len(a.reversed) && a.reversed[q] == c {
		return q + 1
	}
	for _, target := range a.jumps[q] {
		if a.reversed[target-1] == c {
			return target
		}
	}
	return 0
}

func searchBOM[M trace.Mode](a *BOM, text []byte, t trace.Tracer[M], yield func(Match) bool) {
	m := len(a.pattern)
	if m == 0 {
		everyOffset(text, yield)
		return
	}
	for pos := 0; pos+m <= len(text) && !t.Stopped(); {
		// Invariant: text[pos+i:pos+m] is no prefix of the pattern unless state q is final.
		q := 0
		i := m
		shift := m
		for i > 0 {
			q = a.next(q, text[pos+i-1])
			if !t.LookUp(pos, pos+i-1, q != 0) {
				break
			}
			i--
			if i > 0 && a.final[q] {
				shift = i
			}
		}
		if i == 0 && !yield(span(pos, m)) {
			return
		}
		pos += shift
	}
}

func (a *BOM) patterns() [][]byte { return [][]byte{a.pattern} }

func (a *BOM) traced(text []byte, t trace.On, yield func(Match) bool) {
	searchBOM(a, text, t, yield)
}

// Find returns the first match in text, and whether there is one.
func (a *BOM) Find(text []byte) (Match, bool) {
	var f first
	searchBOM(a, text, trace.Off{}, f.take)
	return f.match, f.ok
}

// All returns an iterator over the matches in text, overlapping ones too.
func (a *BOM) All(text []byte) iter.Seq[Match] {
	return func(yield func(Match) bool) { searchBOM(a, text, trace.Off{}, yield) }
}

// Count returns the number of matches in text, overlapping ones too.
func (a *BOM) Count(text []byte) int {
	var c counter
	searchBOM(a, text, trace.Off{}, c.take)
	return int(c)
}

// MaxLen returns the length of the pattern.
func (a *BOM) MaxLen() int { return len(a.pattern) }
