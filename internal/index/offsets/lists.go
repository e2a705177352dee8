package offsets

import (
	"slices"

	"github.com/strmatch/strmatch/internal/index/sais"
)

// Ascending sorts offsets in linear time, and returns them.
func Ascending(offsets []int) []int {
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

// Every returns the occurrences of the empty pattern in n bytes.
func Every(n int) []int {
	all := make([]int, n+1)
	for i := range all {
		all[i] = i
	}
	return all
}
