// Package dawg builds the directed acyclic word graph of a word, for BDM and the
// suffix automaton.
package dawg

import (
	"slices"

	"github.com/strmatch/strmatch/internal/index/fanout"
)

// A Graph is the minimal automaton that accepts the suffixes of a word. A state
// stands for the factors that end at the same set of positions. State 0 is the
// start; no arrow leads to it.
type Graph struct {
	States []State
	Arrows fanout.Table
}

// A State is a state of a Graph.
type State struct {
	Arrows fanout.List
	Length int32 // of the state's longest factor
	Link   int32 // the state of that factor's longest suffix in another state; -1 at the start
	Final  bool
}

// New builds the automaton one letter at a time, as Blumer et al. and
// Crochemore do, in time linear in the word.
func New(word []byte) *Graph {
	d := &Graph{States: make([]State, 0, 2*len(word)+1)}
	last := d.add(State{Link: -1})
	for _, c := range word {
		last = d.extend(last, c)
	}
	for q := last; q >= 0; q = d.States[q].Link {
		d.States[q].Final = true
	}
	return &Graph{slices.Clone(d.States), d.Arrows.Clone()} // without the room to grow
}

func (d *Graph) add(s State) int32 {
	d.States = append(d.States, s)
	return int32(len(d.States) - 1)
}

// Next returns the state after letter c in state q, or 0 if there is none.
func (d *Graph) Next(q int32, c byte) int32 { return d.Arrows.Get(d.States[q].Arrows, c) }

// redirect points at a state the arrows by c that lead to old, or to nowhere if
// old is 0, from p on along the links. It returns the first state that has another.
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
	// The suffixes that were never followed by c now are, here only.
	p := d.redirect(last, c, 0, whole)
	if p < 0 {
		return whole
	}
	q, length := d.Next(p, c), d.States[p].Length+1
	if long := d.States[q]; long.Length > length {
		// Only the shorter factors of q end here too: they get their own state.
		short := d.add(State{Arrows: d.Arrows.Copy(long.Arrows), Length: length, Link: long.Link})
		d.redirect(p, c, q, short)
		d.States[q].Link, q = short, short
	}
	d.States[whole].Link = q
	return whole
}

// ByLength returns the states of a word of n letters, shortest first, so that
// each comes after its link.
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
