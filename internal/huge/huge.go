// Package huge allocates the large arrays of the text indexes, which are read
// all over and so gain from being on huge pages.
package huge

import "unsafe"

const pageSize = 2 << 20

// Make is make([]E, n), and asks the system for huge pages where whole ones fit.
func Make[E any](n int) []E {
	s := make([]E, n)
	var e E
	if size := uintptr(n) * unsafe.Sizeof(e); size >= 2*pageSize {
		// Sound: the bytes are those of s, and only their addresses are used.
		memory := unsafe.Slice((*byte)(unsafe.Pointer(&s[0])), size)
		memory = memory[-uintptr(unsafe.Pointer(&s[0]))%pageSize:]
		advise(memory[:len(memory)/pageSize*pageSize])
	}
	return s
}
