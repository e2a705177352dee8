// Package section finds the matches that start in a range of an input, by scanning the
// range and its margins as if they were the whole. That can go wrong only within a margin
// of a cut, and no match that starts in the range comes so near.
package section

import (
	"fmt"
	"io"
	"iter"
	"math"

	"github.com/strmatch/strmatch/internal/strictio"
)

// A Scanner yields matches of type M, each of which depends on nothing but its own bytes
// and those in its margins.
type Scanner[M any] struct {
	MaxLen int
	Margin int // in bytes, on either side
	Scan   func(io.Reader) iter.Seq2[M, error]
	// Shift returns a match with both its offsets increased, and those offsets.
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
	first, limit := max(from-int64(s.Margin), 0), add(add(to, s.MaxLen), s.Margin)
	for m, err := range s.Scan(io.NewSectionReader(r, first, limit-first)) {
		if err != nil {
			return err
		}
		m, place, end := s.Shift(m, first)
		// An empty match at the end of the input goes with the last byte.
		if place == end && place > 0 && (place == from || place == to) {
			ended, err := endsBy(r, place)
			if err != nil {
				return err
			}
			if ended {
				place--
			}
		}
		if from <= place && place < to && !yield(m, nil) {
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

// add returns offset+n, or the greatest offset if that is less. A negative n counts as 0.
func add(offset int64, n int) int64 { return offset + min(int64(max(n, 0)), math.MaxInt64-offset) }
