package strmatch

import "github.com/strmatch/strmatch/internal/fanout"

// A dawg (directed acyclic word graph) is the suffix automaton of a word: the
// minimal automaton that accepts its suffixes. A state stands for the factors
// that end at the same set of positions. State 0 is the start; no arrow leads
// to it.
type dawg struct {
	arrows fanout.Table
	length []int32 // of the state's longest factor
	link   []int32 // the state of that factor's longest suffix in another state; -1 at the start
	final  []bool
}

// newDAWG builds the automaton one letter at a time, as Blumer et al. and
// Crochemore do, in time linear in the word.
func newDAWG(word []byte) *dawg {
	d := new(dawg)
	last := d.addState(0, -1)
	for _, c := range word {
		last = d.extend(last, c)
	}
	d.final = make([]bool, len(d.length))
	for q := last; q >= 0; q = d.link[q] {
		d.final[q] = true
	}
	return d
}

func (d *dawg) addState(length, link int32) int32 {
	d.length = append(d.length, length)
	d.link = append(d.link, link)
	return d.arrows.AddNode()
}

// extend appends c to the word whose state is last, and returns the state of
// the longer word.
func (d *dawg) extend(last int32, c byte) int32 {
	whole := d.addState(d.length[last]+1, 0)
	// The suffixes that were never followed by c now are, here only.
	p := last
	for ; p >= 0 && d.arrows.Get(p, c) == 0; p = d.link[p] {
		d.arrows.Add(p, c, whole)
	}
	if p < 0 {
		return whole
	}
	q := d.arrows.Get(p, c)
	if d.length[q] > d.length[p]+1 {
		// Only the shorter factors of q end here too: they get their own state.
		short := d.addState(d.length[p]+1, d.link[q])
		d.arrows.Copy(short, q)
		for ; p >= 0 && d.arrows.Get(p, c) == q; p = d.link[p] {
			d.arrows.Put(p, c, short)
		}
		d.link[q] = short
		q = short
	}
	d.link[whole] = q
	return whole
}

// byLength returns the states of a word of n letters, shortest first, so that
// each comes after its link.
func (d *dawg) byLength(n int) []int32 {
	next := make([]int32, n+2)
	for _, length := range d.length {
		next[length+1]++
	}
	for length := range n {
		next[length+1] += next[length]
	}
	order := make([]int32, len(d.length))
	for q, length := range d.length {
		order[next[length]] = int32(q)
		next[length]++
	}
	return order
}
