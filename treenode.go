package strmatch

import (
	"iter"

	"github.com/strmatch/strmatch/internal/index/suffixtree"
)

// A Node is a node of a [SuffixTree]. It spells the string on the path from the
// root to it. It is either a leaf, which spells a suffix, or a branch. Two Nodes are
// equal if they are the same node of the same tree.
//
// Its methods take constant time. The slices that they return are parts of the
// text, and must not be modified.
//
// The zero value is a root with no children.
type Node struct {
	tree   *SuffixTree
	vertex suffixtree.Vertex
}

// Root returns the node that spells the empty string.
func (t *SuffixTree) Root() Node { return Node{t, suffixtree.Root} }

// IsLeaf reports whether n is a leaf. The root never is.
func (n Node) IsLeaf() bool { return n.vertex.IsLeaf() }

// Path returns what n spells: the labels from the root, without the end mark.
func (n Node) Path() []byte { return n.tree.built().Spelt(n.vertex) }

// Depth returns the length of Path.
func (n Node) Depth() int { return len(n.Path()) }

// Offset returns the position of a leaf's suffix, or for a branch that of the
// first occurrence of Path.
func (n Node) Offset() int { return int(n.tree.built().Summary(n.vertex).First) }

// Link returns the target of n's suffix link (lien suffixe), which spells Path
// without its first byte. The link of a leaf is the leaf of the next suffix. The
// link of the last leaf is the root, and so is the link of the root.
func (n Node) Link() Node {
	switch {
	case n.Depth() <= 1:
		return Node{n.tree, suffixtree.Root}
	case n.IsLeaf():
		return Node{n.tree, suffixtree.Leaf(n.Offset() + 1)}
	}
	return Node{n.tree, n.tree.layout.Link(n.vertex)}
}

// Children returns an iterator over n's edges in lexicographic order: the label
// of each, and the node that it leads to. Labels leave out the end mark, so if
// Path is a suffix, the first edge has an empty label and leads to its leaf.
func (n Node) Children() iter.Seq2[[]byte, Node] {
	return func(yield func([]byte, Node) bool) {
		if n.IsLeaf() {
			return
		}
		t := n.tree.built()
		for child := range t.Children(n.vertex) {
			if !yield(t.Spelt(child)[n.Depth():], Node{n.tree, child}) {
				return
			}
		}
	}
}

// Child returns the child whose edge begins with c, and whether there is one.
func (n Node) Child(c byte) (Node, bool) {
	if child := n.tree.built().Child(n.vertex, c); child != suffixtree.None {
		return Node{n.tree, child}, true
	}
	return Node{}, false
}
