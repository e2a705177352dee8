package replace

import (
	"errors"
	"io"
	"sync"

	"github.com/strmatch/strmatch/internal/search"
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/search/window"
	"github.com/strmatch/strmatch/internal/view"
)

var (
	// ErrClosed is strmatch.ErrClosed.
	ErrClosed = errors.New("strmatch: write after Close")
	// ErrReentered is the error for a call of a stream or a writer during another call.
	ErrReentered = errors.New("strmatch: stream used from its own callback or writer, or after that panicked")
)

// A Writer makes the replacements in what is written to it, and passes the result on.
type Writer struct {
	state *writerState // nil once the Writer is closed or has failed
	err   error        // why it has failed
	busy  bool         // a call is in progress, or the writer below has panicked during one
}

// A writerState is the working memory of a Writer.
type writerState struct {
	replacer *Replacer
	engine   *search.Engine
	feed     window.Feed
	cursor   search.Cursor
	splicer  Splicer
	sink     spec.Sink
	batch    [2 * search.BatchSize]spec.Match
}

var writerStates = sync.Pool{New: func() any {
	s := new(writerState)
	s.sink = spec.Sink{Batch: s.batch[:], Flush: s.spliceBatch}
	return s
}}

// maxPooledFeed is the most memory for held-back text that a pooled writerState keeps. A
// Writer for a huge pattern must not burden the Writers that come after it.
const maxPooledFeed = 64 << 10

// Writer returns a Writer that writes to w.
func (r *Replacer) Writer(w io.Writer) *Writer {
	s, _ := writerStates.Get().(*writerState)
	s.replacer = r
	s.engine = r.engineForWriters()
	s.cursor.Start(s.engine)
	s.splicer.SetWriter(w)
	s.sink.N = 0
	return &Writer{state: s}
}

func (r *Replacer) engineForWriters() *search.Engine {
	one := r.engine.Plain()
	if one == nil {
		return r.engine
	}
	return r.writerEngine.Get(func() *search.Engine {
		// This cannot fail, since New has checked the pattern.
		many, _ := search.NewMany([][]byte{one.Bytes()}, &spec.Options{Kind: r.kind})
		return many
	})
}

// Write passes on all of the result that p decides.
func (w *Writer) Write(p []byte) (int, error) {
	if err := w.push(p, window.Pause); err != nil {
		return 0, err
	}
	return len(p), nil
}

// WriteString is like Write.
func (w *Writer) WriteString(text string) (int, error) { return w.Write(view.Bytes(text)) }

// Close writes out what is held back.
func (w *Writer) Close() error {
	if w.state == nil {
		return w.err
	}
	return w.push(nil, window.End)
}

func (w *Writer) push(chunk []byte, next window.Next) error {
	switch {
	case w.err != nil:
		return w.err
	case w.state == nil:
		return ErrClosed
	case w.busy:
		return ErrReentered
	}

	s := w.state
	w.busy = true
	if s.canBypass(chunk) {
		s.splicer.out.write(chunk)
	} else {
		s.feed.Push(chunk, next, s.searchWindow)
	}
	w.busy = false

	w.err = s.splicer.Err()
	if w.err != nil || next == window.End {
		w.state = nil
		s.release()
	}
	return w.err
}

// canBypass reports whether chunk can go straight out, without the search even seeing it:
// nothing is held back, chunk has no match, and no match can run past its end. Most lines
// of a log qualify, and masking one secret in them is then 4 times as fast.
func (s *writerState) canBypass(chunk []byte) bool {
	return s.feed.Idle() && len(chunk) > 0 &&
		s.engine.IsSeparator(chunk[len(chunk)-1]) && s.replacer.quickReject(chunk)
}

// searchWindow is a window.Handler.
func (s *writerState) searchWindow(w window.Window) (keep int, ok bool) {
	s.splicer.MoveTo(w.Text, w.Base)
	keep, ok = s.cursor.Advance(w, &s.sink)
	if !ok || !s.sink.Drain() {
		return 0, false
	}
	decided := len(w.Text)
	if w.Next != window.End {
		decided = s.cursor.Decided()
	}
	s.splicer.FlushTo(decided)
	return keep, s.splicer.Err() == nil
}

func (s *writerState) spliceBatch(n int) bool { return s.replacer.splice(&s.splicer, s.batch[:n]) }

// release clears every copy of the text, and recycles s.
func (s *writerState) release() {
	s.cursor.Close()
	s.splicer.Wipe()
	s.feed.Wipe()
	if s.feed.Size() > maxPooledFeed {
		s.feed = window.Feed{}
	}
	s.replacer = nil
	s.engine = nil
	writerStates.Put(s)
}
