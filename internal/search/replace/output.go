package replace

import (
	"io"

	"github.com/strmatch/strmatch/internal/strictio"
)

// maxBuffer is the most output that is gathered for one write. It is the size that io.Copy
// uses too.
const maxBuffer = 32 << 10

// An output collects a Splicer's result. With no writer, its buffer grows to hold all of
// it. With a writer, the buffer only gathers small pieces into fewer writes, so the memory
// is bounded however long the result is.
type output struct {
	buffer   []byte
	expected int  // the likely length of a result in memory
	callers  bool // the buffer came from the caller, and must not be outgrown without need

	writer  io.Writer
	written int
	err     error
	dirty   int // how much of the buffer has held text since it was last wiped
}

// appendTo makes an empty output in memory continue the caller's slice.
func (o *output) appendTo(dst []byte) {
	o.buffer = dst
	o.expected += len(dst)
	o.callers = true
}

func (o *output) add(p []byte) {
	if len(p) > cap(o.buffer)-len(o.buffer) {
		o.addWithoutRoom(p)
		return
	}
	o.buffer = append(o.buffer, p...)
}

func (o *output) addWithoutRoom(p []byte) {
	if o.writer != nil && len(p) > maxBuffer {
		o.flush()
		o.write(p)
		return
	}
	o.makeRoom(len(p))
	o.buffer = append(o.buffer, p...)
}

// canSpare reports whether room may be asked for n bytes, of which only some will be used.
func (o *output) canSpare(n int) bool { return !o.callers || n <= cap(o.buffer)-len(o.buffer) }

// room returns the buffer's spare capacity, which is at least n bytes. n must not exceed
// maxBuffer. The caller may write to the first n, and must then call commit.
func (o *output) room(n int) []byte {
	if n > cap(o.buffer)-len(o.buffer) {
		o.makeRoom(n)
	}
	o.dirty = max(o.dirty, len(o.buffer)+n)
	return o.buffer[len(o.buffer):cap(o.buffer)]
}

// commit adds the first n bytes of the room to the output.
func (o *output) commit(n int) { o.buffer = o.buffer[:len(o.buffer)+n] }

func (o *output) makeRoom(n int) {
	if o.writer == nil {
		size := max(len(o.buffer)+n, o.expected, cap(o.buffer)+cap(o.buffer)/2)
		o.buffer = append(make([]byte, 0, size), o.buffer...)
		return
	}
	if len(o.buffer)+n > maxBuffer {
		o.flush()
	}
	if len(o.buffer)+n > cap(o.buffer) {
		grown := append(make([]byte, 0, min(2*(len(o.buffer)+n), maxBuffer)), o.buffer...)
		o.wipe()
		o.buffer = grown
	}
}

// flushWith writes out the buffer and then p. If the buffer is empty, p is not copied.
func (o *output) flushWith(p []byte) {
	if len(o.buffer) == 0 {
		o.write(p)
		return
	}
	o.add(p)
	o.flush()
}

func (o *output) flush() {
	o.write(o.buffer)
	o.dirty = max(o.dirty, len(o.buffer))
	o.buffer = o.buffer[:0]
}

func (o *output) write(p []byte) {
	if len(p) == 0 || o.err != nil {
		return
	}
	n, err := strictio.Write(o.writer, p)
	o.written += n
	o.err = err
}

// wipe empties the buffer, and clears every byte that it has held.
func (o *output) wipe() {
	clear(o.buffer[:max(o.dirty, len(o.buffer))])
	o.buffer = o.buffer[:0]
	o.dirty = 0
}
