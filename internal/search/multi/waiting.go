package multi

import "math/bits"

// waitingMatches holds the longest pattern at some starts, until all earlier starts are
// decided. The automaton finds starts out of order, but they must be reported in order.
//
// The waiting starts all lie within the length of the longest pattern, so a ring of that
// size has a slot for each.
type waitingMatches struct {
	dict  *Dictionary // lends the ring
	ring  *[]int32    // a slot has its pattern plus one, or 0 if it is empty; nil until needed
	base  int         // the slot of position 0, modulo the size of the ring
	count int
}

func (m *waitingMatches) isEmpty() bool { return m.count == 0 }

func (m *waitingMatches) slot(start int) *int32 {
	ring := *m.ring
	return &ring[(m.base+start)&(len(ring)-1)]
}

// put makes pattern p wait at a start.
func (m *waitingMatches) put(start int, p int32) {
	if m.ring == nil {
		m.borrowRing()
	}
	*m.slot(start) = p + 1
	m.count++
}

// take removes and returns the pattern that waits at a start, or returns none. m must not
// be empty.
func (m *waitingMatches) take(start int) int32 {
	slot := m.slot(start)
	p := *slot - 1
	if p != none {
		*slot = 0
		m.count--
	}
	return p
}

func (m *waitingMatches) borrowRing() {
	m.ring, _ = m.dict.rings.Get().(*[]int32)
	if m.ring == nil {
		ring := make([]int32, 1<<bits.Len(uint(m.dict.MaxLen())))
		m.ring = &ring
	}
}

// release gives back the ring. m must be empty.
func (m *waitingMatches) release() {
	m.dict.rings.Put(m.ring)
	m.ring = nil
}
