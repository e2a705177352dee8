package strmatch

import (
	"errors"
	"fmt"

	"github.com/strmatch/strmatch/internal/engine"
	"github.com/strmatch/strmatch/internal/limit"
)

var (
	// ErrEmptyPattern is wrapped by the error for an empty pattern in a list,
	// where it is nearly always a stray blank line. The error gives its index.
	ErrEmptyPattern = errors.New("strmatch: empty pattern")

	// ErrTooLarge is wrapped by the error for an input that a structure cannot
	// hold. The error states the limit, and comes before any memory is taken.
	ErrTooLarge = limit.ErrTooLarge

	// ErrClosed is the error for a write to a [Stream], or to the writer of a
	// [Replacer], after Close.
	ErrClosed = errors.New("strmatch: write after Close")
)

// checkPatterns refuses a list that has an empty pattern or is too large.
func checkPatterns[T Text](patterns []T) error {
	total := 0
	for i, p := range patterns {
		if len(p) == 0 {
			return fmt.Errorf("%w at index %d", ErrEmptyPattern, i)
		}
		if len(p) > engine.MaxBytes-total {
			return fmt.Errorf("%w: the patterns up to index %d pass the limit of %d bytes in all",
				ErrTooLarge, i, engine.MaxBytes)
		}
		total += len(p)
	}
	return nil
}
