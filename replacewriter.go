package strmatch

import (
	"bytes"
	"io"

	"github.com/strmatch/strmatch/internal/engine"
	"github.com/strmatch/strmatch/internal/strictio"
)

// outputBuffer gathers small pieces of output into fewer writes.
const outputBuffer = 32 << 10

// A replaceWriter is a Stream whose matches drive the copying of its input.
type replaceWriter struct {
	replacer *Replacer
	w        io.Writer
	search   *engine.Stream
	stream   *Stream // holds the error that ends everything

	// The input from offset done on is held, then fresh.
	done  int64
	held  bytes.Buffer
	fresh []byte

	out  []byte
	busy bool // in a call, or w has panicked
}

func newReplaceWriter(r *Replacer, w io.Writer) *replaceWriter {
	rw := &replaceWriter{replacer: r, w: w, search: r.compiled().Open()}
	rw.stream = newStream(rw.search, rw.replace)
	return rw
}

func (rw *replaceWriter) Write(p []byte) (int, error) {
	if rw.busy {
		return 0, errReentered
	}
	rw.busy, rw.fresh = true, p
	n, err := rw.stream.Write(p)
	if err == nil {
		err = rw.release(rw.search.Decided())
	}
	if err == nil {
		rw.held.Write(rw.fresh)
	} else {
		n = 0
	}
	rw.busy, rw.fresh = false, nil
	return n, err
}

func (rw *replaceWriter) Close() error {
	if rw.busy {
		return errReentered
	}
	rw.busy = true
	err := rw.stream.Close()
	if err == nil {
		err = rw.release(rw.done + int64(rw.held.Len()))
	}
	rw.busy = false
	return err
}

func (rw *replaceWriter) replace(m StreamMatch) error {
	if m.Start >= rw.done { // otherwise a redactor's run goes on
		rw.copyTo(m.Start)
		rw.emit(rw.replacer.replacement(m.Pattern))
	}
	rw.take(m.End)
	return rw.stream.err
}

// release writes out the input before an offset, and all output so far.
func (rw *replaceWriter) release(offset int64) error {
	rw.copyTo(offset)
	rw.flush()
	return rw.stream.err
}

// take removes the input before an offset, and returns it in two parts.
func (rw *replaceWriter) take(offset int64) (held, fresh []byte) {
	n := int(max(offset-rw.done, 0))
	held = rw.held.Next(n)
	fresh, rw.fresh = rw.fresh[:n-len(held)], rw.fresh[n-len(held):]
	rw.done += int64(n)
	return held, fresh
}

func (rw *replaceWriter) copyTo(offset int64) {
	held, fresh := rw.take(offset)
	rw.emit(held)
	rw.emit(fresh)
}

func (rw *replaceWriter) emit(p []byte) {
	if len(rw.out)+len(p) > outputBuffer {
		rw.flush()
	}
	if len(p) > outputBuffer {
		rw.write(p)
	} else {
		rw.out = append(rw.out, p...)
	}
}

func (rw *replaceWriter) flush() {
	rw.write(rw.out)
	rw.out = rw.out[:0]
}

func (rw *replaceWriter) write(p []byte) {
	if len(p) > 0 && rw.stream.err == nil {
		_, rw.stream.err = strictio.Write(rw.w, p)
	}
}
