package sais

import "github.com/strmatch/strmatch/internal/simd"

// These sizes are guesses from the shape of current CPUs.
const (
	// A pass takes blockLen entries at a time, which is about as many cache misses as
	// a core can have outstanding.
	blockLen = 64
	// It prefetches for the block that is prefetchDistance entries further on.
	prefetchDistance = 2 * blockLen
	// A table of up to cachedEntries stays in the cache, and is not worth prefetching.
	cachedEntries = 1 << 16
	// Positions are listed and processed batchLen at a time. It is 256 so that an index
	// converted to uint8 needs no bounds check.
	batchLen = 256
)

// blockAt returns the block of entries that begins at from, less any part that lies
// outside the slice. from may be negative, or past the end.
func blockAt[I Index](entries []I, from int) []I {
	lo := min(max(from, 0), len(entries))
	hi := min(max(from+blockLen, 0), len(entries))
	return entries[lo:hi]
}

// prefetchIfLarge starts to load table[i] for each i in indexes.
func prefetchIfLarge[E any, I Index](table []E, indexes []I) {
	if len(table) > cachedEntries {
		simd.Prefetch(table, indexes, 0, 0)
	}
}

// translate replaces each entry by table[entry].
func translate[I Index](entries, table []I) {
	for from := 0; from < len(entries); from += blockLen {
		prefetchIfLarge(table, blockAt(entries, from+prefetchDistance))
		block := blockAt(entries, from)
		for i, entry := range block {
			block[i] = table[entry]
		}
	}
}

// oneIfNegative returns 1 if x < 0, and otherwise 0, without a branch.
func oneIfNegative(x int) int { return int(uint64(x) >> 63) }

// oneIfLess returns 1 if a < b, and otherwise 0, without a branch. a-b must not overflow.
func oneIfLess(a, b int) int { return oneIfNegative(a - b) }
