package strmatch

import (
	"slices"

	"github.com/strmatch/strmatch/internal/sais"
)

// A TextIndex answers questions about one text, for any pattern, without reading
// the text through. Occurrences may overlap, and the empty pattern occurs at each
// offset from 0 to the text's length.
type TextIndex interface {
	// Contains reports whether pattern occurs.
	Contains(pattern []byte) bool
	// Count returns the number of occurrences.
	Count(pattern []byte) int
	// First returns the offset of the first occurrence, or -1.
	First(pattern []byte) int
	// Last returns the offset of the last occurrence, or -1.
	Last(pattern []byte) int
	// Locate returns the offsets of all occurrences in ascending order, or nil.
	Locate(pattern []byte) []int
	// LongestPrefix returns the length of the longest prefix of pattern that occurs.
	LongestPrefix(pattern []byte) int
}

// ascending sorts offsets in linear time, and returns them.
func ascending(offsets []int) []int {
	const worthRadix = 200 // below this, comparing is quicker than counting
	if len(offsets) < worthRadix {
		slices.Sort(offsets)
		return offsets
	}
	spare := make([]int, len(offsets))
	for shift, greatest := 0, slices.Max(offsets); greatest>>shift != 0; shift += 8 {
		sais.RadixPass(spare, offsets, func(offset int) uint8 { return uint8(offset >> shift) })
		offsets, spare = spare, offsets
	}
	return offsets
}

// everyPosition returns the occurrences of the empty pattern in n bytes.
func everyPosition(n int) []int {
	all := make([]int, n+1)
	for i := range all {
		all[i] = i
	}
	return all
}
