// Package trie builds the trie of a list of patterns in five bytes a node.
//
// Nodes are numbered breadth first from the root, 0, and siblings in the order
// of their labels. A node's children are therefore consecutive, and a loop over
// the numbers meets each node after all the shallower ones. For "ab", "ac" and "b":
//
//	node          0   1   2   3   4
//	spells            a   b   ab  ac
//	first child   1   3   5   5   5
//
// A node stores only its label and its first child. Its children end where those of
// the next node begin.
package trie

import (
	"iter"
	"slices"

	"github.com/strmatch/strmatch/internal/index/fanout"
)

// A Trie is immutable once built.
type Trie struct {
	first  []int32 // the children of v are first[v] up to first[v+1]
	labels []byte  // of the edge into each node
	// root repeats the root's children, by label, since most look-ups start there. It makes
	// Aho-Corasick 1.4 times as fast on English.
	root [256]int32
}

// New returns the trie of the patterns and the node at which each one ends.
// The empty pattern ends at the root.
// It takes time linear in their total length, which must be less than 2^31.
func New[T ~string | ~[]byte](patterns []T) (t *Trie, ends []int32) {
	t = &Trie{labels: []byte{0}}
	ends = make([]int32, len(patterns))
	// All the patterns go down together, one level at a time. Invariant: live has a
	// step for each pattern of at least depth bytes, in the order of their nodes.
	live := make([]step, 0, len(patterns))
	for i, p := range patterns {
		if len(p) > 0 {
			live = append(live, step{pattern: int32(i), label: p[0]})
		}
	}
	spare := make([]step, len(live))
	for depth := 1; len(live) > 0; depth++ {
		kept := live[:0]
		for len(live) > 0 {
			// The first n steps leave the same node. Give it a child for each distinct label.
			n := 1
			for n < len(live) && live[n].node == live[0].node {
				n++
			}
			sortByLabel(live[:n], spare)
			t.openNode(live[0].node)
			previous := -1
			for _, s := range live[:n] {
				if int(s.label) != previous {
					previous = int(s.label)
					t.labels = append(t.labels, s.label)
				}
				node := int32(len(t.labels) - 1)
				if p := patterns[s.pattern]; len(p) > depth {
					kept = append(kept, step{s.pattern, node, p[depth]})
				} else {
					ends[s.pattern] = node
				}
			}
			live = live[n:]
		}
		live = kept
	}
	t.openNode(int32(len(t.labels)))
	// Cloning frees the spare capacity that append left.
	t.first = slices.Clone(t.first)
	t.labels = slices.Clone(t.labels)
	for v := t.first[0]; v < t.first[1]; v++ {
		t.root[t.labels[v]] = v
	}
	return t, ends
}

// A step is a pattern about to leave a node by a label.
type step struct {
	pattern, node int32
	label         byte
}

// openNode makes the nodes added next the children of v. Any earlier node that
// was not opened is a leaf.
func (t *Trie) openNode(v int32) {
	for len(t.first) <= int(v) {
		t.first = append(t.first, int32(len(t.labels)))
	}
}

// At least minCountingSort steps are sorted by counting. That keeps the time linear, and builds
// the trie of 100,000 pieces of English 2.2 times as fast. For fewer steps, clearing 256 counters
// costs more than comparing. The limit itself is a guess.
const minCountingSort = 32

// sortByLabel sorts steps. It may overwrite spare, which must be at least as long.
func sortByLabel(steps, spare []step) {
	if len(steps) < minCountingSort {
		slices.SortFunc(steps, func(a, b step) int { return int(a.label) - int(b.label) })
		return
	}
	var next [257]int32
	for _, s := range steps {
		next[int(s.label)+1]++
	}
	for c := range 256 {
		next[c+1] += next[c]
	}
	for _, s := range steps {
		spare[next[s.label]] = s
		next[s.label]++
	}
	copy(steps, spare)
}

// Len returns the number of nodes.
func (t *Trie) Len() int32 { return int32(len(t.labels)) }

// Children returns the range of v's children, from lo up to hi.
func (t *Trie) Children(v int32) (lo, hi int32) { return t.first[v], t.first[v+1] }

// Edges yields the parent and the child of each edge, in the order of the children.
func (t *Trie) Edges() iter.Seq2[int32, int32] {
	return func(yield func(parent, child int32) bool) {
		for parent := range t.Len() {
			for child := t.first[parent]; child < t.first[parent+1]; child++ {
				if !yield(parent, child) {
					return
				}
			}
		}
	}
}

// Depths returns the depth of each node.
func (t *Trie) Depths() []int32 {
	depths := make([]int32, t.Len())
	for parent, child := range t.Edges() {
		depths[child] = depths[parent] + 1
	}
	return depths
}

// Label returns the label of the edge into v.
func (t *Trie) Label(v int32) byte { return t.labels[v] }

// Child returns the child of v labelled c, or 0.
func (t *Trie) Child(v int32, c byte) int32 {
	if v == 0 {
		return t.root[c]
	}
	lo, hi := t.Children(v)
	if i := fanout.Find(t.labels[lo:hi], c); i >= 0 {
		return lo + int32(i)
	}
	return 0
}

// Size returns the bytes of memory that t holds.
func (t *Trie) Size() int { return 4*cap(t.first) + cap(t.labels) + 4*len(t.root) }
