// Package mmap maps a file into memory, so that only the parts that are used are ever read.
//
// If a mapped file shrinks or its disk fails, touching the missing bytes is a memory fault,
// which normally kills the program. [Use] turns that fault into an error.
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

// Use maps f read-only, calls use with its bytes, and returns the error of use. The bytes may be
// touched only on this goroutine, and only until use returns. If the system cannot deliver a
// byte, use is abandoned at that point, and Use returns an error.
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
	data, unmap, err := mapFile(f, int(info.Size()))
	if err != nil {
		return err
	}
	defer unmap()

	previous := debug.SetPanicOnFault(true)
	defer debug.SetPanicOnFault(previous)
	defer func() {
		cause := recover()
		if cause == nil {
			return
		}
		if !isFaultIn(data, cause) {
			panic(cause)
		}
		err = errFault
	}()
	return use(data)
}

// isFaultIn reports whether the value of a panic is a memory fault at an address within data.
func isFaultIn(data []byte, cause any) bool {
	fault, ok := cause.(interface{ Addr() uintptr })
	if !ok {
		return false
	}
	// This use of unsafe is sound because the address is only compared, and a mapping never moves.
	start := uintptr(unsafe.Pointer(&data[0]))
	return fault.Addr()-start < uintptr(len(data))
}
