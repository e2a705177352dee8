package strmatch

import (
	"math"

	"github.com/strmatch/strmatch/internal/index/offsets"
	"github.com/strmatch/strmatch/internal/index/suffixtree"
	"github.com/strmatch/strmatch/internal/view"
)

// An OnlineSuffixTree is a suffix tree that grows with its text, by Ukkonen's
// algorithm. Write some text, ask what occurs so far, and write more. It is a
// [TextIndex] of the text written so far.
//
// For a pattern of m bytes, Contains, First and LongestPrefix take O(m) time.
// Count, Last and Locate cost more: they visit each occurrence, and also scan the
// longest suffix of the text that occurs twice. [OnlineSuffixTree.Tree] returns a
// finished tree, which needs to do neither.
//
// It keeps up to about 40 bytes for each byte of text.
//
// Queries may run concurrently with one another, but not with a write. The zero
// value is the tree of the empty text, ready to use.
type OnlineSuffixTree struct{ tree ukkonen }

// Write appends a copy of p to the text, in amortised O(len(p)) time. If the text
// would pass the limit of [NewUkkonen], it appends nothing and the error wraps
// [ErrTooLarge].
func (t *OnlineSuffixTree) Write(p []byte) (int, error) {
	u := &t.tree
	from := t.Len()
	if err := suffixtree.CheckText(from + min(len(p), math.MaxInt-from)); err != nil {
		return 0, err
	}
	if from == 0 {
		u.Builder = suffixtree.NewBuilder(nil)
	}
	u.Text = append(u.Text, p...)
	for end := from; end < len(u.Text); end++ {
		u.extend(end)
	}
	return len(p), nil
}

// WriteString is like Write.
func (t *OnlineSuffixTree) WriteString(s string) (int, error) { return t.Write(view.Bytes(s)) }

// Len returns the length of the text so far.
func (t *OnlineSuffixTree) Len() int { return len(t.tree.Text) }

// Tree returns the suffix tree of the text so far, in O(Len) time. Later writes
// do not change it.
func (t *OnlineSuffixTree) Tree() *SuffixTree {
	if t.Len() == 0 {
		return new(SuffixTree)
	}
	u := t.tree
	u.Builder = u.Clone()
	return u.finish()
}

func (t *OnlineSuffixTree) locus(pattern []byte) (v suffixtree.Vertex, length int) {
	return locus(pattern, func(v suffixtree.Vertex, c byte) suffixtree.Vertex {
		if v.IsLeaf() || t.Len() == 0 {
			return suffixtree.None
		}
		return t.tree.Child(v, c)
	}, t.tree.Spelt)
}

// Contains reports whether pattern occurs.
func (t *OnlineSuffixTree) Contains(pattern []byte) bool { return t.First(pattern) >= 0 }

// LongestPrefix returns the length of the longest prefix of pattern that occurs.
func (t *OnlineSuffixTree) LongestPrefix(pattern []byte) int {
	_, length := t.locus(pattern)
	return length
}

// First returns the offset of the first occurrence of pattern, or -1.
func (t *OnlineSuffixTree) First(pattern []byte) int {
	switch v, length := t.locus(pattern); {
	case length < len(pattern):
		return -1
	case v != suffixtree.Root:
		return t.tree.Start(v)
	}
	return 0
}

// Count returns the number of occurrences of pattern.
func (t *OnlineSuffixTree) Count(pattern []byte) (count int) {
	if len(pattern) == 0 {
		return t.Len() + 1
	}
	t.visit(pattern, func(int) { count++ })
	return count
}

// Last returns the offset of the last occurrence of pattern, or -1.
func (t *OnlineSuffixTree) Last(pattern []byte) int {
	if i := LastIndex(t.tree.Text[t.tree.suffix:], pattern); i >= 0 {
		return t.tree.suffix + i // later than any leaf
	}
	last := -1
	t.visit(pattern, func(start int) { last = max(last, start) })
	return last
}

// Locate returns the offsets of the occurrences of pattern in ascending order,
// or nil.
func (t *OnlineSuffixTree) Locate(pattern []byte) (starts []int) {
	if len(pattern) == 0 {
		return offsets.Every(t.Len())
	}
	t.visit(pattern, func(start int) { starts = append(starts, start) })
	return offsets.Ascending(starts)
}

// visit calls found for each occurrence of a pattern that is not empty: the leaves
// below it, and those among the suffixes that have no leaf yet.
func (t *OnlineSuffixTree) visit(pattern []byte, found func(start int)) {
	u := &t.tree
	v, length := t.locus(pattern)
	if length < len(pattern) {
		return
	}
	for stack := []suffixtree.Edge{{Child: v}}; len(stack) > 0; {
		v = stack[len(stack)-1].Child
		stack = stack[:len(stack)-1]
		if v.IsLeaf() {
			found(u.Start(v))
		} else {
			stack = u.AppendEdges(stack, v)
		}
	}
	for m := range New(pattern).All(u.Text[u.suffix:]) {
		found(u.suffix + m.Start)
	}
}
