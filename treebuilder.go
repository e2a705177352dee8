package strmatch

import (
	"encoding/binary"
	"math"
	"math/bits"

	"github.com/strmatch/strmatch/internal/fanout"
	"github.com/strmatch/strmatch/internal/huge"
)

// maxTreeText keeps nodes and edges to 32-bit numbers, and a growing tree within
// what the machine can address.
const maxTreeText = min(1<<29, math.MaxInt>>7)

func checkTreeText(length int) error {
	if length > maxTreeText {
		return tooLarge(length, maxTreeText, "bytes of text for a suffix tree")
	}
	return nil
}

// A vertex is a branching node's number, or ^i for the leaf of suffix i.
// The root is 0, which as a child means none.
type vertex int32

const root vertex = 0

func leaf(suffix int) vertex { return ^vertex(suffix) }

func (v vertex) isLeaf() bool { return v < 0 }

// A branch spells text[start:start+depth], at its first occurrence. An edge's
// label is what the child spells past its parent's depth.
//
// A branch fills half a cache line, since the cache misses are what building
// costs. If it has more children than fit, the last place holds a list in the
// builder's overflow table, and its letter repeats the first.
type branch struct {
	start, depth int32
	link         vertex
	letters      [4]byte
	children     [4]vertex
}

func (n *branch) overflows() bool { return n.letters[3] == n.letters[0] && n.children[3] != 0 }

// place returns the first place with letter c, or 4, without a branch to mispredict.
func (n *branch) place(c byte) int {
	const ones = 0x01010101
	differ := binary.LittleEndian.Uint32(n.letters[:]) ^ uint32(c)*ones
	return bits.TrailingZeros32((differ-ones)&^differ&(ones<<7)) / 8
}

// A treeBuilder is a suffix tree while it grows: what McCreight's algorithm and
// Ukkonen's have in common.
type treeBuilder struct {
	text     []byte
	branches []branch
	overflow fanout.Table
	marked   []vertex // the branches that spell a suffix, and so have a leaf by the end mark
	scouted  int      // see lookAhead
}

// newTreeBuilder returns a root, with room for as many branches as text can need.
func newTreeBuilder(text []byte) treeBuilder {
	return treeBuilder{text: text, branches: huge.Make[branch](len(text) + 1)[:1]}
}

func (b *treeBuilder) start(v vertex) int {
	if v.isLeaf() {
		return int(^v)
	}
	return int(b.branches[v].start)
}

func (b *treeBuilder) depth(v vertex) int {
	if v.isLeaf() {
		return len(b.text) - int(^v)
	}
	return int(b.branches[v].depth)
}

func (b *treeBuilder) spelt(v vertex) []byte { return b.text[b.start(v):][:b.depth(v)] }

// child returns the child of branch v whose edge begins with c, or 0.
func (b *treeBuilder) child(v vertex, c byte) vertex {
	n := &b.branches[v]
	if i := n.place(c); i < len(n.children) {
		return n.children[i]
	}
	if n.overflows() {
		return vertex(b.overflow.Get(fanout.List(n.children[3]), c))
	}
	return 0
}

// attach makes child the child of branch v by letter c, in place of any other.
func (b *treeBuilder) attach(v vertex, c byte, child vertex) {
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
	n.letters[3], n.children[3] = n.letters[0], vertex(b.overflow.Put(more, c, int32(child)))
}

// An edge leads to a child by a first letter.
type edge struct {
	letter byte
	child  vertex
}

// appendEdges appends the edges of branch v, in no order.
func (b *treeBuilder) appendEdges(edges []edge, v vertex) []edge {
	n := &b.branches[v]
	for i, child := range n.children {
		if i == 3 && n.overflows() {
			for letter, child := range b.overflow.Edges(fanout.List(child)) {
				edges = append(edges, edge{letter, vertex(child)})
			}
		} else if child != 0 {
			edges = append(edges, edge{n.letters[i], child})
		}
	}
	return edges
}

// split puts a new branch at a depth on the edge from parent to child, whose
// first letter is c.
func (b *treeBuilder) split(parent vertex, c byte, child vertex, depth int) vertex {
	start, fork := b.start(child), vertex(len(b.branches))
	b.branches = append(b.branches, branch{start: int32(start), depth: int32(depth)})
	b.attach(fork, b.text[start+depth], child)
	b.attach(parent, c, fork)
	return fork
}

// descend follows text[suffix:suffix+depth], which must be in the tree, from a
// branch on its path. It reads only the first letter of each edge. It returns the
// last branch on the path and, if the path ends inside an edge, the child below.
func (b *treeBuilder) descend(v vertex, suffix, depth int) (last, below vertex) {
	for b.depth(v) < depth {
		child := b.child(v, b.text[suffix+b.depth(v)])
		if child.isLeaf() || b.depth(child) > depth {
			return v, child
		}
		v = child
	}
	return v, 0
}

// addLeaf hangs a suffix from the branch where it leaves the tree.
func (b *treeBuilder) addLeaf(v vertex, suffix int) {
	b.lookAhead(suffix)
	if next := suffix + b.depth(v); next < len(b.text) {
		b.attach(v, b.text[next], leaf(suffix))
	} else {
		b.marked = append(b.marked, v)
	}
}
