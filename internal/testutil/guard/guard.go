//go:build linux || darwin

// Package guard gives tests memory between two pages that fault when touched,
// so that a kernel which reads one byte too far crashes.
package guard

import (
	"syscall"
	"testing"
)

// Bytes returns at least size bytes, a whole number of pages, with a guard page
// on each side. They are released when the test ends.
func Bytes(tb testing.TB, size int) []byte {
	tb.Helper()
	check := func(err error) {
		if err != nil {
			tb.Fatalf("guard pages: %v", err)
		}
	}
	page := syscall.Getpagesize()
	size = (size + page - 1) / page * page
	all, err := syscall.Mmap(-1, 0, size+2*page, syscall.PROT_NONE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
	check(err)
	tb.Cleanup(func() { check(syscall.Munmap(all)) })
	inner := all[page : page+size : page+size]
	check(syscall.Mprotect(inner, syscall.PROT_READ|syscall.PROT_WRITE))
	return inner
}
