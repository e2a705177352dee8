package suffixarray

import (
	"math/bits"

	"github.com/strmatch/strmatch/internal/index/sais"
	"github.com/strmatch/strmatch/internal/simd"
)

// Samples are the LCPs of only every stride-th offset: the sparse table of Kärkkäinen, Manzini and
// Puglisi. They serve to build the whole table, and to do without it for a borrowed array.
//
// From one offset to the next, the LCP falls by at most 1. So the sample before an offset gives
// a lower bound on its LCP, and the sample after it gives an upper bound. Only the bytes between
// the two bounds are compared. Over all the ranks, that is O(stride) bytes on average.

const (
	// A borrowed array has at most 1<<maxSampleBits samples, so building them takes at most 1 MiB.
	maxSampleBits = 16
	// An LCP under shortLCP is found by comparing the suffixes, so a text with no long repeat
	// never needs the samples. The limit is a guess, and ViewSuffixArray documents it.
	shortLCP = 256
)

type lcpSamples struct {
	shift int   // the stride is 1<<shift
	lcp   []int // entry i is for offset i<<shift; nil if the array was found to be damaged
}

// least returns a lower bound on the LCP of the suffix at an offset. It may be negative.
func (t *lcpSamples) least(offset int) int {
	i := offset >> t.shift
	pastSample := offset - i<<t.shift
	return t.lcp[i] - pastSample
}

// sampledLCP computes an LCP of a borrowed array, in bounded space.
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
	least := min(max(t.least(offset), shortLCP), most)
	return least + simd.CommonPrefix(a[least:most], b[least:])
}

// buildSamples returns the samples of a borrowed array, which may be damaged.
func (s *Table) buildSamples() *lcpSamples {
	n := s.Len()
	shift := bits.Len(uint(n) >> maxSampleBits)
	stride := 1 << shift
	count := (n-1)>>shift + 1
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
	return s.compareSamples(table, shift)
}

// sampleSorted returns the samples of an array that is known to be right.
func sampleSorted[I sais.Index](s *Table, order []I, shift int) *lcpSamples {
	table := make([]int, (len(order)-1)>>shift+1)
	pastSample := I(1)<<shift - 1 // a mask
	previous := I(len(order))
	for _, offset := range order {
		if offset&pastSample == 0 {
			table[offset>>shift] = int(previous)
		}
		previous = offset
	}
	return s.compareSamples(table, shift)
}

// compareSamples takes a table that holds, for each sample, the offset of the suffix of the
// previous rank, or the length of the text for rank 0. It replaces each with the LCP.
func (s *Table) compareSamples(table []int, shift int) *lcpSamples {
	stride := 1 << shift
	shared := 0
	for i, previous := range table {
		// In a damaged array, a suffix may be shorter than this lower bound. The bound is kept
		// even so, because the time is linear only if it never falls by more than a stride.
		shared = max(shared-stride, 0)
		var a, b []byte
		if previous < s.Len() {
			a, b = s.suffix(i<<shift), s.suffix(previous)
		}
		if shared < min(len(a), len(b)) {
			shared += simd.CommonPrefix(a[shared:], b[shared:])
		}
		table[i] = shared
	}
	return &lcpSamples{shift, table}
}
