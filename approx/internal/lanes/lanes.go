// Package lanes is a prefilter that fills Sellers' table for 256 parts of a text at once.
//
// Package myers explains the table. There, the bits of a word are 64 rows of one column.
// Here the table is bit-sliced instead: a vector of 256 bits holds the same cell of 256
// separate tables, called lanes. Each lane reads its own part of the text, one rune in each
// step. The bits of a vector never affect one another, so a cell takes eight logical
// operations, with no shift or carry, and a pattern can have any number of rows.
//
//	lane 0  |----------------|
//	lane 1             |.....-----------|
//	lane 2                        |.....-----------|
//	        <- stride ->          <----> warm-up
//
// A lane misses matches that start before its part does. So neighbouring lanes overlap by the
// greatest length of a match, which we call the warm-up.
//
// The lanes look only for a suffix of each pattern. Wherever a pattern ends with at most k
// edits, so does each of its suffixes. In DNA, a suffix of a little over 2k runes seldom
// matches by chance. So the cost depends on k and not on the length of the pattern.
//
// The lanes compare only the low five bits of a rune, which we call its code. That tells the
// letters of most alphabets apart, whatever their case. Where different runes share a code,
// a distance can come out too small, but never too large.
//
// The answer is a list of chunks, of eight runes each, in which a match may end. It may have
// false positives, but no chunk in which a match ends is ever left out.
//
// The recurrence for a cell is the one that Myers starts from in "A fast bit-vector algorithm
// for approximate string matching based on dynamic programming" (1999). Bit-slicing is from
// Biham, "A fast new DES implementation in software" (1997).
package lanes

import (
	"bytes"
	"math/bits"
	"sync"

	"github.com/strmatch/strmatch/approx/internal/alphabet"
)

// MaxSuffix is the most runes of a pattern that the lanes can look for. A counter has
// room for no more. The k of a Prefilter must be less than MaxSuffix.
const MaxSuffix = 1 << (counterBits - 1)

func roundUp(n, unit int) int { return (n + unit - 1) / unit * unit }

// A Prefilter holds a list of patterns in the form that the lanes need.
type Prefilter struct {
	k        int
	swaps    bool
	alphabet alphabet.Alphabet
	suffixes [][]class // the last MaxSuffix runes of each pattern
	codes    []codeSet // for each class, the codes that it matches
}

// A class stands for the runes of patterns that match the same codes. There are at most a
// few hundred classes, since a rune matches only its own cases, or some codes of DNA.
type class uint16

// Lazy copies patterns, and returns a function that builds their Prefilter on its first call.
// Each pattern must have more than k runes. With swaps, exchanging two adjacent runes is one edit.
func Lazy(patterns [][]byte, k int, a alphabet.Alphabet, swaps bool) func() *Prefilter {
	suffixes := make([][]byte, len(patterns))
	for i, pattern := range patterns {
		suffixes[i] = bytes.Clone(pattern[a.Back(pattern, len(pattern), MaxSuffix):])
	}
	return sync.OnceValue(func() *Prefilter { return build(suffixes, k, a, swaps) })
}

func build(suffixes [][]byte, k int, a alphabet.Alphabet, swaps bool) *Prefilter {
	f := &Prefilter{k: k, swaps: swaps, alphabet: a, suffixes: make([][]class, len(suffixes))}
	classes := make(map[codeSet]class)
	for i, suffix := range suffixes {
		runes := a.Append(nil, suffix)
		f.suffixes[i] = make([]class, len(runes))
		for row, c := range runes {
			codes := matchingCodes(c, a)
			if _, known := classes[codes]; !known {
				classes[codes] = class(len(f.codes))
				f.codes = append(f.codes, codes)
			}
			f.suffixes[i][row] = classes[codes]
		}
	}
	return f
}

// A codeSet has one bit for each code.
type codeSet uint32

func matchingCodes(c rune, a alphabet.Alphabet) (codes codeSet) {
	for other := range a.Matching(c) {
		codes |= 1 << codeOf(other)
	}
	return codes
}

func (s codeSet) least() byte { return byte(bits.TrailingZeros32(uint32(s))) }
