package strmatch

import (
	"io"
	"iter"

	"github.com/strmatch/strmatch/internal/search/replace"
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/search/stream"
	"github.com/strmatch/strmatch/internal/search/window"
	"github.com/strmatch/strmatch/internal/view"
)

// A StreamMatch is a [Match] whose offsets count from the start of a stream.
type StreamMatch struct {
	Start, End int64
	Pattern    int
}

func searchOf(m Matcher) stream.Searcher {
	switch m := m.(type) {
	case *Set:
		return stream.Tuned(m.compiled())
	case *Finder:
		return stream.Tuned(m.compiled())
	}
	if own := stream.Own(m); own != nil {
		return own
	}
	each := func(text []byte, yield func(spec.Match) bool) {
		for match := range m.All(text) {
			if !yield(spec.Match(match)) {
				return
			}
		}
	}
	if algorithm, ok := asNamed(m); ok {
		return stream.Named(each, m.MaxLen(), algorithm.patterns)
	}
	return stream.Foreign(each, m.MaxLen())
}

// Scan returns an iterator over the matches of m in what r yields, which are
// those that a [Stream] would find. Each loop over it reads on from where r is.
//
// If r fails, the last pair has r's error and no match. Before it come the
// matches in the bytes that r gave, except any that depend on what would have
// followed. [io.EOF] is not an error; a reader that gives neither data nor an
// error a hundred times in a row gets [io.ErrNoProgress].
//
// Scan reads ahead by up to 64 KiB, and does not close r.
func Scan(m Matcher, r io.Reader) iter.Seq2[StreamMatch, error] {
	return func(yield func(StreamMatch, error) bool) {
		search := stream.New(searchOf(m), func(m stream.Match) bool { return yield(StreamMatch(m), nil) })
		search.Begin()
		defer search.Close()
		if err := window.Read(r, search.Push); err != nil {
			yield(StreamMatch{}, err)
		}
	}
}

// A Stream searches the bytes that are written to it. It finds exactly the
// matches of the same bytes in memory, in the same order, however they are cut
// into writes. It takes the time of a search in memory, within a constant
// factor, and a fixed amount of memory plus O(MaxLen).
//
// A match is reported by the write that completes it, unless later bytes could still
// change it: a longer match under a leftmost option, a word that goes on, or a mark
// that combines. Then it is reported once they have come, or by Close.
//
// A Stream must come from [NewStream], and is not safe for concurrent use.
type Stream struct {
	search     *stream.Stream
	err        error
	open, busy bool
}

// NewStream returns a Stream that calls found with each match of m. If found
// returns an error, the search ends, and this and all later calls to Write and
// Close return that error.
//
// A Matcher from another package is run on overlapping parts of the text. That
// is exact if it reports all occurrences or the leftmost ones, and looks at no
// more than one character on each side of a match. Its matches come late, by up to
// 4·MaxLen+64 bytes from their starts. If a reader fails, [Scan] takes its text to end
// there.
func NewStream(m Matcher, found func(StreamMatch) error) *Stream {
	s := new(Stream)
	s.search = stream.New(searchOf(m), func(m stream.Match) bool {
		if err := found(StreamMatch(m)); err != nil {
			s.err = err
		}
		return s.err == nil
	})
	s.Reset()
	return s
}

// Reset makes s as it was when new, with the memory that it has. It drops the text so
// far, with any match that was still to be reported, and any error. From the callback,
// or after that has panicked, it has no such effect, and ends s with an error.
func (s *Stream) Reset() {
	switch {
	case s.search == nil:
		return
	case s.busy:
		s.err = replace.ErrReentered
		return
	case s.open:
		s.search.Close()
	}
	s.search.Begin()
	s.err, s.open = nil, true
}

// Write extends the text by p, which it does not retain. It returns len(p) and
// nil, or 0 and an error: that of the callback, or [ErrClosed].
func (s *Stream) Write(p []byte) (int, error) {
	if err := s.push(p, window.Pause); err != nil {
		return 0, err
	}
	return len(p), nil
}

// WriteString is like Write. It does not copy text.
func (s *Stream) WriteString(text string) (int, error) { return s.Write(view.Bytes(text)) }

// Close ends the text and reports the remaining matches. Further calls return
// the same result and do nothing.
func (s *Stream) Close() error {
	if !s.open {
		return s.err
	}
	err := s.push(nil, window.End)
	if !s.busy {
		s.search.Close()
		s.open = false
	}
	return err
}

func (s *Stream) push(chunk []byte, next window.Next) error {
	switch {
	case s.err != nil:
		return s.err
	case !s.open:
		return ErrClosed
	case s.busy:
		return replace.ErrReentered
	}
	s.busy = true
	s.search.Push(chunk, next)
	s.busy = false
	return s.err
}
