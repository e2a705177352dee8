package suffixarray

import "math"

// An extent is the least and the greatest of some offsets.
type extent struct{ first, last int }

var noExtent = extent{math.MaxInt, -1}

func (e extent) join(other extent) extent {
	return extent{min(e.first, other.first), max(e.last, other.last)}
}

const (
	// extremesBlock ranks share a leaf of the tree of extremes.
	extremesBlock = 128
	// Up to fewRanks, reading them all is quick and needs no table.
	fewRanks = 4 * extremesBlock
)

// extremes is a segment tree over the blocks of a suffix array: with n blocks,
// node n+b is block b, and node i joins nodes 2i and 2i+1.
type extremes []extent

func (s *Table) buildExtremes() *extremes {
	blocks := s.Len() / extremesBlock
	tree := make(extremes, 2*blocks)
	for b := range blocks {
		tree[blocks+b] = s.readExtent(b*extremesBlock, (b+1)*extremesBlock)
	}
	for i := blocks - 1; i > 0; i-- {
		tree[i] = tree[2*i].join(tree[2*i+1])
	}
	return &tree
}

func (s *Table) readExtent(lo, hi int) extent {
	e := noExtent
	for rank := lo; rank < hi; rank++ {
		offset := s.Order.At(rank)
		e = e.join(extent{offset, offset})
	}
	return e
}

// Extremes returns the first and last occurrences of pattern, or -1 for both.
func (s *Table) Extremes(pattern []byte) (first, last int) {
	e := s.extent(pattern)
	return e.first, e.last
}

func (s *Table) extent(pattern []byte) extent {
	if len(pattern) == 0 {
		return extent{0, s.Len()}
	}
	lo, hi := s.Ranks(pattern)
	switch {
	case lo == hi:
		return extent{-1, -1}
	case s.Borrowed:
		e := s.readExtent(lo, hi)
		return extent{s.inside(e.first, len(pattern)), s.inside(e.last, len(pattern))}
	case hi-lo <= fewRanks:
		return s.readExtent(lo, hi)
	}
	from, to := lo/extremesBlock+1, hi/extremesBlock
	e := s.readExtent(lo, from*extremesBlock).join(s.readExtent(to*extremesBlock, hi))
	tree := *s.extremes.Get(s.buildExtremes)
	for from, to = from+len(tree)/2, to+len(tree)/2; from < to; from, to = (from+1)/2, to/2 {
		e = e.join(tree[from]).join(tree[to-1]) // joining a node twice does no harm
	}
	return e
}
