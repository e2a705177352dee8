package suffixtree

import (
	"iter"

	"github.com/strmatch/strmatch/internal/index/fanout"
)

// A Layout is a finished tree, arranged for queries.
type Layout struct {
	Text []byte
	// Branches and leaves are numbered separately, both breadth first. So the children of
	// a branch are one range of branches and one range of leaves, and each range ends where
	// that of the next branch begins. An extra branch at the end closes the last ranges.
	branches      []Summary
	leaves        []Vertex
	branchLetters []byte       // by branch, the first byte of the edge that leads to it
	leafLetters   []byte       // the same by leaf, or endMark
	bases         []childIndex // where the children of every branchesPerBase-th branch begin
}

// endMark is the letter stored for an edge that has only the end mark. Such an edge comes
// before any that begins with a real zero byte.
const endMark = 0

// A Summary describes a branch of a Layout.
type Summary struct {
	depth                  int32
	Count, First, Last     int32 // of the occurrences of the string that the branch spells
	link                   Vertex
	firstBranch, firstLeaf uint16 // where its children begin, counted from its base
}

// A branch has at most 257 children, so those of branchesPerBase branches can be counted in
// 16 bits. That saves four bytes a branch.
const branchesPerBase = 128

// A childIndex is an index into a Layout's branches, and an index into its leaves.
type childIndex struct{ branch, leaf int }

// Empty returns the tree of the empty text.
func Empty() *Layout { return &Layout{branches: make([]Summary, 2), bases: make([]childIndex, 1)} }

// firstChildren returns where the children of branch v begin.
func (t *Layout) firstChildren(v Vertex) childIndex {
	base := t.bases[v/branchesPerBase]
	n := &t.branches[v]
	return childIndex{branch: base.branch + int(n.firstBranch), leaf: base.leaf + int(n.firstLeaf)}
}

// Summary describes v. For a leaf it sets only the depth and the occurrences.
func (t *Layout) Summary(v Vertex) Summary {
	if v.IsLeaf() {
		start := int32(v.Suffix())
		return Summary{depth: int32(len(t.Text)) - start, Count: 1, First: start, Last: start}
	}
	return t.branches[v]
}

// Branches returns the number of branches, the root included.
func (t *Layout) Branches() int { return max(len(t.branches)-1, 0) }

// Link returns the suffix link of branch v.
func (t *Layout) Link(v Vertex) Vertex { return t.branches[v].link }

// Spelt returns the string that v spells.
func (t *Layout) Spelt(v Vertex) []byte {
	n := t.Summary(v)
	return t.Text[n.First:][:n.depth:n.depth]
}

// Child returns the child of v whose edge begins with c, or None.
func (t *Layout) Child(v Vertex, c byte) Vertex {
	if v.IsLeaf() {
		return None
	}
	from, to := t.firstChildren(v), t.firstChildren(v+1)
	if i := fanout.Find(t.branchLetters[from.branch:to.branch], c); i >= 0 {
		return Vertex(from.branch + i)
	}
	if c == endMark && from.leaf < to.leaf {
		// A leaf that is no deeper than v hangs by the end mark, not by a zero byte.
		if t.Summary(t.leaves[from.leaf]).depth == t.branches[v].depth {
			from.leaf++
		}
	}
	if i := fanout.Find(t.leafLetters[from.leaf:to.leaf], c); i >= 0 {
		return t.leaves[from.leaf+i]
	}
	return None
}

// Starts returns the offsets of the suffixes below branch v, in no particular order.
func (t *Layout) Starts(v Vertex) []int {
	// Go down a level at a time. The children of a range of branches are ranges too.
	starts := make([]int, 0, t.branches[v].Count)
	for lo, hi := v, v+1; lo < hi; {
		from, to := t.firstChildren(lo), t.firstChildren(hi)
		for _, child := range t.leaves[from.leaf:to.leaf] {
			starts = append(starts, child.Suffix())
		}
		lo, hi = Vertex(from.branch), Vertex(to.branch)
	}
	return starts
}

// Children yields the children of branch v in lexicographic order.
func (t *Layout) Children(v Vertex) iter.Seq[Vertex] {
	return func(yield func(Vertex) bool) {
		// Merge the range of branches with the range of leaves.
		at, to := t.firstChildren(v), t.firstChildren(v+1)
		for at != to {
			child := Vertex(at.branch)
			leafIsNext := at.branch == to.branch ||
				at.leaf < to.leaf && t.leafLetters[at.leaf] <= t.branchLetters[at.branch]
			if leafIsNext {
				child = t.leaves[at.leaf]
				at.leaf++
			} else {
				at.branch++
			}
			if !yield(child) {
				return
			}
		}
	}
}
