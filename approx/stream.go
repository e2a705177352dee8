package approx

import (
	"io"
	"iter"

	"github.com/strmatch/strmatch/approx/internal/engine"
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/search/stream/section"
	"github.com/strmatch/strmatch/internal/search/window"
)

// A StreamMatch is a [Match] whose offsets count from the start of a stream.
type StreamMatch struct {
	Start, End        int64
	Pattern, Distance int
}

// Scan returns an iterator over the matches in what it reads from r. It is like
// [strmatch.Scan], but also gives the distances.
func (s *Searcher) Scan(r io.Reader) iter.Seq2[StreamMatch, error] {
	return func(yield func(StreamMatch, error) bool) {
		var cursor engine.Cursor
		cursor.Begin(&s.plan)
		searchWindow := func(w window.Window) (keep int, ok bool) {
			return cursor.Advance(w, func(m engine.Match) bool {
				start, end := w.Base+int64(m.Start), w.Base+int64(m.End)
				return yield(StreamMatch{start, end, m.Pattern, m.Distance}, nil)
			})
		}
		var feed window.Feed
		err := window.Read(r, func(chunk []byte, next window.Next) bool {
			return feed.Push(chunk, next, searchWindow)
		})
		if err != nil {
			yield(StreamMatch{}, err)
		}
	}
}

// ScanRange returns an iterator over the matches in r that start in the range [from, to). It
// is like [strmatch.ScanRange], but also gives the distances. For a Searcher, the margin that
// either function reads on each side of the range is at most 12k+4 bytes, or 65 times that
// with [Skip].
func (s *Searcher) ScanRange(r io.ReaderAt, from, to int64) iter.Seq2[StreamMatch, error] {
	return section.Scanner[StreamMatch]{
		MaxLen: s.plan.MaxLen(),
		Margin: s.plan.Margin(),
		Scan:   s.Scan,
		Shift: func(m StreamMatch, by int64) (StreamMatch, int64, int64) {
			m.Start, m.End = m.Start+by, m.End+by
			return m, m.Start, m.End
		},
	}.Range(r, from, to)
}

// A streamSearcher adapts a cursor to the streams of the root package.
type streamSearcher struct {
	plan   *engine.Plan
	cursor engine.Cursor
}

func (s *streamSearcher) Begin()      { s.cursor.Begin(s.plan) }
func (s *streamSearcher) Close()      {}
func (s *streamSearcher) Margin() int { return s.plan.Margin() }

func (s *streamSearcher) Advance(w window.Window, sink *spec.Sink) (keep int, ok bool) {
	return s.cursor.Advance(w, func(m engine.Match) bool { return sink.Add(m.Start, m.End, m.Pattern) })
}
