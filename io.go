package strmatch

import (
	"errors"
	"io"
)

// These helpers keep readers and writers that break the io contracts from causing
// a panic, a hang or a silent loss.

var errReadCount = errors.New("strmatch: reader returned an impossible count")

// readSome returns some data or an error.
func readSome(r io.Reader, buffer []byte) (int, error) {
	const mostEmptyReads = 100
	for range mostEmptyReads {
		switch n, err := r.Read(buffer); {
		case n < 0 || n > len(buffer):
			return 0, errReadCount
		case n > 0 || err != nil:
			return n, err
		}
	}
	return 0, io.ErrNoProgress
}

// writeWhole writes all of p or returns an error.
func writeWhole(w io.Writer, p []byte) (int, error) {
	n, err := w.Write(p)
	if err == nil && n != len(p) {
		err = io.ErrShortWrite
	}
	return min(max(n, 0), len(p)), err
}
