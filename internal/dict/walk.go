package dict

import (
	"math/bits"

	"github.com/strmatch/strmatch/internal/rule"
	"github.com/strmatch/strmatch/internal/window"
)

// A walk is the automaton's part of a Cursor.
type walk struct {
	on    bool
	at    int // the next byte to read
	state int32
	// Starts are decided out of order, so the patterns found wait in a ring,
	// indexed by start, until all earlier starts are decided. A slot holds the
	// pattern plus one.
	ring    []int32
	waiting int
}

func (c *Cursor) startWalking() {
	w := &c.walk
	if w.on {
		return
	}
	w.on, w.state, w.at = true, 0, c.next
	if !c.atStarts() {
		w.at = max(c.next-c.maxLen, 0) // the next match may have begun already
	} else if len(w.ring) <= c.maxLen {
		w.ring = make([]int32, 1<<bits.Len(uint(c.maxLen)))
	}
}

func (c *Cursor) stopWalking() {
	w := &c.walk
	w.on = false
	for start := c.next; w.waiting > 0; start++ {
		c.take(start)
	}
}

func (c *Cursor) walkTo(to int, yield rule.Yield) bool {
	if c.atStarts() {
		return c.walkStarts(to, yield)
	}
	a, v, at := &c.automaton, c.walk.state, c.walk.at
	for text, letters := c.text, &c.letters; at < to; {
		v = a.step(v, letters[text[at]])
		at++
		if p := a.longest[v]; p != none && at >= c.next && !c.reportEnd(at, p, yield) {
			return false
		}
	}
	c.walk.state, c.walk.at, c.next = v, at, max(c.next, at+1)
	return true
}

func (c *Cursor) walkStarts(to int, yield rule.Yield) bool {
	a, v, at := &c.automaton, c.walk.state, c.walk.at
	for text, letters := c.text, &c.letters; at < to; at++ {
		letter := letters[text[at]]
		child := a.Child(v, letter)
		for ; child == 0 && v != 0; child = a.Child(v, letter) {
			// The oldest thread need not wait, unless an older one's answer does.
			if p := a.longest[v]; p != none && c.walk.waiting > 0 {
				c.bury(v, at)
			} else if p != none && !c.reportStart(at-a.depth(v), p, yield) {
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
		if c.walk.waiting > 0 && !c.release(at+1-a.depth(v), yield) {
			return false
		}
	}
	c.walk.state, c.walk.at, c.next = v, at, at-a.depth(v)
	return true
}

func (c *Cursor) slot(start int) *int32 {
	return &c.walk.ring[(int(c.base)+start)&(len(c.walk.ring)-1)]
}

// bury records the answer of a thread that cannot read the byte at at.
func (c *Cursor) bury(thread int32, at int) {
	p := c.automaton.longest[thread]
	if p == none {
		return
	}
	if c.walk.waiting == 0 {
		c.next = max(c.next, at-c.maxLen) // it lags while nothing waits
	}
	*c.slot(at - c.automaton.depth(thread)) = p + 1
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
func (c *Cursor) release(to int, yield rule.Yield) bool {
	for ; c.next < to; c.next++ {
		if p := c.take(c.next); p != none && !c.reportStart(c.next, p, yield) {
			return false
		}
	}
	return true
}

// rest ends the oldest threads for as long as more text could not change their
// answer, so that a writer holds back no more than it must.
func (c *Cursor) rest(next window.Next, yield rule.Yield) bool {
	a, w := &c.automaton, &c.walk
	for c.atStarts() && w.state != 0 && (next == window.End || c.oldestIsDecided()) {
		c.bury(w.state, w.at)
		w.state = a.fail[w.state]
		if !c.release(w.at-a.depth(w.state), yield) {
			return false
		}
	}
	return true
}

func (c *Cursor) oldestIsDecided() bool {
	if c.next < c.resume {
		return true
	}
	if c.words {
		return rule.WordBefore(c.text, c.next)
	}
	lo, hi := c.automaton.Children(c.walk.state)
	return lo == hi
}
