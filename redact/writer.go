package redact

import (
	"io"
	"sync"
	"sync/atomic"

	"github.com/strmatch/strmatch/internal/view"
)

// A Writer masks the secrets in what is written to it, and writes the result to another
// writer. It finds a secret even if that is split between writes, and holds back only what
// could still become a secret.
//
// There is one exception, so that a live log does not lag. Almost any line ends in the first
// letter of some secret. So if a Write ends with a line break, and at most 3 bytes besides white
// space and color codes would be held back, or just a whole secret, the Writer flushes. Only then
// does the output depend on how the input was split. The option [Literal] turns this off.
//
// Once the other writer has failed or written too little, nothing more is written to it,
// and every call returns its error or [io.ErrShortWrite].
//
// A Writer must come from [Redactor.Writer]. It is safe for concurrent use, so one can be
// both outputs of a command, but the writer below it and the mask must not call it.
type Writer struct {
	calling sync.Mutex
	masking atomic.Pointer[masking] // out of fmt's reach; nil once it has ended
	err     error                   // that ended it
}

// Writer returns a Writer to w.
func (r *Redactor) Writer(w io.Writer) *Writer {
	writer := new(Writer)
	writer.masking.Store(newMasking(r, w))
	return writer
}

// Write returns len(p) and nil, or 0 and an error. After Close that is [ErrClosed].
func (w *Writer) Write(p []byte) (int, error) {
	w.calling.Lock()
	defer w.calling.Unlock()
	m := w.masking.Load()
	if m == nil {
		return 0, w.ended()
	}
	m.write(p)
	if m.splicer.Err() != nil {
		return 0, w.end(m)
	}
	return len(p), nil
}

// WriteString is like Write. It does not copy text.
func (w *Writer) WriteString(text string) (int, error) { return w.Write(view.Bytes(text)) }

// Flush writes out what is held back, as a prompt needs, with any whole secret in it masked.
// The search goes on, so if a secret then completes, the rest of it is masked.
func (w *Writer) Flush() error {
	w.calling.Lock()
	defer w.calling.Unlock()
	m := w.masking.Load()
	if m == nil {
		return w.ended()
	}
	m.flush()
	if m.splicer.Err() != nil {
		return w.end(m)
	}
	return nil
}

// Close flushes, and clears the copies that w has made of its input. It does not close the
// other writer. Further calls return the same result and do nothing.
func (w *Writer) Close() error {
	w.calling.Lock()
	defer w.calling.Unlock()
	if m := w.masking.Load(); m != nil {
		m.flush()
		return w.end(m)
	}
	return w.err
}

func (w *Writer) end(m *masking) error {
	w.err = m.splicer.Err()
	m.wipe()
	w.masking.Store(nil)
	return w.err
}

func (w *Writer) ended() error {
	if w.err != nil {
		return w.err
	}
	return ErrClosed
}
