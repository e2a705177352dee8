// Package stream runs a search of slices on a text that comes in chunks.
package stream

import (
	"github.com/strmatch/strmatch/internal/search"
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/search/window"
)

// A Match is as strmatch.StreamMatch.
type Match struct {
	Start, End int64
	Pattern    int
}

// A Searcher goes through the windows of a text, as engine.Search does.
type Searcher interface {
	// Begin prepares a new or closed Search for a text.
	Begin()
	Advance(w window.Window, sink *spec.Sink) (keep int, ok bool)
	Close()
	// Margin returns how many bytes on either side of a match decide whether it is one,
	// unless the search is leftmost.
	Margin() int
}

type tuned struct {
	search.Cursor
	engine *search.Engine
}

// Tuned returns the Search of an engine.
func Tuned(e *search.Engine) Searcher { return &tuned{engine: e} }

func (t *tuned) Begin() { t.Start(t.engine) }

func (t *tuned) Margin() int { return t.engine.Margin() }

// A Stream is a Search, and the windows that it needs.
type Stream struct {
	search  Searcher
	advance window.Handler
	feed    window.Feed
	base    int64
	sink    spec.Sink
	batch   [2 * search.BatchSize]spec.Match
}

// New returns a Stream that calls yield with each match. It must be begun.
func New(search Searcher, yield func(Match) bool) *Stream {
	s := &Stream{search: search}
	s.sink = spec.Sink{Batch: s.batch[:], Flush: func(n int) bool {
		for _, m := range s.batch[:n] {
			if !yield(Match{s.base + int64(m.Start), s.base + int64(m.End), m.Pattern}) {
				return false
			}
		}
		return true
	}}
	s.advance = func(w window.Window) (int, bool) {
		s.base = w.Base
		keep, ok := search.Advance(w, &s.sink)
		return keep, ok && s.sink.Drain()
	}
	return s
}

// Begin prepares a new or closed Stream for a text.
func (s *Stream) Begin() {
	s.sink.N = 0
	s.search.Begin()
}

// Push extends the text by chunk, which it does not retain, and yields the matches
// that this decides. After the end, or once it has returned false because yield did,
// only Close may follow.
func (s *Stream) Push(chunk []byte, next window.Next) bool {
	return s.feed.Push(chunk, 0, next, s.advance)
}

// Close gives up what s has borrowed, and clears its copy of the text.
func (s *Stream) Close() {
	s.search.Close()
	s.feed.Wipe()
}
