package multi

import (
	"slices"

	"github.com/strmatch/strmatch/internal/index/trie"
)

// An automaton is Aho and Corasick's, arranged to give the longest pattern at
// each anchor. A state is a node of the trie, and 0 is the root.
//
// Anchored at ends, that is the textbook's output function. Anchored at starts,
// think of each start as a thread that walks down the trie. The threads alive
// are the current state and its chain of failure links. When one meets a letter
// it has no edge for, it dies, and the longest pattern on its path is the answer
// for its start. Each start dies once, so listing the deaths takes linear time,
// provided that the survivors between them can be skipped: that is what hidden
// is for.
type automaton struct {
	*trie.Trie
	letters [256]byte // folds the text
	fail    []int32
	// longest is, by state, the longest pattern that is a suffix of it, or, when
	// anchored at starts, a prefix.
	longest []int32
	// hidden is, by state, the deepest shorter thread that dies with a pattern
	// as the state is entered from its parent; 0 if there is none.
	hidden []int32
	// Depth grows by at most one from a state to the next, so a byte a state
	// can hold it as an excess over the first of every 256.
	depthBase   []int32
	depthExcess []uint8
}

// newAutomaton builds the automaton of the patterns that d can report.
func newAutomaton(d *Dict) *automaton {
	patterns := make([][]byte, d.list.Len())
	for p := range d.list.Len() {
		if d.canWin(p) {
			patterns[p] = d.list.Pattern(p)
		}
	}
	t, ends := trie.New(patterns)
	a := &automaton{Trie: t, fail: make([]int32, t.Len()), longest: slices.Repeat([]int32{none}, int(t.Len()))}
	for p, v := range slices.Backward(ends) {
		if v != 0 {
			a.longest[v] = int32(p)
		}
	}
	for c := range a.letters {
		a.letters[c] = d.list.Fold(byte(c))
	}
	if d.atStarts() {
		a.linkStarts()
	} else {
		a.linkEnds()
	}
	return a
}

// step returns the state after letter c in state v.
func (a *automaton) step(v int32, c byte) int32 {
	for ; v != 0; v = a.fail[v] {
		if next := a.Child(v, c); next != 0 {
			return next
		}
	}
	return a.Child(0, c)
}

func (a *automaton) linkEnds() {
	for parent, v := range a.Edges() {
		if parent != 0 {
			a.fail[v] = a.step(a.fail[parent], a.Label(v))
		}
		if a.longest[v] == none {
			a.longest[v] = a.longest[a.fail[v]]
		}
	}
}

func (a *automaton) linkStarts() {
	a.hidden = make([]int32, a.Len())
	a.depthBase, a.depthExcess = make([]int32, a.Len()/256+1), make([]uint8, a.Len())
	for parent, v := range a.Edges() {
		depth := int32(a.depth(parent) + 1)
		if v%256 == 0 {
			a.depthBase[v/256] = depth
		}
		a.depthExcess[v] = uint8(depth - a.depthBase[v/256])

		if a.longest[v] == none {
			a.longest[v] = a.longest[parent]
		}
		if parent == 0 {
			continue
		}
		c, thread := a.Label(v), a.fail[parent]
		a.fail[v] = a.step(thread, c)
		for thread != 0 && a.longest[thread] == none && a.Child(thread, c) == 0 {
			thread = a.fail[thread]
		}
		if thread == 0 || a.Child(thread, c) != 0 {
			thread = a.hidden[a.fail[v]]
		}
		a.hidden[v] = thread
	}
}

// depth is known only when anchored at starts.
func (a *automaton) depth(v int32) int { return int(a.depthBase[v>>8]) + int(a.depthExcess[v]) }

func (a *automaton) size() int {
	return a.Size() + cap(a.depthExcess) +
		4*(cap(a.fail)+cap(a.longest)+cap(a.hidden)+cap(a.depthBase))
}
