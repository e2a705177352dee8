package suffixarray

import (
	"sort"

	"github.com/strmatch/strmatch/internal/index/sais"
	"github.com/strmatch/strmatch/internal/simd"
)

// The letters before sortedBlock suffixes are fetched together, a block ahead. The wait for
// them is nearly all of the time, and in a loop of their own the misses overlap.
const sortedBlock = 1024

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
	var letters [sortedBlock]byte
	for block, rest := []I{I(n)}, order; len(block) > 0; {
		ahead := rest[:min(len(rest), sortedBlock)]
		simd.Prefetch(text, ahead, 0, 0)
		gather(text, block, &letters)
		if !follow(order, block, &letters, &next) {
			return false
		}
		block, rest = ahead, rest[len(ahead):]
	}
	return next == ends
}

// gather loads the letter before each suffix of block that has one.
func gather[I sais.Index](text []byte, block []I, letters *[sortedBlock]byte) {
	for i, entry := range block {
		if longer := uint(entry) - 1; longer < uint(len(text)) {
			letters[i%sortedBlock] = text[longer]
		}
	}
}

// follow checks the suffixes that are one letter longer than those of block.
func follow[I sais.Index](order, block []I, letters *[sortedBlock]byte, next *[256]int) bool {
	for i, entry := range block {
		longer := uint(entry) - 1
		if longer >= uint(len(order)) {
			if entry != 0 {
				return false
			}
			continue
		}
		c := letters[i%sortedBlock]
		rank := uint(next[c])
		if rank >= uint(len(order)) || uint(order[rank]) != longer {
			return false
		}
		next[c] = int(rank + 1)
	}
	return true
}
