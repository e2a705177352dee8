package strmatch

import (
	"github.com/strmatch/strmatch/internal/index/offsets"
	"github.com/strmatch/strmatch/internal/index/suffixtree"
	"github.com/strmatch/strmatch/internal/lazy"
	"github.com/strmatch/strmatch/internal/simd"
)

// A SuffixTree (l'arbre des suffixes) is the compacted trie of the non-empty
// suffixes of a text, each followed by an end mark that is smaller than every
// byte. It is a [TextIndex], and can be walked from its [SuffixTree.Root].
// [NewMcCreight] and [NewUkkonen] build the same tree.
//
// For a pattern of m bytes, a query takes O(m) time plus the size of its answer.
// The tree keeps about 20 bytes for each byte of text, and at most 31.
//
// It is safe for concurrent use. The zero value is the tree of the empty text.
type SuffixTree struct{ layout suffixtree.Layout }

var emptyTree lazy.Value[suffixtree.Layout]

// built returns t's layout, or that of the empty text if t is nil or the zero value.
func (t *SuffixTree) built() *suffixtree.Layout {
	if t == nil || t.layout.Branches() == 0 {
		return emptyTree.Get(suffixtree.Empty)
	}
	return &t.layout
}

// locus follows pattern down from the root of a tree, which may be finished or still
// growing. It returns the length of the longest prefix of pattern that is in the tree,
// and the first vertex that spells at least that prefix.
func locus(
	pattern []byte,
	childOf func(suffixtree.Vertex, byte) suffixtree.Vertex,
	speltBy func(suffixtree.Vertex) []byte,
) (v suffixtree.Vertex, length int) {
	for length < len(pattern) {
		child := childOf(v, pattern[length])
		if child == suffixtree.None {
			break
		}
		v = child
		spelt := speltBy(v)
		length++ // childOf has matched the first byte of the edge
		length += simd.CommonPrefix(spelt[length:], pattern[length:])
		if length < len(spelt) {
			break
		}
	}
	return v, length
}

func (t *SuffixTree) locus(pattern []byte) (v suffixtree.Vertex, length int) {
	return locus(pattern, t.built().Child, t.layout.Spelt)
}

// Len returns the length of the text.
func (t *SuffixTree) Len() int { return len(t.layout.Text) }

// Contains reports whether pattern occurs.
func (t *SuffixTree) Contains(pattern []byte) bool { return t.LongestPrefix(pattern) == len(pattern) }

// LongestPrefix returns the length of the longest prefix of pattern that occurs.
func (t *SuffixTree) LongestPrefix(pattern []byte) int {
	_, length := t.locus(pattern)
	return length
}

// summary returns the count, first and last of pattern's occurrences.
func (t *SuffixTree) summary(pattern []byte) suffixtree.Summary {
	switch v, length := t.locus(pattern); {
	case length < len(pattern):
		return suffixtree.Summary{First: -1, Last: -1}
	case v != suffixtree.Root:
		return t.layout.Summary(v)
	}
	return suffixtree.Summary{Count: int32(t.Len() + 1), Last: int32(t.Len())}
}

// Count returns the number of occurrences of pattern.
func (t *SuffixTree) Count(pattern []byte) int { return int(t.summary(pattern).Count) }

// First returns the offset of the first occurrence of pattern, or -1.
func (t *SuffixTree) First(pattern []byte) int { return int(t.summary(pattern).First) }

// Last returns the offset of the last occurrence of pattern, or -1.
func (t *SuffixTree) Last(pattern []byte) int { return int(t.summary(pattern).Last) }

// Locate returns the offsets of the occurrences of pattern in ascending order,
// or nil.
func (t *SuffixTree) Locate(pattern []byte) []int {
	v, length := t.locus(pattern)
	switch {
	case length < len(pattern):
		return nil
	case v == suffixtree.Root:
		return offsets.Every(t.Len())
	case v.IsLeaf():
		return []int{v.Suffix()}
	}
	return offsets.Ascending(t.layout.Starts(v))
}
