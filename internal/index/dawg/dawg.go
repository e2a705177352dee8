// Package dawg builds the directed acyclic word graph (DAWG) of a string, also called its
// suffix automaton. BDM and SuffixAutomaton in package strmatch run on it.
//
// The graph is the minimal automaton that accepts the suffixes of the string. Each state
// stands for the substrings that end at the same set of positions. In "abb":
//
//	state   substrings   end after   link
//	0       (empty)      0 1 2 3
//	1       a            1           0
//	2       ab           2           4
//	3       abb, bb      3           4
//	4       b            2 3         0
//
// The substrings of a state are suffixes of one another, with consecutive lengths. Its
// suffix link leads to the state of the next shorter suffix, so the links form a tree.
//
// The construction is that of Blumer, Blumer, Haussler, Ehrenfeucht, Chen and Seiferas,
// "The smallest automaton recognizing the subwords of a text" (1985).
package dawg

import (
	"slices"

	"github.com/strmatch/strmatch/internal/index/fanout"
)

// A Graph is the suffix automaton of a string. State 0 is the start. No arrow leads to
// the start, so as the target of an arrow 0 means none.
type Graph struct {
	States []State
	Arrows fanout.Table
}

// A State is a state of a Graph.
type State struct {
	Arrows fanout.List
	Length int32 // of the state's longest substring
	Link   int32 // the suffix link, or -1 for the start
	Final  bool  // whether the state's substrings are suffixes of the whole string
}

// New builds the automaton of word, one byte at a time, in linear time.
func New(word []byte) *Graph {
	d := &Graph{States: make([]State, 0, 2*len(word)+1)}
	last := d.add(State{Link: -1})
	for _, c := range word {
		last = d.extend(last, c)
	}
	for q := last; q >= 0; q = d.States[q].Link {
		d.States[q].Final = true
	}
	// Cloning frees the capacity that was reserved for growth.
	return &Graph{States: slices.Clone(d.States), Arrows: d.Arrows.Clone()}
}

func (d *Graph) add(s State) int32 {
	d.States = append(d.States, s)
	return int32(len(d.States) - 1)
}

// Next returns the state after byte c in state q, or 0 if there is none.
func (d *Graph) Next(q int32, c byte) int32 { return d.Arrows.Get(d.States[q].Arrows, c) }

// redirect follows the suffix links from p for as long as the arrow labelled c leads to
// old, and points each such arrow at target. If old is 0, it adds the missing arrows.
// It returns the state at which it stopped, or -1 if it went past the start.
func (d *Graph) redirect(p int32, c byte, old, target int32) int32 {
	for ; p >= 0 && d.Next(p, c) == old; p = d.States[p].Link {
		d.States[p].Arrows = d.Arrows.Put(d.States[p].Arrows, c, target)
	}
	return p
}

// extend appends c to the word whose state is last, and returns the state of
// the longer word.
func (d *Graph) extend(last int32, c byte) int32 {
	whole := d.add(State{Length: d.States[last].Length + 1})
	// Each suffix that was never followed by c now is, at the new end only.
	p := d.redirect(last, c, 0, whole)
	if p < 0 {
		return whole
	}
	q := d.Next(p, c)
	length := d.States[p].Length + 1
	if long := d.States[q]; long.Length > length {
		// Only the substrings of q up to that length occur at the new end. Split them
		// off into a state of their own.
		short := d.add(State{Arrows: d.Arrows.Copy(long.Arrows), Length: length, Link: long.Link})
		d.redirect(p, c, q, short)
		d.States[q].Link = short
		q = short
	}
	d.States[whole].Link = q
	return whole
}

// ByLength returns the states in order of Length, so each state comes after its link.
// n is the length of the string. The method is counting sort.
func (d *Graph) ByLength(n int) []int32 {
	next := make([]int32, n+2)
	for _, s := range d.States {
		next[s.Length+1]++
	}
	for length := range n {
		next[length+1] += next[length]
	}
	order := make([]int32, len(d.States))
	for q, s := range d.States {
		order[next[s.Length]] = int32(q)
		next[s.Length]++
	}
	return order
}
