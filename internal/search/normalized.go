package search

import (
	"sync"

	"github.com/strmatch/strmatch/internal/search/meter"
	"github.com/strmatch/strmatch/internal/search/normalize"
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/search/window"
)

// A text is normalized in pieces. They start small, so that an early match costs little,
// and double up to maxPiece, beyond which the benchmarks showed no further gain.
const maxPiece = 48 << 10

// A normalizingCursor searches a text while it normalizes it:
//
//	original windows -> normalizer -> pieces -> feed -> normalized windows -> exact
//
// It maps each match back to offsets in the original window. It never holds more of the
// normalized text than a piece and the longest pattern.
type normalizingCursor struct {
	engine     *Engine
	normalizer normalize.Normalizer
	pieceSize  int
	feed       window.Feed
	exact      exactCursor
	base       int64 // the offset of the latest normalized window
	batch      [2 * BatchSize]spec.Match
}

var smallCursors = sync.Pool{New: func() any { return new(normalizingCursor) }}

// cursorPool returns where e's cursors are recycled. Their buffers grow with the longest
// pattern, and the shared pool must not keep large ones alive for other engines.
func (e *Engine) cursorPool() *sync.Pool {
	if e.longestPattern() > maxPiece {
		return &e.largeCursors
	}
	return &smallCursors
}

func (e *Engine) borrowCursor() *normalizingCursor {
	meter.Add(meter.Normalizers, 1)
	c, ok := e.cursorPool().Get().(*normalizingCursor)
	if !ok {
		c = new(normalizingCursor)
	}
	c.engine = e
	c.normalizer.Reset(e.rules, e.words)
	c.pieceSize = normalize.MinPiece
	c.feed.Reset()
	c.base = 0

	boundaries := e.boundaries
	if e.checksOriginal {
		boundaries.Original = c
	}
	c.exact.start(e, boundaries)
	return c
}

// wipe clears c's copies of the text.
func (c *normalizingCursor) wipe() {
	c.normalizer.Wipe()
	c.feed.Wipe()
}

func (c *normalizingCursor) release() {
	pool := c.engine.cursorPool()
	c.engine = nil
	c.exact.close()
	c.normalizer.Reset(nil, nil)
	pool.Put(c)
}

// advance is as Cursor.Advance.
func (c *normalizingCursor) advance(original window.Window, sink *spec.Sink) (keep int, ok bool) {
	inner := sink // if matches are only counted, their offsets need no mapping
	if sink.Batch != nil {
		inner = &spec.Sink{
			Batch: c.batch[:min(len(sink.Batch), len(c.batch))],
			Flush: func(n int) bool { return c.mapBack(c.batch[:n], sink) },
		}
	}
	var needed int64 // the offset in the normalized text from which the search needs it
	search := func(w window.Window) (int, bool) {
		c.base = w.Base
		keep, ok := c.exact.advance(w, inner)
		needed = w.Base + int64(keep)
		return keep, ok && inner.Drain()
	}

	end := c.normalizer.Open(original)
	for {
		to := c.normalizer.Position() + c.pieceSize
		c.pieceSize = min(2*c.pieceSize, maxPiece)
		next := window.More
		isLast := to >= end-normalize.MinPiece
		if isLast {
			to = end
			next = original.Next
		}

		piece := c.normalizer.Piece(to, end, original.Next == window.End)
		if !c.feed.Push(piece, next, search) {
			return 0, false
		}
		if next != window.End {
			keep = c.normalizer.Forget(needed)
		}
		if isLast {
			return keep, true
		}
	}
}

// mapBack passes matches on to sink, with their offsets in the original window.
func (c *normalizingCursor) mapBack(matches []spec.Match, sink *spec.Sink) bool {
	for _, m := range matches {
		start := c.normalizer.Start(c.base + int64(m.Start))
		end := c.normalizer.End(c.base + int64(m.End))
		if !sink.Add(start, end, m.Pattern) {
			return false
		}
	}
	return sink.Drain()
}

// decided is as Cursor.Decided.
func (c *normalizingCursor) decided() int {
	normalized := c.base + int64(c.exact.many.Decided())
	decided := c.normalizer.Start(normalized)
	// The normalizer holds back white space at the end of a window, as the run may grow. If
	// no match can start there, a writer need not hold it back too.
	if normalized == c.normalizer.Length() && !c.engine.many.CanStartWith(' ') {
		decided += c.normalizer.PendingSpace()
	}
	return decided
}

// The next four methods make c a spec.OriginalText. They take offsets in the latest
// normalized window.

func (c *normalizingCursor) CanStart(i int) bool { return c.normalizer.CanStart(c.base + int64(i)) }
func (c *normalizingCursor) CanEnd(i int) bool   { return c.normalizer.CanEnd(c.base + int64(i)) }
func (c *normalizingCursor) Followed(i int) bool { return c.normalizer.Followed(c.base + int64(i)) }

func (c *normalizingCursor) Verbatim(start, end int) bool {
	return c.normalizer.Verbatim(c.base+int64(start), c.base+int64(end))
}
