package multi

import (
	"github.com/strmatch/strmatch/internal/search/meter"
	"github.com/strmatch/strmatch/internal/search/prefilter"
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/search/window"
)

// A Cursor is one search in progress, in a whole text or in a series of windows. Its
// positions count from the start of the latest window.
type Cursor struct {
	dict     *Dictionary
	base     int64 // the offset of the latest window in the whole text
	next     int   // the first position that is not decided yet
	horizon  horizon
	reporter reporter // also holds the latest window's text

	// While the prefilter is in charge (candidates.go):
	budget     budget
	history    prefilter.History
	scanLength int      // 0 before the first scan
	scratch    *scratch // nil until candidates prove to be many

	// While the automaton is in charge:
	walker   walker
	fallback int // how many more bytes it must read
}

// Start prepares a zero or closed Cursor to search a new text.
func (c *Cursor) Start(d *Dictionary, boundaries spec.Boundaries) {
	meter.Add(meter.Cursors, 1)
	c.dict = d
	c.reporter.dict = d
	c.reporter.boundaries = boundaries
	c.budget.open(d.list.Size(), d.MaxLen())
}

// Started reports whether c has been started and not closed.
func (c *Cursor) Started() bool { return c.dict != nil }

// Close returns the memory that c has borrowed, and makes c the zero Cursor.
func (c *Cursor) Close() {
	c.release()
	*c = Cursor{}
}

func (c *Cursor) release() {
	c.walker.close()
	if c.scratch != nil {
		scratchPool.Put(c.scratch)
	}
}

// Advance reports the matches that w decides. It returns false if sink stops the search,
// after which only Close may be called.
func (c *Cursor) Advance(w window.Window, sink *spec.Sink) bool {
	c.moveTo(w.Text, w.Base)
	if c.dict.isEmpty() {
		c.next = len(w.Text)
		return true
	}
	c.horizon = c.dict.horizonOf(w.Text, w.Next, &c.reporter.boundaries)

	for {
		if c.shouldUsePrefilter() {
			c.walker.stop()
			if result := c.scanWindow(sink); result != outOfBudget {
				return result != stopped
			}
			c.fallback = c.budget.backOff()
		}
		if !c.walk(sink) {
			return false
		}
		if c.walker.pos >= c.horizon.readable {
			ok := c.walker.finishWindow(&c.reporter, w.Next == window.End, c.horizon.awaitsNextRune, sink)
			c.next = c.walker.next
			return ok
		}
	}
}

// moveTo makes the positions count from the start of a new window.
func (c *Cursor) moveTo(text []byte, base int64) {
	shift := int(base - c.base)
	c.base = base
	c.next -= shift
	c.reporter.moveTo(text, shift)
	c.walker.shift(shift)
}

func (c *Cursor) shouldUsePrefilter() bool {
	if !c.dict.hasPrefilter || c.fallback > 0 {
		return false
	}
	if !c.walker.running() || !c.dict.byStart() {
		return true
	}
	// The prefilter would go back to the start of the automaton's partial match. That is
	// worth it only if more text lies ahead than would be read twice.
	readTwice := c.walker.pos - c.next
	ahead := c.horizon.readable - c.walker.pos
	return ahead > readTwice+c.dict.prefilter.Span
}

// walk runs the automaton to the end of the fallback, or of the window.
func (c *Cursor) walk(sink *spec.Sink) bool {
	if !c.walker.running() {
		c.walker.start(c.dict, c.next)
	}
	steps := max(c.horizon.readable-c.walker.pos, 0)
	if c.fallback > 0 {
		steps = min(steps, c.fallback)
		c.fallback -= steps
	}
	ok := c.walker.walk(&c.reporter, c.walker.pos+steps, sink)
	c.next = c.walker.next
	return ok
}

// Decided returns the offset before which no further match can start. It is meaningful
// only if the match kind is not Overlapping.
func (c *Cursor) Decided() int { return max(c.next, c.reporter.resume) }

// Keep returns the offset from which the next window must repeat the latest.
func (c *Cursor) Keep() int {
	text := c.reporter.text
	keep := c.next
	if !c.dict.byStart() {
		// The matches still to come end at c.next or later. They can start before the last
		// decided position only if some pattern has the byte there.
		keep--
		if keep > 0 && c.dict.UsesByte(text[keep-1]) {
			keep -= c.dict.MaxLen()
		}
	}
	return max(min(keep, len(text))-c.reporter.boundaries.Context(), 0)
}
