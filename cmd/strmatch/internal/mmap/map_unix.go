//go:build unix

package mmap

import (
	"errors"
	"os"
	"syscall"
)

// mapFile maps the first size bytes of f, read-only.
func mapFile(f *os.File, size int) (data []byte, unmap func(), err error) {
	data, err = syscall.Mmap(int(f.Fd()), 0, size, syscall.PROT_READ, syscall.MAP_SHARED)
	switch {
	case errors.Is(err, syscall.ENOMEM): // reading the file instead would fail too
		return nil, nil, os.NewSyscallError("mmap", err)
	case err != nil:
		return nil, nil, ErrUnmappable
	}
	return data, func() { _ = syscall.Munmap(data) }, nil
}
