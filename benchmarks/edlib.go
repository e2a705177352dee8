//go:build cpeers

package main

/*
#cgo pkg-config: edlib-1
#include <edlib.h>
*/
import "C"

import "unsafe"

// edlib returns the least distance from pattern to a substring of text, or -1 if that is over
// k. It also finds where the best matches start and end. The casts are sound because C only
// reads the two slices, and keeps neither.
func edlib(pattern, text []byte, k int) int {
	config := C.edlibNewAlignConfig(C.int(k), C.EDLIB_MODE_HW, C.EDLIB_TASK_LOC, nil, 0)
	result := C.edlibAlign((*C.char)(unsafe.Pointer(&pattern[0])), C.int(len(pattern)), (*C.char)(unsafe.Pointer(&text[0])), C.int(len(text)), config)
	defer C.edlibFreeAlignResult(result)
	return int(result.editDistance)
}
