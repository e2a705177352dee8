//go:build !purego

package sais

import (
	"math/bits"
	"unsafe"

	"github.com/strmatch/strmatch/internal/simd"
)

//go:generate go -C ../../../tools run ./asmgen -out ../internal/index/sais/kernels_amd64.s sais

func haveKernels() bool { return simd.Active() != simd.Portable }

// sortFewFast is sortFew, for one to few items. It is sound because the kernel
// reads up to a multiple of eight, and the rank of an item is less than their number.
func sortFewFast(items []uint64) (ok bool) {
	if ok = haveKernels() && cap(items) >= len(items)+7; ok {
		sortFewAVX2(&items[0], len(items))
	}
	return ok
}

// compareFast is compare. It is sound because the kernels read just the array.
func compareFast[S Symbol](letters *[65]S) (less, equal uint64, ok bool) {
	switch size := unsafe.Sizeof(letters[0]); {
	case size == 1 && haveKernels():
		less, equal = compareBytesAVX2(unsafe.Pointer(letters))
	case size == 4 && haveKernels():
		less, equal = compareNamesAVX2(unsafe.Pointer(letters))
	default:
		return 0, 0, false
	}
	return bits.Reverse64(less), bits.Reverse64(equal), true
}

// listMost does the start of list. It is sound because the kernel begins a word
// only with room for 64 positions.
func listMost[I Index](room []I, set marks, w int) (n, next int) {
	const longest = 1 << 14 // words in a call, which is not preempted
	for haveKernels() && unsafe.Sizeof(room[0]) == 4 && w < len(set) && n+64 <= len(room) {
		listed, next := listAVX2(unsafe.Pointer(&room[n]), len(room)-n-64, &set[0], w, min(w+longest, len(set)), &picks[0])
		n, w = n+listed, next
	}
	return n, w
}

//go:noescape
func listAVX2(room unsafe.Pointer, most int, set *uint64, from, to int, picks *uint64) (n, next int)

//go:noescape
func sortFewAVX2(items *uint64, n int)

//go:noescape
func compareBytesAVX2(letters unsafe.Pointer) (less, equal uint64)

//go:noescape
func compareNamesAVX2(letters unsafe.Pointer) (less, equal uint64)
