package suffixes

import (
	"github.com/strmatch/strmatch/internal/offsets"
	"github.com/strmatch/strmatch/internal/simd"
)

// LCP returns, by rank, the length of the prefix that a suffix shares with the
// one before it.
func (s *Table) LCP() *offsets.Array { return s.lcp.Get(s.buildLCP) }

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
