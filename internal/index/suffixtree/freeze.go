package suffixtree

import "github.com/strmatch/strmatch/internal/simd"

// Freeze prefetches for the branch that is freezeLookAhead places further on. That makes a whole
// build 1.15 to 1.2 times as fast on English. The distance is a guess.
const freezeLookAhead = 16

// Freeze turns the finished tree into a Layout. The builder must not be used afterwards.
//
// It goes breadth first. That needs no stack, and tells early enough which branches come next
// to prefetch them. The layout's own branches serve as the queue: until its turn comes, a
// branch's link field holds the number that the branch has in the builder.
func (b *Builder) Freeze() Layout {
	count := len(b.branches)
	t := Layout{
		Text:          b.Text,
		branches:      make([]Summary, count+1),
		branchLetters: make([]byte, count),
		leaves:        make([]Vertex, 0, len(b.Text)),
		leafLetters:   make([]byte, 0, len(b.Text)),
		bases:         make([]childIndex, 0, count/branchesPerBase+1),
	}
	// Flag each branch that spells a whole suffix, by complementing its depth.
	for _, v := range b.suffixBranches {
		b.branches[v].depth = ^b.branches[v].depth
	}

	newNumber := make([]Vertex, count) // by number in the builder
	queued := 1                        // the root
	var edges []Edge
	for v := range count {
		upcoming := t.branches[min(v+freezeLookAhead, queued-1)].link
		simd.PrefetchOne(&b.branches[upcoming])

		old := t.branches[v].link
		n := &b.branches[old]
		newNumber[old] = Vertex(v)
		depth := max(n.depth, ^n.depth)
		t.branches[v] = Summary{depth: depth, First: n.start, link: n.link}
		t.beginChildren(v, queued)

		edges = edges[:0]
		if spellsSuffix := n.depth < 0; spellsSuffix {
			edges = append(edges, Edge{endMark, Leaf(len(b.Text) - int(depth))})
		}
		edges = b.AppendEdges(edges, old)
		sortEdges(edges)
		for _, e := range edges {
			if e.Child.IsLeaf() {
				t.leaves = append(t.leaves, e.Child)
				t.leafLetters = append(t.leafLetters, e.letter)
			} else {
				t.branches[queued].link = e.Child
				t.branchLetters[queued] = e.letter
				queued++
			}
		}
	}
	t.beginChildren(count, count)
	t.summarize(newNumber)
	return t
}

// beginChildren records that v's children begin at firstBranch, and at the next leaf to be added.
func (t *Layout) beginChildren(v, firstBranch int) {
	if v%branchesPerBase == 0 {
		t.bases = append(t.bases, childIndex{branch: firstBranch, leaf: len(t.leaves)})
	}
	base := t.bases[v/branchesPerBase]
	t.branches[v].firstBranch = uint16(firstBranch - base.branch)
	t.branches[v].firstLeaf = uint16(len(t.leaves) - base.leaf)
}

// summarize sets the Count and Last of each branch from those of its children, and renumbers
// its suffix link. Going backwards meets every child before its parent.
func (t *Layout) summarize(newNumber []Vertex) {
	for v := Vertex(len(newNumber) - 1); v >= Root; v-- {
		simd.PrefetchOne(&newNumber[t.branches[max(v-freezeLookAhead, 0)].link])
		from, to := t.firstChildren(v), t.firstChildren(v+1)
		count := int32(to.leaf - from.leaf)
		var last int32
		for _, child := range t.leaves[from.leaf:to.leaf] {
			last = max(last, int32(child.Suffix()))
		}
		for _, child := range t.branches[from.branch:to.branch] {
			count += child.Count
			last = max(last, child.Last)
		}
		n := &t.branches[v]
		n.Count = count
		n.Last = last
		n.link = newNumber[n.link]
	}
}

// sortEdges sorts by letter. It is an insertion sort, since nearly all branches have two or
// three edges. It is stable, which keeps the end mark before a real zero byte.
func sortEdges(edges []Edge) {
	for i := 1; i < len(edges); i++ {
		for k := i; k > 0 && edges[k].letter < edges[k-1].letter; k-- {
			edges[k], edges[k-1] = edges[k-1], edges[k]
		}
	}
}
