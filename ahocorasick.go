package strmatch

import (
	"iter"
	"slices"

	"github.com/strmatch/strmatch/internal/index/trie"
	"github.com/strmatch/strmatch/internal/search"
	"github.com/strmatch/strmatch/internal/teach/trace"
)

// AhoCorasick is the algorithm of Aho and Corasick (l'automate-dictionnaire,
// avec fonction de suppléance): [MorrisPratt] for many patterns at once. It
// walks down the trie of the patterns, and where a byte has no edge it falls
// back along failure links. Output links list the patterns that end at a state.
//
// For a text of n bytes, it takes O(n + matches) time.
//
// It is safe for concurrent use. The zero value matches nothing.
type AhoCorasick struct {
	trie    *trie.Trie // a state is a node: a prefix of some pattern
	failure []int32    // by state: its longest proper suffix that is a state
	output  []int32    // by state: the longest pattern that is its suffix, or -1
	next    []int32    // by pattern, the output link: the next one to report at the same end, or -1
	lengths []int32    // by pattern
	maxLen  int
}

// NewAhoCorasick returns the Aho-Corasick matcher for patterns. If a pattern is
// listed twice, each copy is reported. An empty list matches nothing. The error
// wraps [ErrEmptyPattern] if a pattern is empty, or [ErrTooLarge] if the patterns
// total more than 256 MiB.
//
// It takes time linear in that total, and keeps 13 bytes for each state and 8
// for each pattern.
func NewAhoCorasick[T Text](patterns []T) (*AhoCorasick, error) {
	if err := search.CheckPatterns(patterns, search.MaxBytes); err != nil {
		return nil, err
	}
	t, ends := trie.New(patterns)
	a := &AhoCorasick{
		trie:    t,
		failure: make([]int32, t.Len()),
		output:  slices.Repeat([]int32{-1}, int(t.Len())),
		next:    make([]int32, len(patterns)),
		lengths: make([]int32, len(patterns)),
	}
	for p, q := range slices.Backward(ends) {
		a.next[p] = a.output[q]
		a.output[q] = int32(p)
		a.lengths[p] = int32(len(patterns[p]))
		a.maxLen = max(a.maxLen, len(patterns[p]))
	}
	// Breadth first, so that every shorter state already has its links.
	for parent, q := range t.Edges() {
		if parent != 0 {
			a.failure[q] = nextState(a, a.failure[parent], t.Label(q), 0, trace.Off{})
		}
		// The state's own patterns come first, then those of its failure.
		last := &a.output[q]
		for *last >= 0 {
			last = &a.next[*last]
		}
		*last = a.output[a.failure[q]]
	}
	return a, nil
}

// nextState returns the state after letter c, which is at offset j, in state q.
func nextState[M trace.Mode](a *AhoCorasick, q int32, c byte, j int, t trace.Tracer[M]) int32 {
	for {
		child := a.trie.Child(q, c)
		if t.On() {
			t.LookUp(j-int(t.Log().Depths[q]), j, child != 0)
		}
		if child != 0 || q == 0 {
			return child
		}
		q = a.failure[q]
	}
}

func searchAhoCorasick[M trace.Mode](a *AhoCorasick, text []byte, t trace.Tracer[M], yield func(Match) bool) {
	if a.maxLen == 0 {
		return
	}
	if t.On() {
		t.Log().Depths = a.trie.Depths()
	}
	// Invariant: q is the longest suffix of text[:j] that is a state.
	q := int32(0)
	for j, c := range text {
		q = nextState(a, q, c, j, t)
		if t.Stopped() {
			return
		}
		for p := a.output[q]; p >= 0; p = a.next[p] {
			if !yield(Match{j + 1 - int(a.lengths[p]), j + 1, int(p)}) {
				return
			}
		}
	}
}

// patterns rebuilds each pattern from the state at which it ends.
func (a *AhoCorasick) patterns() [][]byte {
	parents := make([]int32, a.trie.Len())
	depths := a.trie.Depths()
	all := make([][]byte, len(a.lengths))
	for parent, q := range a.trie.Edges() {
		parents[q] = parent
		for p := a.output[q]; p >= 0 && a.lengths[p] == depths[q]; p = a.next[p] {
			for v := q; v != 0; v = parents[v] {
				all[p] = append(all[p], a.trie.Label(v))
			}
			slices.Reverse(all[p])
		}
	}
	return all
}

func (a *AhoCorasick) traced(text []byte, t trace.On, yield func(Match) bool) {
	searchAhoCorasick(a, text, t, yield)
}

// Find returns the first match in text, and whether there is one.
func (a *AhoCorasick) Find(text []byte) (Match, bool) {
	var f first
	searchAhoCorasick(a, text, trace.Off{}, f.take)
	return f.match, f.ok
}

// All returns an iterator over the matches in text, overlapping ones too.
func (a *AhoCorasick) All(text []byte) iter.Seq[Match] {
	return func(yield func(Match) bool) { searchAhoCorasick(a, text, trace.Off{}, yield) }
}

// Count returns the number of matches in text, overlapping ones too.
func (a *AhoCorasick) Count(text []byte) int {
	var c counter
	searchAhoCorasick(a, text, trace.Off{}, c.take)
	return int(c)
}

// MaxLen returns the length of the longest pattern.
func (a *AhoCorasick) MaxLen() int { return a.maxLen }
