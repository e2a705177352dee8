package charset

import (
	"errors"
	"io"
)

// An inspector is shown a text one chunk at a time. It returns a sign that the encoding is
// wrong, or nil. A sign is an error value whose message tells the user what to do.
type inspector func(chunk []byte, atEOF bool) (sign error)

// A signHandler reports a sign. If it returns an error, the reading ends with that error.
type signHandler func(sign error) error

// watch returns a reader that passes r on unchanged, and shows each chunk to inspect until the
// first sign. If handle fails, the chunk that had the sign is withheld.
func watch(r io.Reader, inspect inspector, handle signHandler) io.Reader {
	return &watcher{r: r, inspect: inspect, handle: handle}
}

type watcher struct {
	r       io.Reader
	inspect inspector // nil after the first sign
	handle  signHandler
}

func (w *watcher) Read(p []byte) (int, error) {
	n, err := w.r.Read(p)
	if w.inspect == nil {
		return n, err
	}
	sign := w.inspect(p[:n], errors.Is(err, io.EOF))
	if sign == nil {
		return n, err
	}
	w.inspect = nil
	if stop := w.handle(sign); stop != nil {
		w.r = errorReader{stop}
		return 0, stop
	}
	return n, err
}
