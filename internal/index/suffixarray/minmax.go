package suffixarray

import "math"

// The first and last occurrences of a pattern are the minimum and maximum of a range of the
// array. This file answers such range queries in O(log n) time.

// A minMax is the least and the greatest of some offsets.
type minMax struct{ min, max int }

func (m minMax) join(other minMax) minMax {
	return minMax{min(m.min, other.min), max(m.max, other.max)}
}

const (
	// Each leaf of the tree covers ranksPerLeaf ranks. That makes the tree a sixteenth of
	// the size of an array of 4-byte entries.
	ranksPerLeaf = 128
	// A range of up to maxScannedRanks is simply read, so that a program that looks up only
	// rare patterns never builds the tree. The limit is a guess.
	maxScannedRanks = 4 * ranksPerLeaf
)

// A minMaxTree is a segment tree. With n leaves, node n+i is leaf i, and each node i
// from 1 to n-1 joins nodes 2i and 2i+1.
type minMaxTree []minMax

func (s *Table) buildMinMaxTree() *minMaxTree {
	leaves := s.Len() / ranksPerLeaf
	tree := make(minMaxTree, 2*leaves)
	for i := range leaves {
		tree[leaves+i] = s.scanMinMax(i*ranksPerLeaf, (i+1)*ranksPerLeaf)
	}
	for i := leaves - 1; i > 0; i-- {
		tree[i] = tree[2*i].join(tree[2*i+1])
	}
	return &tree
}

// joinLeaves joins m with the leaves from lo up to hi.
func (tree minMaxTree) joinLeaves(m minMax, lo, hi int) minMax {
	lo += len(tree) / 2
	hi += len(tree) / 2
	for lo < hi {
		// Take the node at each end, and go up a level. Joining a node twice does no harm.
		m = m.join(tree[lo]).join(tree[hi-1])
		lo, hi = (lo+1)/2, hi/2
	}
	return m
}

// scanMinMax reads the entries of the ranks from lo up to hi.
func (s *Table) scanMinMax(lo, hi int) minMax {
	m := minMax{min: math.MaxInt, max: -1}
	for rank := lo; rank < hi; rank++ {
		offset := s.Order.At(rank)
		m = m.join(minMax{offset, offset})
	}
	return m
}

// FirstAndLast returns the offsets of the first and last occurrences of pattern, or -1 for both.
func (s *Table) FirstAndLast(pattern []byte) (first, last int) {
	if len(pattern) == 0 {
		return 0, s.Len()
	}
	lo, hi := s.Ranks(pattern)
	if lo == hi {
		return -1, -1
	}
	if s.Borrowed || hi-lo <= maxScannedRanks {
		m := s.scanMinMax(lo, hi)
		return s.validOffset(m.min, len(pattern)), s.validOffset(m.max, len(pattern))
	}
	// Read the two ends of the range, and ask the tree about the whole leaves between them.
	loLeaf, hiLeaf := lo/ranksPerLeaf+1, hi/ranksPerLeaf
	m := s.scanMinMax(lo, loLeaf*ranksPerLeaf).join(s.scanMinMax(hiLeaf*ranksPerLeaf, hi))
	m = s.minMaxTree.Get(s.buildMinMaxTree).joinLeaves(m, loLeaf, hiLeaf)
	return m.min, m.max
}
