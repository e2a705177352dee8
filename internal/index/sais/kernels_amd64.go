//go:build !purego

package sais

import (
	"math/bits"
	"sync"
	"unsafe"

	"github.com/strmatch/strmatch/internal/simd"
)

//go:generate go -C ../../../tools run ./asmgen -out ../internal/index/sais/kernels_amd64.s sais

func haveKernels() bool { return simd.Active() != simd.Portable }

// setBits returns a table, which is built on first use. Entry mask lists the numbers of the
// bits that are set in mask, a byte for each, lowest first. The kernels use it to pack the
// chosen lanes of a vector together.
func setBits() *[256]uint64 {
	setBitsOnce.Do(func() {
		for mask := range setBitsTable {
			for lane := 7; lane >= 0; lane-- {
				if mask>>lane&1 != 0 {
					setBitsTable[mask] = setBitsTable[mask]<<8 | uint64(lane)
				}
			}
		}
	})
	return &setBitsTable
}

var (
	setBitsOnce  sync.Once
	setBitsTable [256]uint64
)

// rankSortByKernel is rankSort for 1 to maxKernelRankSort items. The gain is 1.2 on random
// bytes, and 1.08 on English.
//
// It is sound because the kernel reads only up to the next multiple of eight items, which
// is within the capacity, and writes each item at its rank, which is less than len(items).
func rankSortByKernel(items []uint64) (ok bool) {
	if !haveKernels() || cap(items) < len(items)+7 {
		return false
	}
	sortFewAVX2(&items[0], len(items))
	return true
}

// compareByKernel is compareNeighbours for a full 64 pairs. The gain is 1.25 on English
// and on DNA. It is sound because the kernels read only the array.
func compareByKernel[S Symbol](symbols *[65]S) (less, equal uint64, ok bool) {
	switch size := unsafe.Sizeof(symbols[0]); {
	case size == 1 && haveKernels():
		less, equal = compareBytesAVX2(unsafe.Pointer(symbols))
	case size == 4 && haveKernels():
		less, equal = compareNamesAVX2(unsafe.Pointer(symbols))
	default:
		return 0, 0, false
	}
	return bits.Reverse64(less), bits.Reverse64(equal), true
}

// listByKernel does the start of listPositions. It returns how many positions it wrote, and
// the next word of the set. The gain is about 1.05.
//
// It is sound because the kernel begins a word only if there is room for 64 more positions.
func listByKernel[I Index](room []I, set positionSet, w int) (n, next int) {
	if !haveKernels() || unsafe.Sizeof(room[0]) != 4 {
		return 0, w
	}
	const maxWordsPerCall = 1 << 14 // assembly cannot be preempted, so a call must be short
	for w < len(set) && n+64 <= len(room) {
		to := min(w+maxWordsPerCall, len(set))
		listed, next := listAVX2(unsafe.Pointer(&room[n]), len(room)-n-64, &set[0], w, to, &setBits()[0])
		n += listed
		w = next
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
