// Package strictio keeps readers and writers that break the io contracts from
// causing a panic, a hang or a silent loss.
package strictio

import (
	"errors"
	"io"
)

var errReadCount = errors.New("strmatch: reader returned an impossible count")

// Read returns some data or an error.
func Read(r io.Reader, buffer []byte) (int, error) {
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

// Write writes all of p or returns an error.
func Write(w io.Writer, p []byte) (int, error) {
	n, err := w.Write(p)
	if err == nil && n != len(p) {
		err = io.ErrShortWrite
	}
	return min(max(n, 0), len(p)), err
}
