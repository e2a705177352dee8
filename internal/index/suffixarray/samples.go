package suffixarray

import (
	"math/bits"

	"github.com/strmatch/strmatch/internal/simd"
)

// This file computes LCPs in bounded space, for a borrowed array. It stores the LCP of only
// every stride-th offset: the sparse table of Kärkkäinen, Manzini and Puglisi.
//
// From one offset to the next, the LCP falls by at most 1. So the sample before an offset gives
// a lower bound on its LCP, and the sample after it gives an upper bound. Only the bytes between
// the two bounds are compared. Over all the ranks, that is O(stride) bytes on average.

const (
	// There are at most 1<<maxSampleBits samples, so building them takes at most 1 MiB.
	maxSampleBits = 16
	// An LCP under shortLCP is found by comparing the suffixes, so a text with no long repeat
	// never needs the samples. The limit is a guess, and ViewSuffixArray documents it.
	shortLCP = 256
)

type lcpSamples struct {
	shift int   // the stride is 1<<shift
	lcp   []int // entry i is for offset i<<shift; nil if the array was found to be damaged
}

func (s *Table) sampledLCP(rank int) int {
	if rank == 0 {
		return 0
	}
	offset := s.At(rank)
	a, b := s.Text[offset:], s.Text[s.At(rank-1):]
	most := min(len(a), len(b))
	if shared := simd.CommonPrefix(a[:min(most, shortLCP)], b); shared < shortLCP {
		return shared
	}
	t := s.samples.Get(s.buildSamples)
	if t.lcp == nil {
		return shortLCP
	}
	i := offset >> t.shift
	if i+1 < len(t.lcp) {
		toNextSample := (i+1)<<t.shift - offset
		most = min(most, t.lcp[i+1]+toNextSample)
	}
	pastSample := offset - i<<t.shift
	least := min(max(t.lcp[i]-pastSample, shortLCP), most)
	return least + simd.CommonPrefix(a[least:most], b[least:])
}

func (s *Table) buildSamples() *lcpSamples {
	n := s.Len()
	shift := bits.Len(uint(n) >> maxSampleBits)
	stride := 1 << shift
	count := (n-1)>>shift + 1
	// At first the table holds, for each sample, the offset of the suffix of the previous rank.
	table := make([]int, count)
	seen := make([]int, count) // how many entries fall in each stride
	previous := n
	for rank := range n {
		offset := s.At(rank)
		i := offset >> shift
		seen[i]++
		if seen[i] > stride {
			// Some entry is repeated. If all of them fell where the bounds are furthest
			// apart, the comparisons would take quadratic time.
			return new(lcpSamples)
		}
		if offset == i<<shift {
			table[i] = previous
		}
		previous = offset
	}
	shared := 0
	for i, previous := range table {
		// In a damaged array, a suffix may be shorter than this lower bound. The bound is kept
		// even so, because the time is linear only if it never falls by more than a stride.
		shared = max(shared-stride, 0)
		if a, b := s.Text[i<<shift:], s.Text[previous:]; shared < min(len(a), len(b)) {
			shared += simd.CommonPrefix(a[shared:], b[shared:])
		}
		table[i] = shared
	}
	return &lcpSamples{shift, table}
}
