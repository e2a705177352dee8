package suffixtree

import (
	"github.com/strmatch/strmatch/internal/index/fanout"
	"github.com/strmatch/strmatch/internal/simd"
)

// Both ways to build a suffix tree wait for memory at nearly every step, since
// each step needs the one before. Scouts hide that wait. Each walks the tree
// roughly as a later stretch of suffixes will, and they take turns, so that their
// cache misses overlap. They only read: the tree is the same without them.

const (
	scouts           = 16
	suffixesPerScout = 48
	// stepsPerScout bounds their time where the tree is deep.
	stepsPerScout = 4 * suffixesPerScout
	// A tree with fewer than cachedBranches is in the cache anyway.
	cachedBranches = 1 << 16
)

type scout struct {
	suffix, end int
	at          Vertex // the last branch known to be on the suffix's path
	next        Vertex // the branch that is being fetched
	listFetched bool   // and so are its overflowing edges
}

// lookAhead sends out the scouts, if a suffix is past what they have covered.
func (b *Builder) lookAhead(suffix int) {
	if suffix >= b.scouted && len(b.branches) >= cachedBranches {
		b.sendScouts(suffix)
	}
}

func (b *Builder) sendScouts(from int) {
	b.scouted = from + scouts*suffixesPerScout
	if b.scouted > len(b.Text) {
		return
	}
	var team [scouts]scout
	for i := range team {
		team[i] = scout{suffix: from + i*suffixesPerScout, end: from + (i+1)*suffixesPerScout}
	}
	for out, steps := len(team), 0; out > 0 && steps < stepsPerScout; steps++ {
		for i := out - 1; i >= 0; i-- {
			if b.stepScout(&team[i]); team[i].suffix == team[i].end {
				out--
				team[i] = team[out]
			}
		}
	}
}

// stepScout goes down one edge, or on to the next suffix. It trusts an edge whose
// last letter is right.
func (b *Builder) stepScout(s *scout) {
	n := &b.branches[s.next]
	depth := int(n.depth)
	if end := s.suffix + depth; end < len(b.Text) && (s.next == s.at || b.Text[end-1] == b.Text[int(n.start)+depth-1]) {
		s.at = s.next
		if s.listFetched = !s.listFetched && n.overflows(); s.listFetched {
			b.overflow.Prefetch(fanout.List(n.children[3]))
			return
		}
		child := b.Child(s.at, b.Text[end])
		if child > Root {
			s.next = child
			simd.PrefetchOne(&b.branches[child])
			return
		}
		simd.PrefetchOne(&b.Text[min(max(int(^child), 0)+depth, end)])
	}
	s.suffix, s.at = s.suffix+1, b.branches[s.at].link
	s.next = s.at
	simd.PrefetchOne(&b.branches[s.next])
}
