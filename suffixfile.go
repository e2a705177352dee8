package strmatch

import (
	"io"

	"github.com/strmatch/strmatch/internal/indexfile"
)

// WriteTo writes the text and the array to w, for [ReadSuffixArray] of this or
// any later release to read. It returns the number of bytes written, and w's
// error unchanged.
func (s *SuffixArray) WriteTo(w io.Writer) (written int64, err error) {
	return indexfile.Write(w, &s.table)
}

// ErrFormat is wrapped by the error for a file that is not a whole, sound suffix
// array. If the file ends too soon, the error also wraps [io.ErrUnexpectedEOF].
var ErrFormat = indexfile.ErrFormat

// ReadSuffixArray reads what [SuffixArray.WriteTo] wrote, and no further.
//
// The file need not be trusted. It is accepted only if its array is exactly the
// suffix array of its text, which takes linear time to check, and memory is taken
// only as the bytes arrive. The error wraps [ErrFormat] if the file is truncated,
// damaged, of another kind or of a later version, and [ErrTooLarge] if this
// machine cannot address it. An error from r is returned unchanged.
func ReadSuffixArray(r io.Reader) (*SuffixArray, error) {
	s := new(SuffixArray)
	if err := indexfile.Read(r, &s.table); err != nil {
		return nil, err
	}
	return s, nil
}
