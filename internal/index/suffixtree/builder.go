// Package suffixtree stores suffix trees: a Builder while one grows, and a Layout once
// it is finished. The algorithms that grow them are in package strmatch.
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

// CheckText refuses a length that a tree cannot hold.
func CheckText(length int) error {
	if length > maxText {
		return errs.Exceeded(length, maxText, "bytes of text for a suffix tree")
	}
	return nil
}

// A Vertex is a branching node's number, or ^i for the leaf of suffix i.
// The root is 0, which as a child means none.
type Vertex int32

// Root is the vertex of the empty word.
const Root Vertex = 0

// Leaf returns the leaf of a suffix.
func Leaf(suffix int) Vertex { return ^Vertex(suffix) }

// IsLeaf reports whether v is a leaf.
func (v Vertex) IsLeaf() bool { return v < 0 }

// A branch spells text[start:start+depth], at its first occurrence. An Edge's
// label is what the child spells past its parent's depth.
//
// A branch fills half a cache line, since the cache misses are what building
// costs. If it has more children than fit, the last place holds a list in the
// builder's overflow table, and its letter repeats the first.
type branch struct {
	start, depth int32
	link         Vertex
	letters      [4]byte
	children     [4]Vertex
}

func (n *branch) overflows() bool { return n.letters[3] == n.letters[0] && n.children[3] != 0 }

// place returns the first place with letter c, or 4, without a branch to mispredict.
func (n *branch) place(c byte) int {
	const ones = 0x01010101
	differ := binary.LittleEndian.Uint32(n.letters[:]) ^ uint32(c)*ones
	return bits.TrailingZeros32((differ-ones)&^differ&(ones<<7)) / 8
}

// A Builder is a suffix tree while it grows: what McCreight's algorithm and
// Ukkonen's have in common.
type Builder struct {
	Text     []byte
	branches []branch
	overflow fanout.Table
	marked   []Vertex // the branches that spell a suffix, and so have a leaf by the end mark
	scouted  int      // see lookAhead
}

// NewBuilder returns a root, with room for as many branches as text can need.
func NewBuilder(text []byte) Builder {
	return Builder{Text: text, branches: make([]branch, 1, len(text)+1)}
}

// Start returns where what v spells first occurs.
func (b *Builder) Start(v Vertex) int {
	if v.IsLeaf() {
		return int(^v)
	}
	return int(b.branches[v].start)
}

// Depth returns the length of what v spells.
func (b *Builder) Depth(v Vertex) int {
	if v.IsLeaf() {
		return len(b.Text) - int(^v)
	}
	return int(b.branches[v].depth)
}

// Link returns the suffix link of branch v, which is the root until it is set.
func (b *Builder) Link(v Vertex) Vertex { return b.branches[v].link }

// SetLink sets the suffix link of branch v.
func (b *Builder) SetLink(v, to Vertex) { b.branches[v].link = to }

// Clone returns a builder that grows apart from b.
func (b *Builder) Clone() Builder {
	c := *b
	c.branches, c.overflow = slices.Clone(b.branches), b.overflow.Clone()
	return c
}

// Spelt returns the word on the path to v.
func (b *Builder) Spelt(v Vertex) []byte { return b.Text[b.Start(v):][:b.Depth(v)] }

// Child returns the child of branch v whose edge begins with c, or 0.
func (b *Builder) Child(v Vertex, c byte) Vertex {
	n := &b.branches[v]
	if i := n.place(c); i < len(n.children) {
		return n.children[i]
	}
	if n.overflows() {
		return Vertex(b.overflow.Get(fanout.List(n.children[3]), c))
	}
	return 0
}

// attach makes child the child of branch v by letter c, in place of any other.
func (b *Builder) attach(v Vertex, c byte, child Vertex) {
	n := &b.branches[v]
	for i, letter := range n.letters {
		if letter == c || n.children[i] == 0 {
			n.letters[i], n.children[i] = c, child
			return
		}
	}
	more := fanout.List(n.children[3])
	if !n.overflows() {
		more = b.overflow.Put(0, n.letters[3], int32(n.children[3]))
	}
	n.letters[3], n.children[3] = n.letters[0], Vertex(b.overflow.Put(more, c, int32(child)))
}

// An Edge leads to a child by a first letter.
type Edge struct {
	letter byte
	Child  Vertex
}

// AppendEdges appends the edges of branch v, in no order.
func (b *Builder) AppendEdges(edges []Edge, v Vertex) []Edge {
	n := &b.branches[v]
	for i, child := range n.children {
		if i == 3 && n.overflows() {
			for letter, child := range b.overflow.Edges(fanout.List(child)) {
				edges = append(edges, Edge{letter, Vertex(child)})
			}
		} else if child != 0 {
			edges = append(edges, Edge{n.letters[i], child})
		}
	}
	return edges
}

// Split puts a new branch at a depth on the edge from parent to child, whose
// first letter is c.
func (b *Builder) Split(parent Vertex, c byte, child Vertex, depth int) Vertex {
	start, fork := b.Start(child), Vertex(len(b.branches))
	b.branches = append(b.branches, branch{start: int32(start), depth: int32(depth)})
	b.attach(fork, b.Text[start+depth], child)
	b.attach(parent, c, fork)
	return fork
}

// Descend follows text[suffix:suffix+depth], which must be in the tree, from a
// branch on its path. It reads only the first letter of each edge. It returns the
// last branch on the path and, if the path ends inside an edge, the child below.
func (b *Builder) Descend(v Vertex, suffix, depth int) (last, below Vertex) {
	for b.Depth(v) < depth {
		child := b.Child(v, b.Text[suffix+b.Depth(v)])
		if child.IsLeaf() || b.Depth(child) > depth {
			return v, child
		}
		v = child
	}
	return v, 0
}

// AddLeaf hangs a suffix from the branch where it leaves the tree.
func (b *Builder) AddLeaf(v Vertex, suffix int) {
	b.lookAhead(suffix)
	if next := suffix + b.Depth(v); next < len(b.Text) {
		b.attach(v, b.Text[next], Leaf(suffix))
	} else {
		b.marked = append(b.marked, v)
	}
}
