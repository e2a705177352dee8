package piecewise

import "slices"

// reachable returns the part of d that its start leads to, numbered from there.
func (d DFA) reachable() (part DFA) {
	number := map[int]int{d.Start: 0}
	for queue := []int{d.Start}; len(queue) > 0; queue = queue[1:] {
		row := make([]int, len(d.Next[queue[0]]))
		for c, target := range d.Next[queue[0]] {
			if _, seen := number[target]; !seen {
				number[target] = len(number)
				queue = append(queue, target)
			}
			row[c] = number[target]
		}
		part.Next = append(part.Next, row)
		part.Accept = append(part.Accept, d.Accept[queue[0]])
	}
	return part
}

// minimal returns the transitions between d's classes of equivalent states.
//
// It is Hopcroft's algorithm: each class splits the others by whether a letter
// leads into it. The smaller part of a split becomes the new class, so a state
// belongs to O(log n) new classes in all.
func (d DFA) minimal() [][]int {
	n, letters := len(d.Next), len(d.Next[0])
	sources := make([][]int, n*letters) // by target and letter, the states that lead there
	var finals []int
	for q, row := range d.Next {
		for c, target := range row {
			sources[target*letters+c] = append(sources[target*letters+c], q)
		}
		if d.Accept[q] {
			finals = append(finals, q)
		}
	}
	p := newPartition(n)
	p.split(finals)
	// Class 0 is the complement of the other classes, so splitting by it would add nothing.
	for class := 1; class < len(p.classes); class++ {
		targets := slices.Clone(p.members(class))
		for c := range letters {
			var entering []int
			for _, target := range targets {
				entering = append(entering, sources[target*letters+c]...)
			}
			p.split(entering)
		}
	}
	next := make([][]int, len(p.classes))
	for class := range next {
		for _, target := range d.Next[p.members(class)[0]] {
			next[class] = append(next[class], p.classOf[target])
		}
	}
	return next
}

// A partition keeps each class as a range of states.
type partition struct {
	states  []int // grouped by class
	place   []int // by state, its index in states
	classOf []int // by state
	classes []span
}

// A span is the class states[from:to]. During a split, its chosen states are moved to
// its front, and marked counts them.
type span struct{ from, to, marked int }

func newPartition(n int) *partition {
	states := make([]int, n)
	for q := range states {
		states[q] = q
	}
	return &partition{states: states, place: slices.Clone(states), classOf: make([]int, n), classes: []span{{to: n}}}
}

func (p *partition) members(class int) []int {
	return p.states[p.classes[class].from:p.classes[class].to]
}

// split separates the chosen states, which must be distinct, from the rest of their classes.
func (p *partition) split(chosen []int) {
	for _, q := range chosen {
		s := &p.classes[p.classOf[q]]
		front := s.from + s.marked
		other := p.states[front]
		p.states[front], p.states[p.place[q]] = q, other
		p.place[other], p.place[q] = p.place[q], front
		s.marked++
	}
	for _, q := range chosen {
		s := &p.classes[p.classOf[q]]
		cut := s.from + s.marked
		small, large := span{from: s.from, to: cut}, span{from: cut, to: s.to}
		if cut-s.from > s.to-cut {
			small, large = large, small
		}
		*s = large // the class is now unmarked, so its other chosen states split off nothing
		if small.from < small.to {
			for _, moved := range p.states[small.from:small.to] {
				p.classOf[moved] = len(p.classes)
			}
			p.classes = append(p.classes, small)
		}
	}
}
