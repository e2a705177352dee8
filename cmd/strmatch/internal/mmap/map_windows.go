package mmap

import (
	"os"
	"syscall"
	"unsafe"
)

func mapFile(f *os.File, size int) (data []byte, release func(), err error) {
	mapping, err := syscall.CreateFileMapping(syscall.Handle(f.Fd()), nil, syscall.PAGE_READONLY, 0, 0, nil)
	if err != nil {
		return nil, nil, ErrUnmappable
	}
	defer syscall.CloseHandle(mapping) //nolint:errcheck // the view keeps the mapping alive
	address, err := syscall.MapViewOfFile(mapping, syscall.FILE_MAP_READ, 0, 0, uintptr(size))
	if err != nil {
		return nil, nil, os.NewSyscallError("MapViewOfFile", err)
	}
	// Sound: the view has size bytes until it is released, and lies outside Go's heap, so
	// nothing moves or frees it while its address is a number.
	data = unsafe.Slice(*(**byte)(unsafe.Pointer(&address)), size)
	return data, func() { _ = syscall.UnmapViewOfFile(address) }, nil
}
