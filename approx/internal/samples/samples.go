// Package samples is a prefilter for long patterns of DNA, which looks at few offsets of a text.
//
// A sample is a few adjacent bytes of the text. We take one at every multiple of a stride, and
// call it a hit if it occurs anywhere in the pattern.
//
//	text     ....ACGTTGCA......GGATCCAT......TTGACAGT......
//	             <-- stride -->
//
// Samples do not overlap, so an edit spoils at most one of them. A match of a pattern of m bytes
// has at least m-k bytes. If those are sure to hold n samples, then n-k of them are hits. We
// choose the longest stride at which so many hits are unlikely to come together by chance.
//
// Package pieces has to look for k+1 given strings at every offset. Here any part of the pattern
// will do, so one look-up in a table stands for about m/k bytes of text.
//
// In English or source code, samples are hits so often that the pieces are quicker. So only
// patterns of IUPAC codes are sampled. The text must be ASCII where it is sampled, because one
// longer rune could spoil two samples.
//
// The idea is from Takaoka, "Approximate pattern matching with samples" (1994). Counting several
// hits is from Sutinen and Tarhio, "On using q-gram locations in approximate string matching"
// (1995).
package samples

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/strmatch/strmatch/approx/internal/alphabet"
)

const (
	// A sample has at most the bytes of one word.
	wordBytes = 8
	// A longer pattern would fill the table, so only its last maxSuffixBytes are used.
	maxSuffixBytes = 2048
	// These two bits of a byte differ between A, C, G and T. They are the same in either case, and
	// for T and U, so the samples serve whichever options are set.
	baseBits = 0b110
)

// A Prefilter finds the places where one pattern may end.
type Prefilter struct {
	layout
	mask  uint64 // the bits of a word that belong to a sample, and tell the bases apart
	table *table
}

// New returns the Prefilter for a pattern with up to k edits. With swaps, exchanging two adjacent
// runes is one edit. New returns false if the pattern is not DNA, or if [Prefilter.Cost] would
// reach maxCost.
func New(pattern []byte, k int, swaps bool, maxCost float64) (Prefilter, bool) {
	pattern = pattern[max(len(pattern)-maxSuffixBytes, 0):]
	ambiguous, isDNA := countAmbiguous(pattern)
	if !isDNA {
		return Prefilter{}, false
	}
	g := goal{length: len(pattern), k: k, maxSpoiled: k + ambiguous}
	if swaps {
		g.spacing = 1 // a swap could spoil two samples that touch
	}
	l, ok := g.cheapestLayout(maxCost)
	if !ok {
		return Prefilter{}, false
	}
	f := Prefilter{layout: l, table: new(table)}
	const onesInEachByte = math.MaxUint64 / 0xff
	f.mask = onesInEachByte >> (8 * (wordBytes - l.sampleBytes)) * baseBits
	padded := slices.Concat(pattern, make([]byte, wordBytes))
	for i := range len(pattern) - l.sampleBytes + 1 {
		f.table[slot(binary.LittleEndian.Uint64(padded[i:])&f.mask)] = 1
	}
	return f, true
}

// countAmbiguous counts the codes, such as N, that stand for several bases. Each of them can spoil
// a sample, as an edit does. It returns false if some byte is not a code.
func countAmbiguous(pattern []byte) (count int, isDNA bool) {
	for _, code := range pattern {
		bases := alphabet.CountBases(code)
		if bases == 0 {
			return 0, false
		}
		if bases > 1 {
			count++
		}
	}
	return count, true
}

// Cost returns the expected work for each byte of a text, where taking one sample counts as 1. It
// includes verifying the false positives.
func (f *Prefilter) Cost() float64 { return f.cost }
