package search

// This file has the searches of a whole text in memory.

import (
	"github.com/strmatch/strmatch/internal/search/normalize"
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/search/window"
	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/view"
)

// BatchSize is how many matches a caller should make room for in a sink on its stack.
// With more, clearing that room would slow the search of a short text.
const BatchSize = 16

// Each reports the matches in a whole text.
func (e *Engine) Each(text []byte, sink *spec.Sink) {
	var ok bool
	switch {
	case !e.isCanonical(text):
		c := e.borrowCursor()
		_, ok = c.advance(window.Window{Text: text}, sink)
		if e.kind == spec.LongestAtEachStart { // only masking uses it, so the text has secrets
			c.wipe()
		}
		c.release()
	case e.many != nil:
		ok = e.many.Search(text, e.boundaries, sink)
	default:
		ok = e.one.Search(text, e.boundaries, sink)
	}
	if ok {
		sink.Drain()
	}
}

// isCanonical reports whether a whole text is known to need no normalizing. Only a short
// text is worth reading twice to find that out. Under Normalize, this makes the search of
// a 100-byte line of English 2.8 times as fast.
func (e *Engine) isCanonical(text []byte) bool {
	return e.rules == nil || len(text) <= 2*normalize.MinPiece && e.rules.IsCanonical(text)
}

// QuickReject reports whether a text is short, and one call of a kernel shows that it has no
// match. A caller can then skip setting up a sink. On short lines, that makes a loop over a
// Set of rare words 1.3 times as fast, and replacing one rare word 3.5 times.
func (e *Engine) QuickReject(text []byte) bool {
	t := view.String(text)
	if e.selective != nil {
		return e.selective.QuickReject(t) && e.isCanonical(text)
	}
	pattern := view.String(e.one.Bytes())
	return e.rules == nil && simd.Short(t, pattern) && simd.TryFirst(t, pattern) == 0
}

// First returns the first match in a whole text, and whether there is one.
//
// It begins with a short scan of the start of the text, which needs no set-up. For common
// words in lines of 100 bytes, that is 1.8 times as fast.
func (e *Engine) First(text []byte) (spec.Match, bool) {
	head := view.String(text[:min(len(text), simd.MaxShortScan)])
	headIsAll := len(head) == len(text)
	canScanHead := e.selective != nil && e.selective.FitsShortScan(head) &&
		(e.rules == nil || headIsAll && e.rules.IsCanonical(text))
	if !canScanHead {
		return e.firstByFullSearch(text)
	}

	candidates := e.selective.TryShortScan(head)
	if candidates == 0 && headIsAll {
		return spec.Match{}, false
	}
	if candidates > 0 && !e.boundaries.Enabled() {
		if m, ok := e.many.FirstInBlock(text, simd.Block(candidates)); ok {
			return m, true
		}
	}
	return e.firstByFullSearch(text)
}

func (e *Engine) firstByFullSearch(text []byte) (spec.Match, bool) {
	var first [1]spec.Match
	sink := spec.Sink{Batch: first[:]}
	e.Each(text, &sink)
	return first[0], sink.N > 0
}

// Count returns the number of matches in a whole text.
func (e *Engine) Count(text []byte) int {
	if plain := e.Plain(); plain != nil {
		return plain.Count(text)
	}
	if e.QuickReject(text) {
		return 0
	}
	var sink spec.Sink
	e.Each(text, &sink)
	return sink.N
}
