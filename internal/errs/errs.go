// Package errs words the error for an input that a structure cannot hold.
package errs

import (
	"errors"
	"fmt"
)

// ErrTooLarge is strmatch.ErrTooLarge.
var ErrTooLarge = errors.New("strmatch: input too large")

// Exceeded returns the error for a quantity, such as "bytes of text", that is
// over its limit.
func Exceeded(size, limit int, what string) error {
	return fmt.Errorf("%w: %d %s, and the limit is %d", ErrTooLarge, size, what, limit)
}
