package approx

import (
	"io"
	"iter"
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/search/stream/section"
	"github.com/strmatch/strmatch/internal/search/window"
	"github.com/strmatch/strmatch/internal/text/words"
)

// A StreamMatch is a [Match] whose offsets count from the start of a stream.
type StreamMatch struct {
	Start, End        int64
	Pattern, Distance int
}

// Scan is [strmatch.Scan] with the distances.
func (s *Searcher) Scan(r io.Reader) iter.Seq2[StreamMatch, error] {
	return func(yield func(StreamMatch, error) bool) {
		search, feed := streamed{Searcher: s}, new(window.Feed)
		advance := func(w window.Window) (keep int, ok bool) {
			return search.advance(w, func(m Match) bool {
				return yield(StreamMatch{w.Base + int64(m.Start), w.Base + int64(m.End), m.Pattern, m.Distance}, nil)
			})
		}
		err := window.Read(r, func(chunk []byte, next window.Next) bool { return feed.Push(chunk, 0, next, advance) })
		if err != nil {
			yield(StreamMatch{}, err)
		}
	}
}

// ScanRange is [strmatch.ScanRange] with the distances. Both read a margin of at most
// 12k+4 bytes for a Searcher.
func (s *Searcher) ScanRange(r io.ReaderAt, from, to int64) iter.Seq2[StreamMatch, error] {
	return section.Scanner[StreamMatch]{
		MaxLen: s.maxLen,
		Margin: s.margin(),
		Scan:   s.Scan,
		Shift: func(m StreamMatch, by int64) (StreamMatch, int64, int64) {
			m.Start, m.End = m.Start+by, m.End+by
			return m, m.Start, m.End
		},
	}.Range(r, from, to)
}

// margin returns how many bytes on either side of a match decide whether it is one. A rival
// ends within k letters of it. That has at most m+k letters and the match at least m-k, so
// it starts at most 3k letters earlier. A cut may spoil one more.
func (s *Searcher) margin() int { return (3*s.k + 1) * utf8.UTFMax }

// streamed is a search in the windows of a text.
type streamed struct {
	*Searcher
	done int64 // the matches that end up to here have been reported
}

func (s *streamed) Begin() { s.done = 0 }
func (*streamed) Close()   {}

func (s *streamed) Margin() int { return s.margin() }

func (s *streamed) Advance(w window.Window, sink *spec.Sink) (keep int, ok bool) {
	return s.advance(w, func(m Match) bool { return sink.Add(m.Start, m.End, m.Pattern) })
}

func (s *streamed) advance(w window.Window, yield func(Match) bool) (keep int, ok bool) {
	text, from, letters := w.Text, int(s.done-w.Base), s.rule()
	if w.Next != window.End && !s.bytes {
		text = text[:words.Complete(text)]
	}
	r, to := s.borrow(), len(text)
	defer r.release()
	if w.Next != window.End && s.drops() {
		// Among the last k letters a match with errors may yet be outdone. Those after it wait too.
		r.run(text, max(from, letters.Back(text, to, s.k)), to, false, func(m Match) bool {
			if m.Distance > 0 {
				to = letters.Back(text, m.End, 1)
			}
			return m.Distance == 0
		})
	}
	s.done = w.Base + int64(to)
	return letters.Back(text, to, s.context()), r.run(text, from, to, true, yield)
}
