//go:build cpeers

package main

/*
#cgo pkg-config: libdivsufsort
#include <divsufsort.h>
*/
import "C"

// divsufsort returns the suffix array of a text that is not empty, or nil.
func divsufsort(text []byte) []int32 {
	sa := make([]int32, len(text))
	if C.divsufsort((*C.sauchar_t)(&text[0]), (*C.saidx_t)(&sa[0]), C.saidx_t(len(text))) != 0 {
		return nil
	}
	return sa
}
