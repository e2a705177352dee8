package testkit

import "errors"

// ErrFault is the error that tests inject.
var ErrFault = errors.New("injected fault")

// Must returns v, for a call that has no reason to fail.
func Must[V any](v V, err error) V {
	if err != nil {
		panic(err)
	}
	return v
}

// A ReaderFunc is an io.Reader.
type ReaderFunc func(p []byte) (int, error)

func (f ReaderFunc) Read(p []byte) (int, error) { return f(p) }

// A WriterFunc is an io.Writer.
type WriterFunc func(p []byte) (int, error)

func (f WriterFunc) Write(p []byte) (int, error) { return f(p) }
