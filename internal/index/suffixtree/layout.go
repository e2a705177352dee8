package suffixtree

import (
	"iter"

	"github.com/strmatch/strmatch/internal/index/fanout"
)

// A Layout is a finished tree, arranged for queries.
type Layout struct {
	Text []byte
	// Nodes are numbered breadth first, branches and leaves apart, so a branch's
	// children are a range of each. One more branch closes the last one's ranges.
	branches      []Summary
	leaves        []Vertex
	branchLetters []byte // the first letter of the edge into each
	leafLetters   []byte // likewise, with 0 for the end mark
	bases         []childRange
}

// A Summary describes a branch of a Layout.
type Summary struct {
	depth              int32
	Count, First, Last int32 // of the occurrences of what it spells
	link               Vertex
	branches, leaves   uint16 // where its children begin, past the base
}

// branchesPerBase is few enough that their children can be counted in 16 bits.
const branchesPerBase = 128

// A childRange is one end of a branch's two ranges of children.
type childRange struct{ branches, leaves int }

// Empty returns the tree of the empty text.
func Empty() Layout { return Layout{branches: make([]Summary, 2), bases: make([]childRange, 1)} }

func (t *Layout) childrenFrom(v Vertex) childRange {
	base, n := t.bases[v/branchesPerBase], &t.branches[v]
	return childRange{base.branches + int(n.branches), base.leaves + int(n.leaves)}
}

// Summary describes any vertex as if it were a branch, but for a leaf's links.
func (t *Layout) Summary(v Vertex) Summary {
	if v.IsLeaf() {
		return Summary{depth: int32(len(t.Text) - int(^v)), Count: 1, First: int32(^v), Last: int32(^v)}
	}
	return t.branches[v]
}

// Branches returns the number of branches, the root included.
func (t *Layout) Branches() int { return max(len(t.branches)-1, 0) }

// Link returns the suffix link of branch v.
func (t *Layout) Link(v Vertex) Vertex { return t.branches[v].link }

// Spelt returns the word on the path to v.
func (t *Layout) Spelt(v Vertex) []byte {
	n := t.Summary(v)
	return t.Text[n.First:][:n.depth:n.depth]
}

// Child returns the child of v whose edge begins with c, or 0.
func (t *Layout) Child(v Vertex, c byte) Vertex {
	if v.IsLeaf() {
		return 0
	}
	from, to := t.childrenFrom(v), t.childrenFrom(v+1)
	if i := fanout.Find(t.branchLetters[from.branches:to.branches], c); i >= 0 {
		return Vertex(from.branches + i)
	}
	if c == 0 && from.leaves < to.leaves && t.Summary(t.leaves[from.leaves]).depth == t.branches[v].depth {
		from.leaves++ // the end mark is no letter
	}
	if i := fanout.Find(t.leafLetters[from.leaves:to.leaves], c); i >= 0 {
		return t.leaves[from.leaves+i]
	}
	return 0
}

// Starts returns the suffixes below branch v, in no order.
func (t *Layout) Starts(v Vertex) []int {
	// The children of a range of branches are ranges too.
	starts := make([]int, 0, t.branches[v].Count)
	for lo, hi := v, v+1; lo < hi; {
		from, to := t.childrenFrom(lo), t.childrenFrom(hi)
		for _, child := range t.leaves[from.leaves:to.leaves] {
			starts = append(starts, int(^child))
		}
		lo, hi = Vertex(from.branches), Vertex(to.branches)
	}
	return starts
}

// Children yields the children of branch v in lexicographic order.
func (t *Layout) Children(v Vertex) iter.Seq[Vertex] {
	return func(yield func(Vertex) bool) {
		for at, to := t.childrenFrom(v), t.childrenFrom(v+1); at != to; {
			child := Vertex(at.branches)
			if at.branches == to.branches || at.leaves < to.leaves && t.leafLetters[at.leaves] <= t.branchLetters[child] {
				child = t.leaves[at.leaves]
				at.leaves++
			} else {
				at.branches++
			}
			if !yield(child) {
				return
			}
		}
	}
}
