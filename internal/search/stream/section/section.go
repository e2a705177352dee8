// Package section finds the matches that start in one range of an input.
//
// It scans the range, with a margin on each side, as if that were the whole input. Such a
// scan can go wrong only near its two ends, and the margins keep every match that starts in
// the range away from those.
package section

import (
	"fmt"
	"io"
	"iter"
	"math"

	"github.com/strmatch/strmatch/internal/strictio"
)

// A Scanner finds matches of type M. Whether something is a match must depend only on its
// own bytes and on Margin bytes on either side.
type Scanner[M any] struct {
	MaxLen int
	Margin int
	Scan   func(io.Reader) iter.Seq2[M, error]
	// Shift adds by to both offsets of a match. It returns the new match and its offsets.
	Shift func(m M, by int64) (shifted M, start, end int64)
}

// Range is strmatch.ScanRange.
func (s Scanner[M]) Range(r io.ReaderAt, from, to int64) iter.Seq2[M, error] {
	return func(yield func(M, error) bool) {
		if err := s.each(r, from, to, yield); err != nil {
			var none M
			yield(none, err)
		}
	}
}

func (s Scanner[M]) each(r io.ReaderAt, from, to int64, yield func(M, error) bool) error {
	if from < 0 || from > to {
		return fmt.Errorf("strmatch: invalid range [%d, %d): need 0 <= from <= to", from, to)
	}
	if from == to {
		return nil
	}
	first := max(from-int64(s.Margin), 0)
	limit := saturatingAdd(saturatingAdd(to, s.MaxLen), s.Margin)
	for m, err := range s.Scan(io.NewSectionReader(r, first, limit-first)) {
		if err != nil {
			return err
		}
		m, start, end := s.Shift(m, first)
		// A match belongs to the range that has its first byte. An empty match at the end of
		// the input has no such byte, so it goes with the last byte.
		owner := start
		if start == end && start > 0 && (start == from || start == to) {
			ended, err := endsBy(r, start)
			if err != nil {
				return err
			}
			if ended {
				owner--
			}
		}
		if from <= owner && owner < to && !yield(m, nil) {
			break
		}
	}
	return nil
}

// endsBy reports whether r has no byte at an offset.
func endsBy(r io.ReaderAt, offset int64) (bool, error) {
	n, err := strictio.Read(io.NewSectionReader(r, offset, 1), make([]byte, 1))
	if n > 0 || err == io.EOF { //nolint:errorlint // a wrapped EOF is a failure, by io's contract
		return n == 0, nil
	}
	return false, err
}

// saturatingAdd returns offset+n, or math.MaxInt64 if that overflows. A negative n counts as 0.
func saturatingAdd(offset int64, n int) int64 {
	return offset + min(int64(max(n, 0)), math.MaxInt64-offset)
}
