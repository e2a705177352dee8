package strmatch

import (
	"slices"

	"github.com/strmatch/strmatch/internal/huge"
)

// freeze lays the finished tree out for queries, and spoils the builder. It keeps
// its own stack, as a tree can be as deep as its text is long.
func (b *treeBuilder) freeze() *SuffixTree {
	count, edgeCount := len(b.branches), len(b.branches)-1+len(b.text)
	t := &SuffixTree{
		text:     b.text,
		branches: huge.Make[treeBranch](count + 1)[:0],
		letters:  huge.Make[byte](edgeCount)[:0],
		children: huge.Make[vertex](edgeCount)[:0],
	}
	for _, v := range b.marked {
		b.branches[v].depth ^= -1 // the sign is the mark
	}
	var edges []edge
	// The stack has the edges whose children are branches yet to be numbered.
	for v, stack := root, []int32{}; ; {
		n := &b.branches[v]
		depth, from := max(n.depth, ^n.depth), len(t.children)
		t.branches = append(t.branches, treeBranch{depth: depth, first: n.start, link: n.link, edges: int32(from)})
		n.start = int32(len(t.branches) - 1)

		if edges = b.appendEdges(edges[:0], v); n.depth < 0 {
			t.letters, t.children = append(t.letters, 0), append(t.children, leaf(len(b.text)-int(depth)))
		}
		slices.SortFunc(edges, func(x, y edge) int { return int(x.letter) - int(y.letter) })
		for _, e := range edges {
			t.letters, t.children = append(t.letters, e.letter), append(t.children, e.child)
		}
		for e := len(t.children) - 1; e >= from; e-- {
			if !t.children[e].isLeaf() {
				stack = append(stack, int32(e))
			}
		}
		if len(stack) == 0 {
			break
		}
		next := &t.children[stack[len(stack)-1]]
		v, *next, stack = *next, vertex(len(t.branches)), stack[:len(stack)-1]
	}
	t.branches = append(t.branches, treeBranch{edges: int32(edgeCount)})

	for v := range count {
		t.branches[v].link = vertex(b.branches[t.branches[v].link].start)
	}
	for v := vertex(count - 1); v >= root; v-- {
		lo, hi := t.edgesOf(v)
		for _, child := range t.children[lo:hi] {
			t.branches[v].last = max(t.branches[v].last, t.branch(child).last)
		}
	}
	return t
}
