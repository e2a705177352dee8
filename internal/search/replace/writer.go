package replace

import (
	"errors"
	"io"
	"sync"

	"github.com/strmatch/strmatch/internal/search"
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/search/window"
	"github.com/strmatch/strmatch/internal/strictio"
	"github.com/strmatch/strmatch/internal/view"
)

var (
	// ErrClosed is strmatch.ErrClosed.
	ErrClosed = errors.New("strmatch: write after Close")
	// ErrReentered is the error for a stream or a writer that is in the middle of a call.
	ErrReentered = errors.New("strmatch: stream used from its own callback or writer, or after that panicked")
)

// outputBuffer gathers small pieces of output into fewer writes.
const outputBuffer = 32 << 10

// An Output gathers what is written to it, up to a Flush. It keeps the first error,
// and writes nothing after that.
type Output struct {
	W      io.Writer
	Err    error
	N      int // the bytes that W has taken
	buffer []byte
	used   int // of buffer, at the most
}

// Add adds p to the output.
func (o *Output) Add(p []byte) {
	if len(o.buffer)+len(p) > outputBuffer {
		o.Flush(nil)
	}
	if len(p) > outputBuffer {
		o.write(p)
	} else {
		o.buffer = window.Append(o.buffer, p)
	}
}

// Flush writes out all the output, and then p, which it need not copy if it is all.
func (o *Output) Flush(p []byte) {
	if len(o.buffer) > 0 {
		if len(p) > 0 {
			o.Add(p)
		}
		p, o.buffer, o.used = o.buffer, o.buffer[:0], max(o.used, len(o.buffer))
	}
	o.write(p)
}

func (o *Output) write(p []byte) {
	if len(p) > 0 && o.Err == nil {
		var n int
		n, o.Err = strictio.Write(o.W, p)
		o.N += n
	}
}

// Wipe drops the output, and clears its copies of it.
func (o *Output) Wipe() {
	clear(o.buffer[:max(o.used, len(o.buffer))])
	*o = Output{buffer: o.buffer[:0]}
}

// A Writer makes the replacements in what is written to it.
type Writer struct {
	*run       // nil once it has ended
	err  error // that ended it
	busy bool  // in a call, or w has panicked
}

// A run is the working memory of a Writer.
type run struct {
	replacer *Replacer
	searched *search.Engine
	search   search.Cursor
	feed     window.Feed
	out      Output

	window window.Window
	done   int64 // the output stands for the input before this

	advance window.Handler
	sink    spec.Sink
	batch   [2 * search.BatchSize]spec.Match
}

var runs = sync.Pool{New: func() any {
	r := new(run)
	r.advance, r.sink = r.readWindow, spec.Sink{Batch: r.batch[:], Flush: r.replace}
	return r
}}

// Writer returns a Writer to w.
func (r *Replacer) Writer(w io.Writer) *Writer {
	run, _ := runs.Get().(*run)
	run.replacer, run.out.W, run.done, run.sink.N = r, w, 0, 0
	run.searched = r.writersEngine()
	run.search.Start(run.searched)
	return &Writer{run: run}
}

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
	if w.run == nil {
		return w.err
	}
	return w.push(nil, window.End)
}

func (w *Writer) push(chunk []byte, next window.Next) error {
	switch {
	case w.err != nil:
		return w.err
	case w.run == nil:
		return ErrClosed
	case w.busy:
		return ErrReentered
	}
	w.busy = true
	if w.feed.Idle() && next != window.End && w.passes(chunk) {
		w.out.write(chunk)
	} else {
		w.feed.Push(chunk, 0, next, w.advance)
		w.out.Flush(nil)
	}
	if w.busy, w.err = false, w.out.Err; w.err != nil || next == window.End {
		w.release()
		w.run = nil
	}
	return w.err
}

// passes reports whether a chunk has no match, and no start of one. If nothing is held
// back either, the search need not even hear of it. Most lines of most logs are such.
func (r *run) passes(chunk []byte) bool {
	return len(chunk) > 0 && r.searched.IsSeparator(chunk[len(chunk)-1]) && r.replacer.lacks(chunk)
}

// release leaves no copy of the text behind, since it may have been secret.
func (r *run) release() {
	r.search.Close()
	r.feed.Wipe()
	r.out.Wipe()
	r.replacer, r.searched, r.window = nil, nil, window.Window{}
	runs.Put(r)
}

func (r *run) readWindow(w window.Window) (keep int, ok bool) {
	r.window = w
	if keep, ok = r.search.Advance(w, &r.sink); !ok || !r.sink.Drain() {
		return 0, false
	}
	decided := len(w.Text)
	if w.Next != window.End {
		decided = r.search.Decided()
	}
	if from := int(r.done - w.Base); from < decided {
		r.out.Flush(w.Text[from:decided])
		r.done = w.Base + int64(decided)
	}
	return keep, r.out.Err == nil
}

func (r *run) replace(n int) bool {
	done := int(r.done - r.window.Base)
	for _, m := range r.batch[:n] {
		if m.Start >= done { // otherwise a redactor's run goes on
			r.out.Add(r.window.Text[done:m.Start])
			r.out.Add(r.replacer.replacement(m.Pattern))
		}
		done = max(done, m.End)
	}
	r.done = r.window.Base + int64(done)
	return r.out.Err == nil
}

var buffers = sync.Pool{New: func() any { return new([]byte) }}

// WriteString does as strmatch.Replacer.WriteString.
func (r *Replacer) WriteString(w io.Writer, text string) (n int, err error) {
	if len(text) > 2*outputBuffer {
		writer := r.Writer(w)
		run := writer.run
		run.feed.Push(view.Bytes(text), 0, window.End, run.advance)
		run.out.Flush(nil)
		n, err = run.out.N, run.out.Err
		run.release()
		return n, err
	}
	if r.lacks(view.Bytes(text)) {
		return strictio.Write(w, view.Bytes(text))
	}
	buffer, _ := buffers.Get().(*[]byte)
	out := r.replace(*buffer, view.Bytes(text))
	if out == nil {
		out = view.Bytes(text)
	} else if cap(out) <= 8*outputBuffer {
		*buffer = out[:0]
	}
	n, err = strictio.Write(w, out)
	if r.opts.Kind == spec.LongestAtEachStart { // a short move may have left some of a secret past the end
		clear((*buffer)[:min(cap(*buffer), len(out)+short)])
	}
	buffers.Put(buffer)
	return n, err
}
