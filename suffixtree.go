package strmatch

import (
	"github.com/strmatch/strmatch/internal/fanout"
	"github.com/strmatch/strmatch/internal/simd"
)

// A SuffixTree (l'arbre des suffixes) is the compacted trie of the non-empty
// suffixes of a text, each followed by an end mark that is smaller than every
// byte. It is a [TextIndex], and can be walked from its [SuffixTree.Root].
// [NewMcCreight] and [NewUkkonen] build the same one.
//
// For a pattern of m letters, a query takes O(m) time plus the size of its
// answer. The tree keeps about 20 bytes a letter, and at most 31.
//
// It is safe for concurrent use. The zero value is the tree of the empty text.
type SuffixTree struct {
	text []byte
	// Nodes are numbered breadth first, branches and leaves apart, so a branch's
	// children are a range of each. One more branch closes the last one's ranges.
	branches      []treeBranch
	leaves        []vertex
	branchLetters []byte // the first letter of the edge into each
	leafLetters   []byte // likewise, with 0 for the end mark
	bases         []childRange
}

type treeBranch struct {
	depth              int32
	count, first, last int32 // of the occurrences of what it spells
	link               vertex
	branches, leaves   uint16 // where its children begin, past the base
}

// branchesPerBase is few enough that their children can be counted in 16 bits.
const branchesPerBase = 128

// A childRange is one end of a branch's two ranges of children.
type childRange struct{ branches, leaves int }

var emptyTree = SuffixTree{branches: make([]treeBranch, 2), bases: make([]childRange, 1)}

func (t *SuffixTree) built() *SuffixTree {
	if t == nil || t.branches == nil {
		return &emptyTree
	}
	return t
}

func (t *SuffixTree) childrenFrom(v vertex) childRange {
	base, n := t.bases[v/branchesPerBase], &t.branches[v]
	return childRange{base.branches + int(n.branches), base.leaves + int(n.leaves)}
}

// branch describes any vertex as if it were a branch, but for a leaf's links.
func (t *SuffixTree) branch(v vertex) treeBranch {
	if v.isLeaf() {
		return treeBranch{depth: int32(len(t.text) - int(^v)), count: 1, first: int32(^v), last: int32(^v)}
	}
	return t.branches[v]
}

func (t *SuffixTree) spelt(v vertex) []byte {
	n := t.branch(v)
	return t.text[n.first:][:n.depth:n.depth]
}

// child returns the child of v whose edge begins with c, or 0.
func (t *SuffixTree) child(v vertex, c byte) vertex {
	if v.isLeaf() {
		return 0
	}
	from, to := t.childrenFrom(v), t.childrenFrom(v+1)
	if i := fanout.Find(t.branchLetters[from.branches:to.branches], c); i >= 0 {
		return vertex(from.branches + i)
	}
	if c == 0 && from.leaves < to.leaves && t.branch(t.leaves[from.leaves]).depth == t.branches[v].depth {
		from.leaves++ // the end mark is no letter
	}
	if i := fanout.Find(t.leafLetters[from.leaves:to.leaves], c); i >= 0 {
		return t.leaves[from.leaves+i]
	}
	return 0
}

// locus returns the length of the longest prefix of pattern that is in a tree,
// finished or not, and the first vertex that spells at least that much.
func locus(pattern []byte, childOf func(vertex, byte) vertex, speltBy func(vertex) []byte) (v vertex, length int) {
	for length < len(pattern) {
		child := childOf(v, pattern[length])
		if child == 0 {
			break
		}
		spelt := speltBy(child)
		v, length = child, length+1+simd.CommonPrefix(spelt[length+1:], pattern[length+1:])
		if length < len(spelt) {
			break
		}
	}
	return v, length
}

func (t *SuffixTree) locus(pattern []byte) (v vertex, length int) {
	return locus(pattern, t.built().child, t.spelt)
}

// Len returns the length of the text.
func (t *SuffixTree) Len() int { return len(t.text) }

// Contains reports whether pattern occurs.
func (t *SuffixTree) Contains(pattern []byte) bool { return t.LongestPrefix(pattern) == len(pattern) }

// LongestPrefix returns the length of the longest prefix of pattern that occurs.
func (t *SuffixTree) LongestPrefix(pattern []byte) int {
	_, length := t.locus(pattern)
	return length
}

// summary returns the count, first and last of pattern's occurrences.
func (t *SuffixTree) summary(pattern []byte) treeBranch {
	switch v, length := t.locus(pattern); {
	case length < len(pattern):
		return treeBranch{first: -1, last: -1}
	case v != root:
		return t.branch(v)
	}
	return treeBranch{count: int32(t.Len() + 1), last: int32(t.Len())}
}

// Count returns the number of occurrences of pattern.
func (t *SuffixTree) Count(pattern []byte) int { return int(t.summary(pattern).count) }

// First returns the offset of the first occurrence of pattern, or -1.
func (t *SuffixTree) First(pattern []byte) int { return int(t.summary(pattern).first) }

// Last returns the offset of the last occurrence of pattern, or -1.
func (t *SuffixTree) Last(pattern []byte) int { return int(t.summary(pattern).last) }

// Locate returns the offsets of the occurrences of pattern in ascending order,
// or nil.
func (t *SuffixTree) Locate(pattern []byte) []int {
	v, length := t.locus(pattern)
	switch {
	case length < len(pattern):
		return nil
	case v == root:
		return everyPosition(t.Len())
	case v.isLeaf():
		return []int{int(^v)}
	}
	// The children of a range of branches are ranges too.
	starts := make([]int, 0, t.branches[v].count)
	for lo, hi := v, v+1; lo < hi; {
		from, to := t.childrenFrom(lo), t.childrenFrom(hi)
		for _, child := range t.leaves[from.leaves:to.leaves] {
			starts = append(starts, int(^child))
		}
		lo, hi = vertex(from.branches), vertex(to.branches)
	}
	return ascending(starts)
}
