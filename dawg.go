package strmatch

import (
	"slices"

	"github.com/strmatch/strmatch/internal/fanout"
)

// A dawg (directed acyclic word graph) is the suffix automaton of a word: the
// minimal automaton that accepts its suffixes. A state stands for the factors
// that end at the same set of positions. State 0 is the start; no arrow leads
// to it.
type dawg struct {
	states []dawgState
	arrows fanout.Table
}

type dawgState struct {
	arrows fanout.List
	length int32 // of the state's longest factor
	link   int32 // the state of that factor's longest suffix in another state; -1 at the start
	final  bool
}

// newDAWG builds the automaton one letter at a time, as Blumer et al. and
// Crochemore do, in time linear in the word.
func newDAWG(word []byte) *dawg {
	d := &dawg{states: make([]dawgState, 0, 2*len(word)+1)}
	last := d.add(dawgState{link: -1})
	for _, c := range word {
		last = d.extend(last, c)
	}
	for q := last; q >= 0; q = d.states[q].link {
		d.states[q].final = true
	}
	return &dawg{slices.Clone(d.states), d.arrows.Clone()} // without the room to grow
}

func (d *dawg) add(s dawgState) int32 {
	d.states = append(d.states, s)
	return int32(len(d.states) - 1)
}

// next returns the state after letter c in state q, or 0 if there is none.
func (d *dawg) next(q int32, c byte) int32 { return d.arrows.Get(d.states[q].arrows, c) }

// redirect points at a state the arrows by c that lead to old, or to nowhere if
// old is 0, from p on along the links. It returns the first state that has another.
func (d *dawg) redirect(p int32, c byte, old, target int32) int32 {
	for ; p >= 0 && d.next(p, c) == old; p = d.states[p].link {
		d.states[p].arrows = d.arrows.Put(d.states[p].arrows, c, target)
	}
	return p
}

// extend appends c to the word whose state is last, and returns the state of
// the longer word.
func (d *dawg) extend(last int32, c byte) int32 {
	whole := d.add(dawgState{length: d.states[last].length + 1})
	// The suffixes that were never followed by c now are, here only.
	p := d.redirect(last, c, 0, whole)
	if p < 0 {
		return whole
	}
	q, length := d.next(p, c), d.states[p].length+1
	if long := d.states[q]; long.length > length {
		// Only the shorter factors of q end here too: they get their own state.
		short := d.add(dawgState{arrows: d.arrows.Copy(long.arrows), length: length, link: long.link})
		d.redirect(p, c, q, short)
		d.states[q].link, q = short, short
	}
	d.states[whole].link = q
	return whole
}

// byLength returns the states of a word of n letters, shortest first, so that
// each comes after its link.
func (d *dawg) byLength(n int) []int32 {
	next := make([]int32, n+2)
	for _, s := range d.states {
		next[s.length+1]++
	}
	for length := range n {
		next[length+1] += next[length]
	}
	order := make([]int32, len(d.states))
	for q, s := range d.states {
		order[next[s.length]] = int32(q)
		next[s.length]++
	}
	return order
}
