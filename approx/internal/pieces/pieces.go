// Package pieces is a prefilter that finds exact pieces of the patterns.
//
// Cut a pattern into k+1 pieces. One edit damages at most one piece, so every match with k
// edits contains some piece unchanged. With k = 1, every match of "necessary" contains
// "nece" or "ssary". One [strmatch.Set] finds the pieces of all the patterns, at the speed
// of an exact search. A hit is only a candidate, which the caller must verify.
//
// A swap of two adjacent runes could damage two pieces that touch. So if a swap counts as one
// edit, we leave out one rune between each piece and the next.
//
// The idea is from Wu and Manber, "Fast text searching allowing errors" (1992). It works
// well while k is small enough for the pieces to be rare.
package pieces

import (
	"bytes"
	"sync"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/approx/internal/alphabet"
	"github.com/strmatch/strmatch/internal/text/char"
)

// A Prefilter finds the pieces of a list of patterns. The zero value has no pieces.
type Prefilter struct {
	// set is nil if no pattern has pieces. The Set is built on first use, since that is most of
	// the cost of compiling, and a search by samples may never need it.
	set     func() *strmatch.Set
	origins []origin // for each piece of set
	uncut   []int
	hitRate float64
	dna     bool
}

// An origin says where a piece comes from.
type origin struct{ pattern, runesAfter int }

// Limits say which pieces are too common to be worth looking for.
type Limits struct {
	MinBytes   int     // in each piece; at least 1
	MaxHitRate float64 // the expected hits of one pattern's pieces, for each byte of text
}

// New cuts each pattern into k+1 pieces. A pattern stays uncut if its pieces would not be
// within the limits. Each pattern must have more than k runes.
func New(patterns [][]byte, k int, a alphabet.Alphabet, swaps bool, limits Limits) Prefilter {
	f := Prefilter{dna: a.DNA}
	spacing := 0
	if swaps {
		spacing = 1
	}
	var list [][]byte
	for i, pattern := range patterns {
		pieces := cut(bytes.Clone(pattern), k+1, spacing, a, limits.MinBytes)
		hitRate := expectedHitRate(pieces)
		if pieces == nil || hitRate > limits.MaxHitRate {
			f.uncut = append(f.uncut, i)
			continue
		}
		f.hitRate += hitRate
		for _, p := range pieces {
			list = append(list, p.text)
			f.origins = append(f.origins, origin{i, p.runesAfter})
		}
	}
	if len(list) > 0 {
		f.set = sync.OnceValue(func() *strmatch.Set {
			// This cannot fail: no piece is empty, and approx allows fewer bytes than a Set does.
			return strmatch.Must(strmatch.NewSet(list, setOptions(a)...))
		})
	}
	return f
}

func setOptions(a alphabet.Alphabet) []strmatch.Option {
	switch {
	case a.DNA, a.IgnoreCase && a.Encoding == char.Bytes:
		return []strmatch.Option{strmatch.IgnoreASCIICase()}
	case a.IgnoreCase:
		return []strmatch.Option{strmatch.IgnoreCase()}
	}
	return nil
}

// Uncut returns the indexes of the patterns that have no pieces. The caller must search for
// these patterns in some other way.
func (f *Prefilter) Uncut() []int { return f.uncut }

// HitRate returns the expected hits of all the pieces, for each byte of text.
func (f *Prefilter) HitRate() float64 { return f.hitRate }

// CanSearch reports whether [Prefilter.Each] may be used on text. It may not if there are no
// pieces, or if a DNA text has the base U, which the pieces spell as T.
func (f *Prefilter) CanSearch(text []byte) bool {
	if f.set == nil {
		return false
	}
	return !f.dna || bytes.IndexByte(text, 'U') < 0 && bytes.IndexByte(text, 'u') < 0
}

// RulesOut reports whether no pattern can match in text, because each has pieces and text has none
// of them.
func (f *Prefilter) RulesOut(text []byte) bool {
	return len(f.uncut) == 0 && f.CanSearch(text) && !strmatch.Contains(f.set(), text)
}

// A Hit is an occurrence of a piece.
type Hit struct {
	End        int // the offset after the piece in the text
	Pattern    int
	RunesAfter int // the number of runes that follow the piece in its pattern
}

// Each yields the hits in text in order of End, and reports whether yield let it finish.
func (f *Prefilter) Each(text []byte, yield func(Hit) bool) bool {
	for m := range f.set().All(text) {
		from := f.origins[m.Pattern]
		if !yield(Hit{m.End, from.pattern, from.runesAfter}) {
			return false
		}
	}
	return true
}
