package multi

import (
	"math/bits"

	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/search/window"
)

// A walk is the automaton's part of a Cursor.
type walk struct {
	*automaton     // nil while the filter has the text
	at         int // the next byte to read
	state      int32
	// Starts are decided out of order, so the patterns found wait in a ring,
	// indexed by start, until all earlier starts are decided. A slot holds the
	// pattern plus one.
	ring    *[]int32 // borrowed on first need
	waiting int
}

func (c *Cursor) startWalking() {
	w := &c.walk
	if w.automaton != nil {
		return
	}
	if w.automaton, w.state, w.at = c.automaton(), 0, c.next; !c.atStarts() {
		w.at = max(c.next-c.list.MaxLen, 0) // the next match may have begun already
	}
}

func (c *Cursor) stopWalking() {
	w := &c.walk
	w.automaton = nil
	for start := c.next; w.waiting > 0; start++ {
		c.take(start)
	}
}

// Close gives up what c has borrowed. After it, only Start may follow.
func (c *Cursor) Close() {
	if c.walk.ring != nil {
		c.stopWalking()
		c.rings.Put(c.walk.ring)
		c.walk.ring = nil
	}
}

func (c *Cursor) borrowRing() {
	var ok bool
	if c.walk.ring, ok = c.rings.Get().(*[]int32); !ok {
		ring := make([]int32, 1<<bits.Len(uint(c.list.MaxLen)))
		c.walk.ring = &ring
	}
}

func (c *Cursor) walkTo(to int, sink *spec.Sink) bool {
	if c.atStarts() {
		return c.walkStarts(to, sink)
	}
	a, v, at := c.walk.automaton, c.walk.state, c.walk.at
	for text, letters := c.text, &a.letters; at < to; {
		v = a.step(v, letters[text[at]])
		at++
		if p := a.longest[v]; p != none && at >= c.next && !c.report(at, p, sink) {
			return false
		}
	}
	c.walk.state, c.walk.at, c.next = v, at, max(c.next, at+1)
	return true
}

func (c *Cursor) walkStarts(to int, sink *spec.Sink) bool {
	a, v, at := c.walk.automaton, c.walk.state, c.walk.at
	for text, letters := c.text, &a.letters; at < to; at++ {
		letter := letters[text[at]]
		child := a.Child(v, letter)
		for ; child == 0 && v != 0; child = a.Child(v, letter) {
			// The oldest thread need not wait, unless an older one's answer does.
			if p := a.longest[v]; p != none && c.walk.waiting > 0 {
				c.bury(v, at)
			} else if p != none && !c.reportStart(at-a.depth(v), p, sink) {
				return false
			}
			v = a.fail[v]
		}
		v = child
		for thread := a.hidden[v]; thread != 0; {
			if survivor := a.Child(thread, letter); survivor != 0 {
				thread = a.hidden[survivor]
			} else {
				c.bury(thread, at)
				thread = a.fail[thread]
			}
		}
		if c.walk.waiting > 0 && !c.release(at+1-a.depth(v), sink) {
			return false
		}
	}
	c.walk.state, c.walk.at, c.next = v, at, at-a.depth(v)
	return true
}

func (c *Cursor) slot(start int) *int32 {
	ring := *c.walk.ring
	return &ring[(int(c.base)+start)&(len(ring)-1)]
}

// bury records the answer of a thread that cannot read the byte at at.
func (c *Cursor) bury(thread int32, at int) {
	p := c.walk.longest[thread]
	if p == none {
		return
	}
	if c.walk.ring == nil {
		c.borrowRing()
	}
	if c.walk.waiting == 0 {
		c.next = max(c.next, at-c.list.MaxLen) // it lags while nothing waits
	}
	*c.slot(at - c.walk.depth(thread)) = p + 1
	c.walk.waiting++
}

// take empties a start's slot, and returns its pattern or none.
func (c *Cursor) take(start int) int32 {
	slot := c.slot(start)
	p := *slot - 1
	if p != none {
		*slot = 0
		c.walk.waiting--
	}
	return p
}

// release reports what waits at the starts before to.
func (c *Cursor) release(to int, sink *spec.Sink) bool {
	for ; c.next < to && c.walk.waiting > 0; c.next++ {
		if p := c.take(c.next); p != none && !c.reportStart(c.next, p, sink) {
			return false
		}
	}
	c.next = max(c.next, to)
	return true
}

// rest ends the oldest threads for as long as more text could not change their
// answer, so that a writer holds back no more than it must.
func (c *Cursor) rest(next window.Next, sink *spec.Sink) bool {
	a, w := c.walk.automaton, &c.walk
	for c.atStarts() && w.state != 0 && (next == window.End || c.oldestIsDecided()) {
		c.bury(w.state, w.at)
		w.state = a.fail[w.state]
		if !c.release(w.at-a.depth(w.state), sink) {
			return false
		}
	}
	return true
}

func (c *Cursor) oldestIsDecided() bool {
	if c.next < c.resume {
		return true
	}
	lo, hi := c.walk.Children(c.walk.state)
	return lo == hi && !c.awaits || c.edges.Words != nil && !c.mayBegin(c.next)
}
