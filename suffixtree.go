package strmatch

import (
	"slices"

	"github.com/strmatch/strmatch/internal/fanout"
	"github.com/strmatch/strmatch/internal/simd"
)

// A SuffixTree (l'arbre des suffixes) is the compacted trie of the non-empty
// suffixes of a text, each followed by an end mark that is smaller than every
// byte. It is a [TextIndex], and can be walked from its [SuffixTree.Root].
// [NewMcCreight] and [NewUkkonen] build the same one.
//
// For a pattern of m letters, a query takes O(m) time plus the size of its
// answer. The tree keeps at most 30 bytes a letter.
//
// It is safe for concurrent use. The zero value is the tree of the empty text.
type SuffixTree struct {
	text []byte
	// The branches are in preorder, so those of a subtree are consecutive, and so
	// are their edges. One more at the end closes the last one's edges.
	branches []treeBranch
	letters  []byte   // by edge; the end mark's is 0
	children []vertex // by edge
}

type treeBranch struct {
	depth       int32
	first, last int32 // occurrences of what it spells
	link        vertex
	edges       int32 // where its edges begin
}

var emptyTree = SuffixTree{branches: make([]treeBranch, 2)}

func (t *SuffixTree) built() *SuffixTree {
	if t == nil || t.branches == nil {
		return &emptyTree
	}
	return t
}

func (t *SuffixTree) edgesOf(v vertex) (lo, hi int) {
	return int(t.branches[v].edges), int(t.branches[v+1].edges)
}

// branch describes any vertex as if it were a branch, but for a leaf's links.
func (t *SuffixTree) branch(v vertex) treeBranch {
	if v.isLeaf() {
		return treeBranch{depth: int32(len(t.text) - int(^v)), first: int32(^v), last: int32(^v)}
	}
	return t.branches[v]
}

func (t *SuffixTree) spelt(v vertex) []byte {
	n := t.branch(v)
	return t.text[n.first:][:n.depth:n.depth]
}

// edgeBy returns the edge of branch v that begins with c, or -1.
func (t *SuffixTree) edgeBy(v vertex, c byte) int {
	lo, hi := t.edgesOf(v)
	if c == 0 && lo < hi && t.branch(t.children[lo]).depth == t.branches[v].depth {
		lo++ // the end mark is no letter
	}
	if i := fanout.Find(t.letters[lo:hi], c); i >= 0 {
		return lo + i
	}
	return -1
}

// A locus is where the reading of a pattern stopped.
type locus struct {
	length int    // how much of the pattern was read
	vertex vertex // the first that spells at least that much
	after  vertex // the first branch past that one's subtree
}

func (t *SuffixTree) read(pattern []byte) locus {
	t = t.built()
	at := locus{after: vertex(len(t.branches) - 1)}
	for at.length < len(pattern) && !at.vertex.isLeaf() && at.length == int(t.branches[at.vertex].depth) {
		e := t.edgeBy(at.vertex, pattern[at.length])
		if e < 0 {
			break
		}
		_, hi := t.edgesOf(at.vertex)
		if i := slices.IndexFunc(t.children[e+1:hi], func(v vertex) bool { return !v.isLeaf() }); i >= 0 {
			at.after = t.children[e+1+i]
		}
		at.vertex = t.children[e]
		if at.length++; at.length < int(t.branch(at.vertex).depth) {
			at.length += simd.CommonPrefix(t.spelt(at.vertex)[at.length:], pattern[at.length:])
		}
	}
	return at
}

// below returns the children of all the edges under a branch.
func (t *SuffixTree) below(at locus) []vertex {
	return t.children[t.branches[at.vertex].edges:t.branches[at.after].edges]
}

// Len returns the length of the text.
func (t *SuffixTree) Len() int { return len(t.text) }

// Contains reports whether pattern occurs.
func (t *SuffixTree) Contains(pattern []byte) bool { return t.LongestPrefix(pattern) == len(pattern) }

// LongestPrefix returns the length of the longest prefix of pattern that occurs.
func (t *SuffixTree) LongestPrefix(pattern []byte) int { return t.read(pattern).length }

// Count returns the number of occurrences of pattern.
func (t *SuffixTree) Count(pattern []byte) int {
	switch at := t.read(pattern); {
	case at.length < len(pattern):
		return 0
	case at.vertex == root:
		return t.Len() + 1
	case at.vertex.isLeaf():
		return 1
	default: // each edge leads to a leaf or to one of the other branches
		return len(t.below(at)) - int(at.after-at.vertex-1)
	}
}

func (t *SuffixTree) extent(pattern []byte) extent {
	switch at := t.read(pattern); {
	case at.length < len(pattern):
		return extent{-1, -1}
	case at.vertex == root:
		return extent{0, t.Len()}
	default:
		n := t.branch(at.vertex)
		return extent{int(n.first), int(n.last)}
	}
}

// First returns the offset of the first occurrence of pattern, or -1.
func (t *SuffixTree) First(pattern []byte) int { return t.extent(pattern).first }

// Last returns the offset of the last occurrence of pattern, or -1.
func (t *SuffixTree) Last(pattern []byte) int { return t.extent(pattern).last }

// Locate returns the offsets of the occurrences of pattern in ascending order,
// or nil.
func (t *SuffixTree) Locate(pattern []byte) (starts []int) {
	at := t.read(pattern)
	switch {
	case at.length < len(pattern):
		return nil
	case at.vertex == root:
		return everyPosition(t.Len())
	case at.vertex.isLeaf():
		return []int{int(^at.vertex)}
	}
	for _, v := range t.below(at) {
		if v.isLeaf() {
			starts = append(starts, int(^v))
		}
	}
	return ascending(starts)
}
