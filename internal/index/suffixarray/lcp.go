package suffixarray

import (
	"iter"

	"github.com/strmatch/strmatch/internal/index/offsets"
	"github.com/strmatch/strmatch/internal/simd"
)

// LCP returns the length of the prefix that the suffix of a rank shares with the
// suffix of the previous rank. It returns 0 for rank 0.
func (s *Table) LCP(rank int) int {
	if s.Borrowed {
		return s.sampledLCP(rank)
	}
	return s.lcpTable().At(rank)
}

// LCPs yields each rank with its LCP.
func (s *Table) LCPs() iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		var table *offsets.Array
		if !s.Borrowed {
			table = s.lcpTable()
		}
		for rank := range s.Len() {
			var shared int
			if table != nil {
				shared = table.At(rank)
			} else {
				shared = s.sampledLCP(rank)
			}
			if !yield(rank, shared) {
				return
			}
		}
	}
}

func (s *Table) lcpTable() *offsets.Array { return s.lcp.Get(s.buildLCP) }

// buildLCP first computes the LCPs in text order, as Kärkkäinen, Manzini and Puglisi do.
// Dropping the first byte of a suffix lowers its LCP by at most 1. So each comparison starts
// nearly where the previous one ended, and together they take linear time.
func (s *Table) buildLCP() *offsets.Array {
	n := s.Len()
	// For each suffix, note the suffix of the previous rank.
	byOffset := offsets.MakeLike(&s.Order)
	previous := -1
	for rank := range n {
		offset := s.Order.At(rank)
		byOffset.Set(offset, previous)
		previous = offset
	}
	// Replace each note with the LCP of the two suffixes.
	shared := 0
	for offset := range n {
		var a, b []byte
		if previous := byOffset.At(offset); previous >= 0 {
			a, b = s.suffix(offset), s.suffix(previous)
		}
		shared = max(min(shared-1, len(a), len(b)), 0)
		shared += simd.CommonPrefix(a[shared:], b[shared:])
		byOffset.Set(offset, shared)
	}
	byRank := offsets.MakeLike(&s.Order)
	for rank := range n {
		byRank.Set(rank, byOffset.At(s.Order.At(rank)))
	}
	return &byRank
}
