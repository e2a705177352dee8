package search

import (
	"github.com/strmatch/strmatch/internal/search/multi"
	"github.com/strmatch/strmatch/internal/search/single"
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/search/window"
)

// A cursor is that of one pattern or that of many, whichever an Engine has.
type cursor struct {
	one  single.Cursor
	many multi.Cursor
}

func (c *cursor) start(e *Engine, edges spec.Boundaries) {
	if e.many != nil {
		c.many.Start(e.many, edges)
	} else {
		c.one.Start(&e.one, edges)
	}
}

func (c *cursor) advance(w window.Window, sink *spec.Sink) (keep int, ok bool) {
	if c.many.Dict == nil {
		ok = c.one.Advance(w, sink)
		return c.one.Keep(), ok
	}
	if !c.many.Advance(w, sink) {
		return 0, false
	}
	return c.many.Keep(), true
}

// close leaves c with nothing that would keep the patterns or the text alive.
func (c *cursor) close() {
	if c.many.Dict == nil {
		c.one = single.Cursor{}
		return
	}
	c.many.Close()
	c.many = multi.Cursor{}
}

// A Cursor is one in progress, over the windows of a text.
type Cursor struct {
	cursor
	rewriting *rewriting // searches in place of cursor, if the text must be rewritten
}

// Start prepares a zero or closed Search for a new text.
func (s *Cursor) Start(e *Engine) {
	if e.rules != nil {
		s.rewriting = e.borrow()
	} else {
		s.start(e, e.words)
	}
}

// Advance reports the matches that w decides, at offsets in w, though the last may
// still be in the sink. Its results are those of a window.Search.
func (s *Cursor) Advance(w window.Window, sink *spec.Sink) (keep int, ok bool) {
	if s.rewriting != nil {
		return s.rewriting.advance(w, sink)
	}
	return s.advance(w, sink)
}

// Decided returns the offset in the latest window before which no further match can
// start. It needs an engine from NewMany and a choice that is not Overlapping.
func (s *Cursor) Decided() int {
	if s.rewriting != nil {
		return s.rewriting.decided
	}
	return s.many.Decided()
}

// Close gives up the memory that s has borrowed, and clears any text in it.
func (s *Cursor) Close() {
	if s.rewriting != nil {
		s.rewriting.release(true)
		s.rewriting = nil
	} else {
		s.close()
	}
}
