//go:build unix

package mmap

import (
	"errors"
	"os"
	"syscall"
)

func mapFile(f *os.File, size int) (data []byte, release func(), err error) {
	data, err = syscall.Mmap(int(f.Fd()), 0, size, syscall.PROT_READ, syscall.MAP_SHARED)
	switch {
	case errors.Is(err, syscall.ENOMEM): // there is no room to read it either
		return nil, nil, os.NewSyscallError("mmap", err)
	case err != nil:
		return nil, nil, ErrUnmappable
	}
	return data, func() { _ = syscall.Munmap(data) }, nil
}
