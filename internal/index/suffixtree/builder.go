// Package suffixtree stores suffix trees: a [Builder] while a tree grows, and a [Layout] once
// it is finished. The algorithms that grow them, McCreight's and Ukkonen's, are in package
// strmatch.
//
// A suffix tree is the trie of a text's suffixes, with each chain of only children merged into
// one edge. Every suffix is followed by an end mark, $, so that each has a leaf. For "abab":
//
//	root ─┬─ ab ─┬─ $     leaf 2
//	      │      └─ ab$   leaf 0
//	      └─ b ──┬─ $     leaf 3
//	             └─ ab$   leaf 1
//
// A node spells the string on the path to it, and its depth is the length of that string. A
// node that is not a leaf is a branch. The suffix link of a branch leads to the branch that
// spells the same string without its first byte: here from "ab" to "b".
//
// Edges store no text. A branch records where its string first occurs, and a leaf is only the
// offset of its suffix. An edge's label is what the child spells beyond its parent's depth.
//
// See McCreight, "A space-economical suffix tree construction algorithm" (1976), and Ukkonen,
// "On-line construction of suffix trees" (1995).
package suffixtree

import (
	"encoding/binary"
	"math"
	"math/bits"
	"slices"

	"github.com/strmatch/strmatch/internal/errs"
	"github.com/strmatch/strmatch/internal/index/fanout"
)

// maxText keeps nodes and edges to 32-bit numbers, and a growing tree within
// what the machine can address.
const maxText = min(1<<29, math.MaxInt>>7)

// CheckText returns an error if a text of that length is too long for a tree.
func CheckText(length int) error {
	if length > maxText {
		return errs.Exceeded(length, maxText, "bytes of text for a suffix tree")
	}
	return nil
}

// A Vertex is a branch's number, or ^i for the leaf of suffix i.
type Vertex int32

const (
	// Root is the branch that spells the empty string.
	Root Vertex = 0
	// None stands for a missing child. It can share the root's number, because the root is
	// never a child.
	None Vertex = 0
)

// Leaf returns the leaf of a suffix.
func Leaf(suffix int) Vertex { return ^Vertex(suffix) }

// IsLeaf reports whether v is a leaf.
func (v Vertex) IsLeaf() bool { return v < 0 }

// Suffix returns the offset of the suffix of leaf v. It is negative for a branch.
func (v Vertex) Suffix() int { return int(^v) }

// A branch spells text[start:start+depth], which is the first occurrence of that string.
//
// The time to build a tree goes to cache misses, so a branch and its first few edges fill
// exactly half a cache line. If it has more edges than slots, the last slot holds a list in the
// builder's overflow table instead of a child. That is signalled by giving the last slot the same
// letter as the first, which two real edges never have.
type branch struct {
	start, depth int32
	link         Vertex
	letters      [slots]byte // the first byte of each edge
	children     [slots]Vertex
}

const (
	slots    = 4
	lastSlot = slots - 1
)

func (n *branch) overflows() bool {
	return n.letters[lastSlot] == n.letters[0] && n.children[lastSlot] != None
}

// overflowList returns the list of further edges, for a branch that overflows.
func (n *branch) overflowList() fanout.List { return fanout.List(n.children[lastSlot]) }

// findSlot returns the first slot with letter c, or slots if there is none. It compares all
// four letters at once, so that the CPU has no jump to mispredict.
func (n *branch) findSlot(c byte) int {
	const lowBits, highBits = 0x01010101, 0x80808080
	differences := binary.LittleEndian.Uint32(n.letters[:]) ^ uint32(c)*lowBits
	zeroBytes := (differences - lowBits) &^ differences & highBits // exact for the lowest zero byte
	return bits.TrailingZeros32(zeroBytes) / 8
}

// A Builder is a suffix tree while it grows. It has what McCreight's algorithm and
// Ukkonen's have in common.
type Builder struct {
	Text           []byte
	branches       []branch
	overflow       fanout.Table
	suffixBranches []Vertex // the branches that spell a whole suffix, and so have an edge for the end mark
	prefetchedTo   int      // the first suffix that has not been prefetched for
}

// NewBuilder returns a tree with only a root, and room for as many branches as text can need.
func NewBuilder(text []byte) Builder {
	return Builder{Text: text, branches: make([]branch, 1, len(text)+1)}
}

// Start returns the offset of the first occurrence of the string that v spells.
func (b *Builder) Start(v Vertex) int {
	if v.IsLeaf() {
		return v.Suffix()
	}
	return int(b.branches[v].start)
}

// Depth returns the length of the string that v spells.
func (b *Builder) Depth(v Vertex) int {
	if v.IsLeaf() {
		return len(b.Text) - v.Suffix()
	}
	return int(b.branches[v].depth)
}

// Link returns the suffix link of branch v, which is the root until it is set.
func (b *Builder) Link(v Vertex) Vertex { return b.branches[v].link }

// SetLink sets the suffix link of branch v.
func (b *Builder) SetLink(v, to Vertex) { b.branches[v].link = to }

// Clone returns a copy of b that can be finished and frozen without changing b.
func (b *Builder) Clone() Builder {
	c := *b
	c.branches = slices.Clone(b.branches)
	c.overflow = b.overflow.Clone()
	return c
}

// Spelt returns the string that v spells.
func (b *Builder) Spelt(v Vertex) []byte { return b.Text[b.Start(v):][:b.Depth(v)] }

// Child returns the child of branch v whose edge begins with c, or None.
func (b *Builder) Child(v Vertex, c byte) Vertex {
	n := &b.branches[v]
	if i := n.findSlot(c); i < slots {
		return n.children[i]
	}
	if n.overflows() {
		return Vertex(b.overflow.Get(n.overflowList(), c))
	}
	return None
}

// attach makes child the child of branch v by letter c, in place of any other.
func (b *Builder) attach(v Vertex, c byte, child Vertex) {
	n := &b.branches[v]
	for i, letter := range n.letters {
		if letter == c || n.children[i] == None {
			n.letters[i], n.children[i] = c, child
			return
		}
	}
	list := n.overflowList()
	if !n.overflows() {
		// Move the last slot's edge to a new list.
		list = b.overflow.Put(0, n.letters[lastSlot], int32(n.children[lastSlot]))
		n.letters[lastSlot] = n.letters[0]
	}
	n.children[lastSlot] = Vertex(b.overflow.Put(list, c, int32(child)))
}

// An Edge is a child, and the first byte of the label that leads to it.
type Edge struct {
	letter byte
	Child  Vertex
}

// AppendEdges appends the edges of branch v in no particular order, except for the end mark's.
func (b *Builder) AppendEdges(edges []Edge, v Vertex) []Edge {
	n := &b.branches[v]
	for i, child := range n.children {
		if i == lastSlot && n.overflows() {
			for letter, child := range b.overflow.Edges(n.overflowList()) {
				edges = append(edges, Edge{letter, Vertex(child)})
			}
		} else if child != None {
			edges = append(edges, Edge{n.letters[i], child})
		}
	}
	return edges
}

// Split puts a new branch at a depth on the edge from parent to child, whose
// first letter is c.
func (b *Builder) Split(parent Vertex, c byte, child Vertex, depth int) Vertex {
	start := b.Start(child)
	fork := Vertex(len(b.branches))
	b.branches = append(b.branches, branch{start: int32(start), depth: int32(depth)})
	b.attach(fork, b.Text[start+depth], child)
	b.attach(parent, c, fork)
	return fork
}

// Descend follows text[suffix:suffix+depth], which must be in the tree, from a
// branch on its path. It reads only the first letter of each edge. It returns the
// last branch on the path, and the child below if the path ends inside an edge, or else None.
func (b *Builder) Descend(v Vertex, suffix, depth int) (last, below Vertex) {
	for b.Depth(v) < depth {
		child := b.Child(v, b.Text[suffix+b.Depth(v)])
		if child.IsLeaf() || b.Depth(child) > depth {
			return v, child
		}
		v = child
	}
	return v, None
}

// AddLeaf adds the leaf of a suffix below v, the branch at which the suffix leaves the tree.
func (b *Builder) AddLeaf(v Vertex, suffix int) {
	b.prefetchFrom(suffix)
	if next := suffix + b.Depth(v); next < len(b.Text) {
		b.attach(v, b.Text[next], Leaf(suffix))
	} else {
		b.suffixBranches = append(b.suffixBranches, v)
	}
}
