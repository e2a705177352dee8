// Package mmap lends the bytes of a file without reading it.
package mmap

import (
	"errors"
	"fmt"
	"math"
	"os"
	"runtime/debug"
	"unsafe"
)

// ErrUnmappable is the error for a file that must be read instead, such as a pipe.
var ErrUnmappable = errors.New("cannot be mapped")

var errFault = errors.New("the file shrank, or its disk failed, while it was in use")

// Use calls use with f's bytes, mapped read-only, and returns its error. They are valid
// only on this goroutine, and until use returns. If the system cannot deliver one of them,
// use ends there, and Use returns an error.
func Use(f *os.File, use func([]byte) error) (err error) {
	info, err := f.Stat()
	switch {
	case err != nil:
		return err
	case !info.Mode().IsRegular() || info.Size() == 0:
		return ErrUnmappable
	case info.Size() > math.MaxInt:
		return fmt.Errorf("%d bytes are more than this machine can address", info.Size())
	}
	data, release, err := mapFile(f, int(info.Size()))
	if err != nil {
		return err
	}
	defer release()
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		cause := recover()
		// Sound: the address is only compared.
		start := uintptr(unsafe.Pointer(&data[0]))
		if fault, ok := cause.(interface{ Addr() uintptr }); ok && fault.Addr()-start < uintptr(len(data)) {
			err = errFault
		} else if cause != nil {
			panic(cause)
		}
	}()
	return use(data)
}
