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

// searcherOf returns the best way to stream m.
func searcherOf(m Matcher) stream.Searcher {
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

// Scan returns an iterator over the matches of m in the text that it reads from r. They are
// the matches that a [Stream] would find. Scan does not rewind or close r, and may read up to
// 64 KiB past the latest match.
//
// If r fails, Scan first yields the matches in the bytes that r did give, except any that
// could have been changed by more text. Then it yields r's error, with no match. [io.EOF] is
// not an error. If r returns neither data nor an error a hundred times in a row, the error is
// [io.ErrNoProgress].
func Scan(m Matcher, r io.Reader) iter.Seq2[StreamMatch, error] {
	return func(yield func(StreamMatch, error) bool) {
		s := stream.New(searcherOf(m), func(m stream.Match) bool { return yield(StreamMatch(m), nil) })
		s.Begin()
		defer s.Close()
		if err := window.Read(r, s.Push); err != nil {
			yield(StreamMatch{}, err)
		}
	}
}

// A Stream searches the bytes that are written to it. However they are split into writes, it
// finds the same matches as a search in memory, in the same order, and in the same time up to
// a constant factor. Its memory is a fixed amount plus O(MaxLen).
//
// A match is normally reported by the write that completes it. It is reported later if the
// next bytes could still change it: they might make a longer leftmost match, continue its
// word, or add a combining mark. Close reports any match that is still waiting.
//
// A Stream must come from [NewStream], and is not safe for concurrent use.
type Stream struct {
	search *stream.Stream
	err    error // from the callback, or from misuse
	open   bool
	busy   bool // a call is in progress, or the callback has panicked during one
}

// NewStream returns a Stream that calls found with each match of m. If found returns an error,
// the search ends, and the current call and all later calls of Write and Close return that error.
//
// A Matcher from another package is run on overlapping parts of the text. The results are exact
// if it reports all occurrences or the leftmost ones, and looks at no more than one character
// on each side of a match. Such a match is reported up to 4·MaxLen+64 bytes after its start.
// If a reader fails, [Scan] tells such a Matcher that the text ends there.
func NewStream(m Matcher, found func(StreamMatch) error) *Stream {
	s := new(Stream)
	s.search = stream.New(searcherOf(m), func(m stream.Match) bool {
		if err := found(StreamMatch(m)); err != nil {
			s.err = err
		}
		return s.err == nil
	})
	s.Reset()
	return s
}

// Reset makes s ready for a new text, and keeps its memory. It drops the text so far, any
// match that was still waiting, and any error.
//
// Reset must not be called from the callback, or after the callback has panicked. If it is,
// s is not reset, and its later calls return an error.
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
	s.err = nil
	s.open = true
}

// Write adds p to the text, and does not retain it. It returns len(p) and nil, or else 0 and
// the callback's error or [ErrClosed].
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
