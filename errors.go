package strmatch

import (
	"github.com/strmatch/strmatch/internal/errs"
	"github.com/strmatch/strmatch/internal/search"
	"github.com/strmatch/strmatch/internal/search/replace"
)

var (
	// ErrEmptyPattern means that a list has an empty pattern, which is nearly always a blank
	// line that slipped in. A pattern also counts as empty if the options skip all of it.
	// The error that wraps ErrEmptyPattern gives the pattern's index.
	ErrEmptyPattern = search.ErrEmptyPattern

	// ErrTooLarge means that an input is too large for the structure that would hold it. It
	// is detected before any memory is taken. The error that wraps it states the limit.
	ErrTooLarge = errs.ErrTooLarge

	// ErrClosed is the error for a write to a [Stream], or to the writer of a
	// [Replacer], after Close.
	ErrClosed = replace.ErrClosed
)

// Must returns v, and panics if err is not nil. It is for package-level variables whose
// patterns are constants, where an error would be a mistake in the program:
//
//	var levels = strmatch.Must(strmatch.NewSet([]string{"warning", "error"}))
//
// For patterns that come from outside the program, check the error instead.
func Must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}
