package mmap

import (
	"os"
	"syscall"
	"unsafe"
)

// mapFile maps the first size bytes of f, read-only.
func mapFile(f *os.File, size int) (data []byte, unmap func(), err error) {
	mapping, err := syscall.CreateFileMapping(syscall.Handle(f.Fd()), nil, syscall.PAGE_READONLY, 0, 0, nil)
	if err != nil {
		return nil, nil, ErrUnmappable
	}
	defer syscall.CloseHandle(mapping) //nolint:errcheck // the view keeps the mapping alive
	address, err := syscall.MapViewOfFile(mapping, syscall.FILE_MAP_READ, 0, 0, uintptr(size))
	if err != nil {
		return nil, nil, os.NewSyscallError("MapViewOfFile", err)
	}
	// This use of unsafe is sound because the view has size bytes until it is unmapped. It lies
	// outside Go's heap and stacks, so nothing moves or frees it while its address is an integer.
	data = unsafe.Slice(*(**byte)(unsafe.Pointer(&address)), size)
	return data, func() { _ = syscall.UnmapViewOfFile(address) }, nil
}
