package strmatch

import (
	"io"

	"github.com/strmatch/strmatch/internal/index/indexfile"
)

// WriteTo writes the text and the array to w, for [ReadSuffixArray] of this or
// any later release to read. It returns the number of bytes written, and w's
// error unchanged.
//
// An array from [ViewSuffixArray] writes an exact copy of its file, so a damaged
// file never gets a new, valid checksum.
func (s *SuffixArray) WriteTo(w io.Writer) (written int64, err error) {
	if s.file != nil {
		return s.file.WriteTo(w)
	}
	return indexfile.Write(w, &s.table)
}

// ErrFormat is wrapped by the error for a file that is not a complete and valid suffix
// array. If the file ends too soon, the error also wraps [io.ErrUnexpectedEOF].
var ErrFormat = indexfile.ErrFormat

// ReadSuffixArray reads a suffix array that [SuffixArray.WriteTo] wrote. It reads
// nothing from r beyond the end of the array.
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

// ViewSuffixArray returns a view: a suffix array that uses the bytes of file where they
// lie. file must begin with what [SuffixArray.WriteTo] wrote, and is typically mapped or
// embedded. The view keeps file, which must not change afterwards, and never writes to
// it. The errors are those of [ReadSuffixArray].
//
// It checks only the header and the length. Unless [SuffixArray.Verify] succeeds, any
// method may answer wrongly for a damaged file. But none panics, hangs, reads outside
// file or returns an occurrence that does not fit in the text.
//
// It takes constant time and copies nothing, if the machine is little-endian, file
// begins at a multiple of 8 bytes in memory, and its entries are no wider than an int.
// Otherwise it may copy the array, though not the text.
//
// A view builds no table that grows with the text, so some queries cost more. For a
// pattern of m bytes and a text of n bytes:
//
//   - A search takes O(m log n) time at worst, which only repetitive text comes near.
//   - First and Last take a step for each occurrence.
//   - LCP, LongestRepeat and DistinctFactors compare the suffixes themselves. Once two
//     share 256 bytes, one pass over the array builds a table of at most 1 MiB, which
//     keeps the mean cost of a rank to O(1 + n/2¹⁶) comparisons of bytes.
func ViewSuffixArray(file []byte) (*SuffixArray, error) {
	s := new(SuffixArray)
	viewed, err := indexfile.View(file, &s.table)
	if err != nil {
		return nil, err
	}
	s.file = viewed
	return s, nil
}

// Verify makes the full check that [ReadSuffixArray] makes: that the array is exactly the
// suffix array of the text, and for a view that the file's checksum and padding are right.
// The error wraps [ErrFormat].
//
// Each call takes O(Len) time and constant space.
func (s *SuffixArray) Verify() error { return s.file.Verify(&s.table) }
