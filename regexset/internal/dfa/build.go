package dfa

import (
	"math/bits"

	"github.com/strmatch/strmatch/internal/search/meter"
)

// A budget limits how often a DFA works out a transition. That takes a few times as long as
// package regexp takes for a byte, so a DFA that did it at every byte would be the slower.
// The budget is in bytes of text: the DFA earns those that it saves regexp from reading.
type budget struct {
	bytes int
	built int // how many transitions have been paid for, up to manyTransitions
}

const (
	// A transition costs earlyCost bytes at first, so that a DFA warms up quickly. A DFA that
	// needs manyTransitions may never be complete, so from then on they cost lateCost. The real
	// rules in the benchmarks stay within the early budget, and an expression with a million
	// states runs at 0.8 of the speed of regexp.
	earlyCost, lateCost = 8, 64
	manyTransitions     = 8192
	// maxBudget is the budget of a new DFA, and the most that it can save up.
	maxBudget = 4096 * earlyCost
)

// earn adds the bytes of a search's text up to offset pos, if they have not been added yet.
// Only a search that builds does so, so that the others write no shared memory.
func (b *budget) earn(s *Search, pos int) {
	if pos > s.earned {
		b.bytes += min(pos-s.earned, maxBudget-b.bytes)
		s.earned = pos
	}
}

// spend pays for a transition that a search needs at offset pos, and reports whether it could.
func (b *budget) spend(s *Search, pos int) bool {
	cost := earlyCost
	if b.built == manyTransitions {
		cost = lateCost
	}
	b.earn(s, pos)
	if b.bytes < cost {
		b.earn(s, len(s.Text)) // the caller's other method will now take its time over the rest
		return false
	}
	b.bytes -= cost
	b.built = min(b.built+1, manyTransitions)
	return true
}

// firstTable returns a table for a DFA that had none, or nil if the search must give up.
func (d *DFA) firstTable(s *Search, pos int) *table {
	d.building.Lock()
	defer d.building.Unlock()
	if !d.budget.spend(s, pos) {
		return nil
	}
	return d.tableWithRoom(0, 0)
}

// transition works out a transition that is unknown in t, for a search that is at offset
// pos. It returns the transition and the table that this belongs to, or a nil table if the
// search must give up.
func (d *DFA) transition(t *table, from state, c column, s *Search, pos int) (*table, state) {
	d.building.Lock()
	defer d.building.Unlock()
	if next := t.next[from+c].Load(); next != unknown {
		return t, next // another goroutine was first
	}
	if !d.budget.spend(s, pos) {
		return nil, unknown
	}
	meter.Add(meter.DFATransitions, 1)

	fromKey := t.keyOf(from)
	step := d.nfa.step(fromKey, d.examples[c])
	current := d.tableWithRoom(2, len(fromKey)+len(step.to))
	if current == nil {
		return nil, unknown
	}
	if current != t {
		from = current.intern(fromKey)
	}
	next := current.intern(step.to)
	if step.matches {
		next = -next
	}

	row := current.next[from:]
	row[c].Store(next)
	// In most states, most classes have the same outcome. Filling them all in now saves
	// working out each of them.
	for i, word := range step.alike {
		for word &= d.asciiExamples[i]; word != 0; word &= word - 1 {
			row[d.ofByte[i*64+bits.TrailingZeros64(word)]].Store(next)
		}
	}
	return current, next
}

// tableWithRoom returns d's table, which it first replaces if that has no room for so many
// more rows and words of keys. It returns nil if the cache is too small.
func (d *DFA) tableWithRoom(rows, words int) *table {
	width := len(d.examples)
	if old := d.table.Load(); old != nil {
		needed := old.capacity().holding(old.rows()+rows, len(old.words)+words)
		if needed == old.capacity() {
			return old
		}
		if d.cache.admits(needed.bytes(width)) {
			t := newTable(needed, width)
			t.copyFrom(old)
			d.cache.install(d, t)
			return t
		}
	}

	// Start again, with only the start states.
	const startKeyLen = 2
	starts := len(d.nfa.distinct)
	needed := capacity{rows: 4, words: 16}.holding(starts+rows, starts*startKeyLen+words)
	if !d.cache.admits(needed.bytes(width)) {
		return nil
	}
	t := newTable(needed, width)
	for _, before := range d.nfa.distinct {
		t.intern(d.nfa.startKey(before))
	}
	d.cache.install(d, t)
	return t
}
