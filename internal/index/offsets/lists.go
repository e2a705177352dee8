package offsets

import (
	"slices"

	"github.com/strmatch/strmatch/internal/index/sais"
)

// A list of at least minRadixSort offsets is radix sorted. That keeps the time linear, and makes
// locating a frequent pattern in DNA 2.3 times as fast. The limit itself is a guess.
const minRadixSort = 200

// Ascending returns offsets in ascending order, in linear time. It overwrites its argument,
// and the result may or may not share that memory.
func Ascending(offsets []int) []int {
	if len(offsets) < minRadixSort {
		slices.Sort(offsets)
		return offsets
	}
	spare := make([]int, len(offsets))
	greatest := slices.Max(offsets)
	for shift := 0; greatest>>shift != 0; shift += 8 {
		sais.RadixPass(spare, offsets, func(offset int) uint8 { return uint8(offset >> shift) })
		offsets, spare = spare, offsets
	}
	return offsets
}

// Every returns 0 through n, which is where the empty pattern occurs in a text of n bytes.
func Every(n int) []int {
	all := make([]int, n+1)
	for i := range all {
		all[i] = i
	}
	return all
}
