package strmatch

import (
	"errors"
	"io"
	"iter"

	"github.com/strmatch/strmatch/internal/engine"
	"github.com/strmatch/strmatch/internal/rule"
	"github.com/strmatch/strmatch/internal/strictio"
	"github.com/strmatch/strmatch/internal/view"
	"github.com/strmatch/strmatch/internal/window"
)

// A StreamMatch is a [Match] whose offsets count from the start of a stream.
type StreamMatch struct {
	Start, End int64
	Pattern    int
}

// A chunkSearch is a search that is given its text piece by piece.
type chunkSearch interface {
	// Push extends the text, and yields the matches that this decides. It
	// returns false if yield does.
	Push(chunk []byte, next window.Next, yield rule.Yield) bool
	Close()
}

func openSearch(m Matcher) chunkSearch {
	switch m := m.(type) {
	case *Set:
		return m.compiled().Open()
	case *Finder:
		if m.options != nil {
			return m.options.compiled().Open()
		}
		return engine.NewOne(m.exact.Pattern(), rule.Options{}).Open()
	}
	return newRescan(m)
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
		search, buffer := openSearch(m), make([]byte, 64<<10)
		defer search.Close()
		found := func(m rule.Match) bool { return yield(StreamMatch(m), nil) }
		for next := window.Pause; next == window.Pause; {
			n, err := strictio.Read(r, buffer)
			if err == io.EOF { //nolint:errorlint // a wrapped EOF is a failure, by io's contract
				next = window.End
			} else if err != nil {
				next = window.Broken
			}
			if !search.Push(buffer[:n], next, found) {
				return
			}
			if next == window.Broken {
				yield(StreamMatch{}, err)
			}
		}
	}
}

// A Stream searches the bytes that are written to it. It finds exactly the
// matches of the same bytes in memory, in the same order, however they are cut
// into writes. It takes the time of a search in memory, within a constant
// factor, and a fixed amount of memory plus O(MaxLen).
//
// A match is reported once no later byte could change it, or for a long pattern
// a little later: at the latest by the write that takes the text 4·MaxLen+64
// bytes past its start, or by Close.
//
// A Stream must come from [NewStream], and is not safe for concurrent use.
type Stream struct {
	search chunkSearch // nil once closed
	yield  rule.Yield
	err    error
	busy   bool
}

// NewStream returns a Stream that calls found with each match of m. If found
// returns an error, the search ends, and this and all later calls to Write and
// Close return that error.
//
// A Matcher from another package is run on overlapping parts of the text. That
// is exact if it reports all occurrences or the leftmost ones, and looks at no
// more than one character on each side of a match. If a reader fails, [Scan] takes
// its text to end there.
func NewStream(m Matcher, found func(StreamMatch) error) *Stream {
	return newStream(openSearch(m), found)
}

func newStream(search chunkSearch, found func(StreamMatch) error) *Stream {
	s := &Stream{search: search}
	s.yield = func(m rule.Match) bool {
		s.err = found(StreamMatch(m))
		return s.err == nil
	}
	return s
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
	if s.search == nil {
		return s.err
	}
	err := s.push(nil, window.End)
	if !s.busy {
		s.search.Close()
		s.search = nil
	}
	return err
}

var errReentered = errors.New("strmatch: stream used from its own callback or writer, or after that panicked")

func (s *Stream) push(chunk []byte, next window.Next) error {
	switch {
	case s.err != nil:
		return s.err
	case s.search == nil:
		return ErrClosed
	case s.busy:
		return errReentered
	}
	s.busy = true
	s.search.Push(chunk, next, s.yield)
	s.busy = false
	return s.err
}
