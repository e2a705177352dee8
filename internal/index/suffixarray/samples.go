package suffixarray

import (
	"math/bits"

	"github.com/strmatch/strmatch/internal/simd"
)

// This file gives the LCP in bounded space. Taken in text order, an LCP is at least the
// one before less 1. So those of evenly spaced offsets bound all the others from both
// sides, and only the bytes between the bounds need be compared. The gaps add up to
// O(n) for each offset of a stride. This is the sparse table of Kärkkäinen, Manzini
// and Puglisi.

const (
	// There are at most 1<<sampleBits samples.
	sampleBits = 16
	// An LCP under shortLCP takes less time to measure than to look up.
	shortLCP = 256
)

type samples struct {
	shift int   // the logarithm of the stride
	lcp   []int // of the first offset of each stride; nil if the order is damaged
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
		most = min(most, t.lcp[i+1]+(i+1)<<t.shift-offset)
	}
	least := min(max(t.lcp[i]+i<<t.shift-offset, shortLCP), most)
	return least + simd.CommonPrefix(a[least:most], b[least:])
}

func (s *Table) buildSamples() *samples {
	n := s.Len()
	shift := bits.Len(uint(n) >> sampleBits)
	stride, count := 1<<shift, (n-1)>>shift+1
	// At first the table holds, for each sample, the offset of the suffix before it.
	table, seen := make([]int, count), make([]int, count)
	for rank, previous := 0, n; rank < n; rank++ {
		offset := s.At(rank)
		i := offset >> shift
		if seen[i]++; seen[i] > stride {
			return new(samples) // entries repeat, and could all fall in the widest gap
		}
		if offset == i<<shift {
			table[i] = previous
		}
		previous = offset
	}
	shared := 0
	for i, previous := range table {
		// Only damage makes a suffix shorter than this. Even then it is not lowered, since
		// the time is linear only if it never falls by more than a stride.
		shared = max(shared-stride, 0)
		if a, b := s.Text[i<<shift:], s.Text[previous:]; shared < min(len(a), len(b)) {
			shared += simd.CommonPrefix(a[shared:], b[shared:])
		}
		table[i] = shared
	}
	return &samples{shift, table}
}
