package multi

import (
	"slices"

	"github.com/strmatch/strmatch/internal/index/trie"
)

// An automaton is Aho and Corasick's, arranged to give the longest pattern at each
// position. A state is a node of the patterns' trie, and stands for the bytes on the path
// to that node.
//
// When positions are ends, this is the textbook's automaton and its output function.
//
// When positions are starts, think of each start as a thread that walks down the trie as
// the text is read. The live threads are the current state and its chain of failure links,
// oldest first. A thread dies when it has no edge for the next byte, and the longest
// pattern on its path is then the answer for its start.
//
// The usual walk along failure links meets the threads that die before the oldest
// survivor. But younger threads can die too. With the patterns "abcd" and "b", the text
// "abc" keeps the thread at "a" alive while the thread at "b" dies, unseen. The table
// hidden leads straight to such threads, past any survivors. Each start dies once, so
// listing all the deaths takes linear time.
type automaton struct {
	trie *trie.Trie
	fold [256]byte // maps a byte of the text to a label of the trie

	// The rest is indexed by state.

	fail []int32
	// longest is the longest pattern that is a suffix of the state, or, when positions are
	// starts, a prefix of it.
	longest []int32
	// hidden is the oldest of the younger threads that die with a pattern as the state is
	// entered from its parent, or root if none does. It is nil when positions are ends.
	hidden []int32
	depths depths // likewise
}

// root is the state in which no thread is alive. No edge leads to it, so it also stands for
// a missing edge.
const root = 0

func (d *Dictionary) automaton() *automaton {
	return d.lazyAutomaton.Get(func() *automaton { return newAutomaton(d) })
}

// newAutomaton builds the automaton of the patterns that d can report.
func newAutomaton(d *Dictionary) *automaton {
	patterns := make([][]byte, d.list.Len())
	for p := range d.list.Len() {
		if d.trie.Holds(p) {
			patterns[p] = d.list.Pattern(p)
		}
	}
	t, stateOf := trie.New(patterns)
	a := &automaton{
		trie:    t,
		fail:    make([]int32, t.Len()),
		longest: slices.Repeat([]int32{none}, int(t.Len())),
	}
	for p, state := range stateOf {
		if state != root {
			a.longest[state] = int32(p)
		}
	}
	for c := range a.fold {
		a.fold[c] = d.list.Fold(byte(c))
	}

	for parent, state := range t.Edges() {
		if parent != root {
			a.fail[state] = a.step(a.fail[parent], t.Label(state))
		}
		if a.longest[state] != none {
			continue
		}
		if d.byStart() {
			a.longest[state] = a.longest[parent]
		} else {
			a.longest[state] = a.longest[a.fail[state]]
		}
	}
	if d.byStart() {
		a.depths = newDepths(t)
		a.linkHiddenThreads()
	}
	return a
}

// step returns the state after reading label.
func (a *automaton) step(state int32, label byte) int32 {
	for {
		next := a.trie.Child(state, label)
		if next != root || state == root {
			return next
		}
		state = a.fail[state]
	}
}

func (a *automaton) linkHiddenThreads() {
	a.hidden = make([]int32, a.trie.Len())
	for parent, state := range a.trie.Edges() {
		if parent == root {
			continue
		}
		label := a.trie.Label(state)
		// Unless a thread dies with a pattern before the next survivor, the answer is the
		// survivor's own.
		a.hidden[state] = a.hidden[a.fail[state]]
		thread := a.fail[parent]
		for thread != root && a.trie.Child(thread, label) == root {
			if a.longest[thread] != none {
				a.hidden[state] = thread
				break
			}
			thread = a.fail[thread]
		}
	}
}

func (a *automaton) size() int {
	return a.trie.Size() + a.depths.size() + 4*(cap(a.fail)+cap(a.longest)+cap(a.hidden))
}

// depths stores the depth of each state in about a byte. States are numbered breadth
// first, so the depth grows by at most 255 within a group of 256 states.
type depths struct {
	ofGroup []int32 // the depth of the first state of each group
	excess  []uint8 // how much deeper each state is than the first of its group
}

func newDepths(t *trie.Trie) depths {
	d := depths{ofGroup: make([]int32, t.Len()/256+1), excess: make([]uint8, t.Len())}
	for parent, state := range t.Edges() {
		depth := int32(d.of(parent) + 1)
		if state%256 == 0 {
			d.ofGroup[state/256] = depth
		}
		d.excess[state] = uint8(depth - d.ofGroup[state/256])
	}
	return d
}

func (d *depths) of(state int32) int { return int(d.ofGroup[state>>8]) + int(d.excess[state]) }

func (d *depths) size() int { return 4*cap(d.ofGroup) + cap(d.excess) }
