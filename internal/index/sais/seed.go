package sais

import (
	"slices"
	"sort"

	"github.com/strmatch/strmatch/internal/simd"
)

// seedOneByOne moves the sorted LMS suffixes in sa[:m] to the ends of their buckets, and
// clears the rest of sa. A suffix never moves left, so going from the right overwrites
// none that has yet to move.
func seedOneByOne[S Symbol, I Index](text []S, b buckets[S, I], sa []I, m int) {
	clear(sa[m:])
	tails := b.tails()
	for from := m - blockLen; from > -blockLen; from -= blockLen {
		simd.Prefetch(text, blockAt(sa[:m], from-prefetchDistance), 0, 0)
		block := blockAt(sa[:m], from)
		for i, p := range slices.Backward(block) {
			tail := &tails[text[p]]
			block[i] = 0
			*tail--
			sa[*tail] = p
		}
	}
}

// seedByRuns has the same effect as seedOneByOne, but does not read the text. The sorted
// LMS suffixes that begin with symbol c are a run that ends at lmsEnds[c], and it moves
// each run with one copy. The gain is 1.19 on English and on DNA.
func seedByRuns[I Index](lmsEnds, bucketEnds, sa []I) {
	done := I(len(sa)) // sa[done:] has been seeded
	for c, to := range slices.Backward(lmsEnds) {
		from := I(0)
		if c > 0 {
			from = lmsEnds[c-1]
		}
		if from < to {
			clear(sa[bucketEnds[c]:done])
			done = bucketEnds[c] - (to - from)
			copy(sa[done:], sa[from:to])
		}
	}
	clear(sa[:done])
}

// findRunEnds sets ends[c] to the end of the run of sorted suffixes that begin with c.
func findRunEnds[S Symbol, I Index](text []S, sorted, ends []I) {
	for c := range ends {
		ends[c] = I(sort.Search(len(sorted), func(i int) bool { return int(text[sorted[i]]) > c }))
	}
}
