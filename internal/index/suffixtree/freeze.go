package suffixtree

import (
	"github.com/strmatch/strmatch/internal/simd"
)

// layoutAhead is how many branches in advance the layout prefetches.
const layoutAhead = 16

// Freeze lays the finished tree out for queries. Going breadth first needs no
// stack, and tells which branches come next in time to prefetch them.
func (b *Builder) Freeze() Layout {
	count := len(b.branches)
	t := Layout{
		Text:          b.Text,
		branches:      make([]Summary, count+1),
		branchLetters: make([]byte, count),
		leaves:        make([]Vertex, 0, len(b.Text)),
		leafLetters:   make([]byte, 0, len(b.Text)),
		bases:         make([]childRange, 0, count/branchesPerBase+1),
	}
	for _, v := range b.marked {
		b.branches[v].depth ^= -1 // the sign is the mark
	}
	// Until its turn, a branch's link holds its number in the builder.
	queued, renumbered := 1, make([]Vertex, count)
	var edges []Edge
	for v := range count {
		simd.PrefetchOne(&b.branches[t.branches[min(v+layoutAhead, queued-1)].link])
		old := t.branches[v].link
		n := &b.branches[old]
		renumbered[old] = Vertex(v)
		t.branches[v] = Summary{depth: max(n.depth, ^n.depth), First: n.start, link: n.link}
		t.beginChildren(v, queued)

		edges = edges[:0]
		if n.depth < 0 {
			edges = append(edges, Edge{0, Leaf(len(b.Text) - int(^n.depth))})
		}
		edges = b.AppendEdges(edges, old)
		for _, e := range sortEdges(edges) {
			if e.Child.IsLeaf() {
				t.leaves, t.leafLetters = append(t.leaves, e.Child), append(t.leafLetters, e.letter)
			} else {
				t.branches[queued].link, t.branchLetters[queued] = e.Child, e.letter
				queued++
			}
		}
	}
	t.beginChildren(count, count)
	t.sumUp(renumbered)
	return t
}

// beginChildren notes that v's children begin at a branch and at the next leaf.
func (t *Layout) beginChildren(v, branch int) {
	if v%branchesPerBase == 0 {
		t.bases = append(t.bases, childRange{branch, len(t.leaves)})
	}
	base := t.bases[v/branchesPerBase]
	t.branches[v].branches, t.branches[v].leaves = uint16(branch-base.branches), uint16(len(t.leaves)-base.leaves)
}

// sumUp completes the branches from the deepest up.
func (t *Layout) sumUp(renumbered []Vertex) {
	for v := Vertex(len(renumbered) - 1); v >= Root; v-- {
		simd.PrefetchOne(&renumbered[t.branches[max(v-layoutAhead, 0)].link])
		from, to := t.childrenFrom(v), t.childrenFrom(v+1)
		count, last := int32(to.leaves-from.leaves), int32(0)
		for _, child := range t.leaves[from.leaves:to.leaves] {
			last = max(last, int32(^child))
		}
		for _, child := range t.branches[from.branches:to.branches] {
			count, last = count+child.Count, max(last, child.Last)
		}
		n := &t.branches[v]
		n.Count, n.Last, n.link = count, last, renumbered[n.link]
	}
}

// sortEdges sorts by letter. It is stable, which keeps the end mark before NUL.
func sortEdges(edges []Edge) []Edge {
	const few = 24 // nearly all branches have two or three, too few to be worth a call
	if len(edges) <= few {
		for i := 1; i < len(edges); i++ {
			for k := i; k > 0 && edges[k].letter < edges[k-1].letter; k-- {
				edges[k], edges[k-1] = edges[k-1], edges[k]
			}
		}
		return edges
	}
	// But for the end mark, which is first, no two edges have the same letter.
	var byLetter [256]Vertex
	for _, e := range edges[1:] {
		byLetter[e.letter] = e.Child
	}
	first := edges[0]
	edges = edges[:0]
	for c, child := range byLetter {
		if c == int(first.letter) {
			edges = append(edges, first)
		}
		if child != 0 {
			edges = append(edges, Edge{byte(c), child})
		}
	}
	return edges
}
