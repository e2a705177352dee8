// Package view reads strings and byte slices as one another without a copy.
package view

import "unsafe"

// String returns the bytes of t as a string, which is valid only while t is
// not modified.
func String[T ~string | ~[]byte](t T) string {
	// Sound: a slice header begins with the two words of a string header.
	return *(*string)(unsafe.Pointer(&t))
}

// Bytes returns the bytes of t, which the caller must not modify.
func Bytes[T ~string | ~[]byte](t T) []byte {
	// Sound: the result covers exactly the memory of t, and is only read.
	return unsafe.Slice(unsafe.StringData(String(t)), len(t))
}

// Own returns b as a T without a copy. The caller must not use b again.
func Own[T ~string | ~[]byte](b []byte) T {
	// Sound: T is a slice header or its first two words, and nothing else is left
	// that could modify a string's bytes.
	return *(*T)(unsafe.Pointer(&b))
}

// Part returns t[i:j], with no capacity that an append could write into t by.
func Part[T ~string | ~[]byte](t T, i, j int) T { return Own[T](Bytes(t)[i:j:j]) }

// Overlap reports whether a and b share any memory.
func Overlap(a, b []byte) bool {
	if len(a) == 0 || len(b) == 0 {
		return false
	}
	// Sound: both addresses are taken in one expression, so no stack can move in between.
	distance := uintptr(unsafe.Pointer(&b[0])) - uintptr(unsafe.Pointer(&a[0]))
	return distance < uintptr(len(a)) || -distance < uintptr(len(b))
}

// IfBytes returns s if its elements are bytes, and otherwise nil. It lets generic
// code take a quicker path for them.
func IfBytes[E byte | uint16 | int32 | int](s []E) []byte {
	if unsafe.Sizeof(E(0)) != 1 {
		return nil
	}
	// Sound: E is byte.
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(s))), len(s))
}

// Each returns the Bytes of each text.
func Each[T ~string | ~[]byte](texts []T) [][]byte {
	all := make([][]byte, len(texts))
	for i, t := range texts {
		all[i] = Bytes(t)
	}
	return all
}

// Uint64s returns the memory of s as 64-bit words, less half a word at either end
// if it is not aligned. It is sound because neither type holds a pointer.
func Uint64s[I int32 | int](s []I) []uint64 {
	if len(s) > 0 && uintptr(unsafe.Pointer(&s[0]))%8 != 0 {
		s = s[1:]
	}
	n := len(s) * int(unsafe.Sizeof(s[0])) / 8
	if n == 0 {
		return nil
	}
	return unsafe.Slice((*uint64)(unsafe.Pointer(&s[0])), n)
}

// Integers returns the memory of b as integers in the machine's byte order, and false if
// it is not aligned for them.
func Integers[I int32 | int](b []byte) ([]I, bool) {
	start, count := unsafe.Pointer(unsafe.SliceData(b)), len(b)/int(unsafe.Sizeof(I(0)))
	if count == 0 || uintptr(start)%unsafe.Alignof(I(0)) != 0 {
		return []I{}, count == 0
	}
	// Sound: the result is aligned and lies within b, and any bits are a valid integer.
	return unsafe.Slice((*I)(start), count), true
}
