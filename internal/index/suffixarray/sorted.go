package suffixarray

import (
	"sort"

	"github.com/strmatch/strmatch/internal/index/sais"
	"github.com/strmatch/strmatch/internal/simd"
)

// The check reads the byte before each suffix, which nearly always misses the cache. So it
// prefetches those bytes a block ahead, and loads them in a loop of their own, where the misses
// overlap. That is 1.4 times as fast on 16 MB of English. The size of a block is a guess.
const sortedBlock = 1024

// IsSorted reports whether s.Order is the suffix array of s.Text, whatever its entries.
func (s *Table) IsSorted() bool {
	if s.Order.Wide != nil {
		return isSorted(s.Text, s.Order.Wide)
	}
	return isSorted(s.Text, s.Order.Narrow)
}

// isSorted repeats the reasoning of induced sorting. A bucket is the range of suffixes that
// begin with the same byte. Within a bucket, suffixes are in the order of what follows that
// byte. So it takes each suffix in order, starting with the empty suffix, and expects the
// suffix that is one byte longer to be the next entry of its bucket.
//
// It finds the buckets by binary search in the unchecked order, which saves a pass over the
// text. That is safe. If every bucket is used up exactly, then n-1 is an entry, and so is k-1
// for each entry k > 0. So the order is a permutation, and each entry is in the right bucket.
func isSorted[I sais.Index](text []byte, order []I) bool {
	n := len(text)
	if n == 0 {
		return true
	}
	firstByte := func(rank int) int { return int(text[min(uint(order[rank]), uint(n-1))]) }
	var next, ends [256]int // for each bucket, the next rank to check and its end
	start := 0
	for c := range next {
		next[c] = start
		start += sort.Search(n-start, func(i int) bool { return firstByte(start+i) > c })
		ends[c] = start
	}

	var letters [sortedBlock]byte
	block := []I{I(n)} // the empty suffix
	rest := order
	for len(block) > 0 {
		nextBlock := rest[:min(len(rest), sortedBlock)]
		simd.Prefetch(text, nextBlock, 0, 0)
		loadPreviousBytes(text, block, &letters)
		if !checkLongerSuffixes(order, block, &letters, &next) {
			return false
		}
		block = nextBlock
		rest = rest[len(nextBlock):]
	}
	return next == ends
}

// loadPreviousBytes loads the byte before each suffix of block, if it has one. Here and below,
// the index is taken modulo sortedBlock only to save a bounds check.
func loadPreviousBytes[I sais.Index](text []byte, block []I, letters *[sortedBlock]byte) {
	for i, entry := range block {
		if longer := uint(entry) - 1; longer < uint(len(text)) {
			letters[i%sortedBlock] = text[longer]
		}
	}
}

// checkLongerSuffixes reports whether, for each suffix of block, the suffix that is one byte
// longer comes next in its bucket. It advances next past the suffixes that it has checked.
func checkLongerSuffixes[I sais.Index](order, block []I, letters *[sortedBlock]byte, next *[256]int) bool {
	for i, entry := range block {
		longer := uint(entry) - 1
		if longer >= uint(len(order)) {
			if entry != 0 { // the entry is out of range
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
