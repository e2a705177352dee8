package search

import (
	"github.com/strmatch/strmatch/internal/search/multi"
	"github.com/strmatch/strmatch/internal/search/single"
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/search/window"
)

// A Cursor is a search in progress through the windows of a text.
type Cursor struct {
	exact       exactCursor
	normalizing *normalizingCursor // if not nil, it searches in place of exact
}

// Start prepares a zero or closed Cursor for a new text.
func (c *Cursor) Start(e *Engine) {
	if e.rules != nil {
		c.normalizing = e.borrowCursor()
	} else {
		c.exact.start(e, e.boundaries)
	}
}

// Advance reports the matches that w decides, at offsets in w. The last of them may still
// be in the sink when it returns. Its results are those of a [window.Handler].
func (c *Cursor) Advance(w window.Window, sink *spec.Sink) (keep int, ok bool) {
	if c.normalizing != nil {
		return c.normalizing.advance(w, sink)
	}
	return c.exact.advance(w, sink)
}

// Decided returns the offset in the latest window before which no further match can start.
// The Engine must come from NewMany, and its match kind must not be Overlapping.
func (c *Cursor) Decided() int {
	if c.normalizing != nil {
		return c.normalizing.decided()
	}
	return c.exact.many.Decided()
}

// Close returns the memory that c has borrowed, and clears any copy of the text in it.
func (c *Cursor) Close() {
	if c.normalizing == nil {
		c.exact.close()
		return
	}
	c.normalizing.wipe()
	c.normalizing.release()
	c.normalizing = nil
}

// An exactCursor searches windows as they are, for one pattern or for many. It holds both
// kinds of cursor, since an interface would force every sink onto the heap.
type exactCursor struct {
	one  single.Cursor
	many multi.Cursor
}

func (c *exactCursor) start(e *Engine, boundaries spec.Boundaries) {
	if e.many != nil {
		c.many.Start(e.many, boundaries)
	} else {
		c.one.Start(&e.one, boundaries)
	}
}

func (c *exactCursor) advance(w window.Window, sink *spec.Sink) (keep int, ok bool) {
	if !c.many.Started() {
		ok = c.one.Advance(w, sink)
		return c.one.Keep(), ok
	}
	if !c.many.Advance(w, sink) {
		return 0, false
	}
	return c.many.Keep(), true
}

// close leaves c with nothing that would keep the patterns or the text alive.
func (c *exactCursor) close() {
	if c.many.Started() {
		c.many.Close()
	} else {
		c.one = single.Cursor{}
	}
}
