package strmatch

import (
	"github.com/strmatch/strmatch/internal/errs"
	"github.com/strmatch/strmatch/internal/search"
	"github.com/strmatch/strmatch/internal/search/replace"
)

var (
	// ErrEmptyPattern is wrapped by the error for an empty pattern in a list,
	// where it is nearly always a stray blank line, or for one of which the options
	// leave nothing. The error gives its index.
	ErrEmptyPattern = search.ErrEmptyPattern

	// ErrTooLarge is wrapped by the error for an input that a structure cannot
	// hold. The error states the limit, and comes before any memory is taken.
	ErrTooLarge = errs.ErrTooLarge

	// ErrClosed is the error for a write to a [Stream], or to the writer of a
	// [Replacer], after Close.
	ErrClosed = replace.ErrClosed
)
