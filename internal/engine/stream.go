package engine

import (
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/dict"
	"github.com/strmatch/strmatch/internal/fold"
	"github.com/strmatch/strmatch/internal/rule"
	"github.com/strmatch/strmatch/internal/window"
)

// Pieces to fold double from firstPiece, so that an early match costs little,
// up to lastPiece, which with its copy still fits in the first-level cache.
const (
	firstPiece = 1 << 10
	lastPiece  = 16 << 10
)

// A Stream is one search in progress.
type Stream struct {
	engine *Engine
	keep   int
	feed   window.Feed
	one    oneCursor

	rewriter fold.Rewriter
	partial  []byte // the start of a character that a chunk ended in

	many dict.Cursor
}

// Open begins a search.
func (e *Engine) Open() *Stream {
	s, ok := e.pool().Get().(*Stream)
	if !ok {
		s = new(Stream)
	}
	s.engine = e
	if e.many != nil {
		s.many.Reset(e.many)
		s.keep = e.many.Keep()
	} else {
		s.one = oneCursor{searcher: e.one, opts: e.opts}
		s.keep = s.one.keep()
	}
	s.feed.Reset(s.keep)
	if e.folder != nil {
		s.rewriter.Reset(e.folder)
		s.partial = s.partial[:0]
	}
	return s
}

// Close gives s up for reuse. It is not needed for anything else.
func (s *Stream) Close() {
	// The pool must not keep the patterns or the text alive.
	if s.engine.many != nil {
		s.many.Reset(nil)
	} else {
		s.one = oneCursor{}
	}
	pool := s.engine.pool()
	s.engine, s.rewriter.Folder = nil, nil
	pool.Put(s)
}

// Decided returns the offset before which no further match can start. It needs
// an engine from NewMany and a choice that is not Overlapping.
func (s *Stream) Decided() int64 {
	if s.engine.folder != nil {
		return s.rewriter.Original(s.many.Decided())
	}
	return s.many.Decided()
}

// Push extends the text by chunk, which it does not retain, and yields the
// matches that this decides. After the end, or once it has returned false
// because yield did, only Close may follow.
func (s *Stream) Push(chunk []byte, next window.Next, yield rule.Yield) bool {
	if s.engine.folder == nil {
		return s.search(chunk, next, yield)
	}
	searchFolded := func(piece []byte, next window.Next) bool {
		return s.search(s.rewriter.Fold(piece, s.keep), next, func(m rule.Match) bool {
			return yield(rule.Match{Start: s.rewriter.Original(m.Start), End: s.rewriter.Original(m.End), Pattern: m.Pattern})
		})
	}
	if len(s.partial) > 0 {
		for len(chunk) > 0 && !utf8.RuneStart(chunk[0]) && !utf8.FullRune(s.partial) {
			s.partial, chunk = append(s.partial, chunk[0]), chunk[1:]
		}
		if len(chunk) == 0 && next != window.End && !utf8.FullRune(s.partial) {
			return searchFolded(nil, next)
		}
		if !searchFolded(s.partial, window.More) {
			return false
		}
		s.partial = s.partial[:0]
	}
	for size := firstPiece; len(chunk) > size; size = min(2*size, lastPiece) {
		n := rule.Complete(chunk[:size])
		if !searchFolded(chunk[:n], window.More) {
			return false
		}
		chunk = chunk[n:]
	}
	if next != window.End {
		n := rule.Complete(chunk)
		chunk, s.partial = chunk[:n], append(s.partial, chunk[n:]...)
	}
	return searchFolded(chunk, next)
}

func (s *Stream) search(chunk []byte, next window.Next, yield rule.Yield) bool {
	return s.feed.Push(chunk, next, func(w window.Window) bool {
		if s.engine.many != nil {
			return s.many.Advance(w, yield)
		}
		return s.one.advance(w, yield)
	})
}
