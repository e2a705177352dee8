// Package stream runs a search on a text that arrives in chunks.
//
// A [Stream] cuts the chunks into overlapping windows, hands those to a [Searcher], and
// turns the offsets of its matches into offsets in the whole text. There is a kind of
// Searcher for each kind of matcher:
//
//	Tuned     a Finder or a Set, which keeps its state from window to window
//	Named     a textbook algorithm, which is run afresh on each window
//	Native    a matcher of another package of this module, which brings its own
//	Foreign   any other matcher, of which only the longest match is known
//
// Every kind finds the matches that a search in memory would, in the same order, and in
// time that does not depend on how the text is cut, up to a constant factor.
package stream

import (
	"github.com/strmatch/strmatch/internal/search"
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/search/window"
)

// A Match is the same as a strmatch.StreamMatch, which this package cannot import.
type Match struct {
	Start, End int64
	Pattern    int
}

// A Searcher goes through the windows of one text at a time.
type Searcher interface {
	// Begin prepares a new or closed Searcher for a text.
	Begin()
	// Advance is as [search.Cursor.Advance].
	Advance(w window.Window, sink *spec.Sink) (keep int, ok bool)
	// Close ends the text, and returns any memory that was borrowed for it.
	Close()
	// Margin returns how many bytes on either side of a match decide whether it is one.
	// It does not hold for a leftmost search, whose matches depend on all earlier ones.
	Margin() int
}

type tuned struct {
	search.Cursor
	engine *search.Engine
}

// Tuned returns the Searcher of an engine.
func Tuned(e *search.Engine) Searcher { return &tuned{engine: e} }

func (t *tuned) Begin() { t.Start(t.engine) }

func (t *tuned) Margin() int { return t.engine.Margin() }

// A Stream searches the chunks that are pushed to it.
type Stream struct {
	searcher Searcher
	yield    func(Match) bool
	feed     window.Feed
	base     int64 // the offset of the latest window
	sink     spec.Sink
	batch    [2 * search.BatchSize]spec.Match
}

// New returns a Stream that calls yield with each match. Call Begin before the first Push.
func New(searcher Searcher, yield func(Match) bool) *Stream {
	s := &Stream{searcher: searcher, yield: yield}
	s.sink = spec.Sink{Batch: s.batch[:], Flush: s.flush}
	return s
}

// Begin prepares a new or closed Stream for a text.
func (s *Stream) Begin() {
	s.sink.N = 0
	s.searcher.Begin()
}

// Push adds chunk to the text, and yields the matches that this decides. It does not retain
// chunk. It returns false if yield does. After that, or after the end of the text, only
// Close may be called.
func (s *Stream) Push(chunk []byte, next window.Next) bool {
	return s.feed.Push(chunk, next, s.searchWindow)
}

func (s *Stream) searchWindow(w window.Window) (keep int, ok bool) {
	s.base = w.Base
	keep, ok = s.searcher.Advance(w, &s.sink)
	return keep, ok && s.sink.Drain()
}

func (s *Stream) flush(n int) bool {
	for _, m := range s.batch[:n] {
		if !s.yield(Match{s.base + int64(m.Start), s.base + int64(m.End), m.Pattern}) {
			return false
		}
	}
	return true
}

// Close returns the memory that s has borrowed, and clears its copy of the text.
func (s *Stream) Close() {
	s.searcher.Close()
	s.feed.Wipe()
}
