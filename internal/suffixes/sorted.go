package suffixes

import (
	"sort"

	"github.com/strmatch/strmatch/internal/sais"
	"github.com/strmatch/strmatch/internal/simd"
)

// sortedBlock entries have their letters fetched together, so that the misses overlap.
const sortedBlock = 64

// IsSorted reports whether s.Order is the suffix array of s.Text, whatever its entries.
func (s *Table) IsSorted() bool {
	if s.Order.Wide != nil {
		return isSorted(s.Text, s.Order.Wide)
	}
	return isSorted(s.Text, s.Order.Narrow)
}

// isSorted takes each suffix in order, from the empty one, and expects the suffix one
// letter longer to be next in that letter's bucket.
//
// The buckets come from the order itself, which saves a pass over the text. That is safe:
// if every bucket is used up exactly, then n-1 is an entry, and so is k-1 for each entry
// k > 0. So the order is a permutation, and each entry is in its own letter's bucket.
func isSorted[I sais.Index](text []byte, order []I) bool {
	n := len(text)
	if n == 0 {
		return true
	}
	var next, ends [256]int
	start := 0
	for c := range next {
		next[c] = start
		start += sort.Search(n-start, func(i int) bool { return int(text[min(uint(order[start+i]), uint(n-1))]) > c })
		ends[c] = start
	}
	if !follow(text, order, []I{I(n)}, &next) {
		return false
	}
	for rest := order; len(rest) > 0; {
		block := rest[:min(len(rest), sortedBlock)]
		rest = rest[len(block):]
		simd.Prefetch(text, rest[:min(len(rest), sortedBlock)], 0, 0)
		if !follow(text, order, block, &next) {
			return false
		}
	}
	return next == ends
}

// follow checks the suffixes that are one letter longer than those of block.
func follow[I sais.Index](text []byte, order, block []I, next *[256]int) bool {
	for _, entry := range block {
		longer := uint(entry) - 1
		if longer >= uint(len(text)) {
			if entry != 0 {
				return false
			}
			continue
		}
		c := text[longer]
		rank := uint(next[c])
		if rank >= uint(len(order)) || uint(order[rank]) != longer {
			return false
		}
		next[c] = int(rank + 1)
	}
	return true
}
