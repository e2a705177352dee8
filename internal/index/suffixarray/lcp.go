package suffixarray

import (
	"iter"

	"github.com/strmatch/strmatch/internal/index/offsets"
	"github.com/strmatch/strmatch/internal/simd"
)

// LCP returns the length of the prefix that the suffix of a rank shares with the
// one before it.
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

// buildLCP goes by way of the table in text order, after Kärkkäinen, Manzini and
// Puglisi. In that order a value is at least the one before less 1, so the
// comparisons take linear time in all.
func (s *Table) buildLCP() *offsets.Array {
	n := s.Len()
	byOffset, byRank := s.Order.Another(), s.Order.Another()
	for rank, previous := 0, -1; rank < n; rank++ {
		offset := s.Order.At(rank)
		byOffset.Set(offset, previous)
		previous = offset
	}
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
	for rank := range n {
		byRank.Set(rank, byOffset.At(s.Order.At(rank)))
	}
	return &byRank
}
