package simd

import "unsafe"

// Prefetch starts to load array[(i^flip)>>shift] into the cache, for each i of indexes
// for which that index is not negative. It is only a hint, and never fails.
//
// A flip of -1 suits indexes that are stored complemented, and a shift suits indexes that
// count in parts of an element. It takes a list because a call into assembly costs more
// than a prefetch.
func Prefetch[E any, I int32 | int](array []E, indexes []I, flip I, shift uint) {
	if len(array) == 0 || len(indexes) == 0 {
		return
	}
	// Sound: the kernels read only indexes, a prefetch cannot fault, and the portable
	// version reads only the bytes of array.
	base := unsafe.Pointer(&array[0])
	list := unsafe.Pointer(&indexes[0])
	size := unsafe.Sizeof(array[0])
	switch {
	case !canPrefetch:
		memory := unsafe.Slice((*byte)(base), uintptr(len(array))*size)
		prefetchPortable(memory, int(size>>shift), indexes, flip)
	case unsafe.Sizeof(flip) == 4:
		prefetch32(base, list, len(indexes), int(flip), int(size>>shift))
	default:
		prefetch64(base, list, len(indexes), int(flip), int(size>>shift))
	}
}

// prefetchPortable makes real loads, so close together that their cache misses overlap.
// Under purego, that builds the suffix array of 12 MB of English 1.4 times as fast. The
// result, and not being inlined, keep the compiler from removing the loads.
//
//go:noinline
func prefetchPortable[I int32 | int](memory []byte, scale int, indexes []I, flip I) (sum byte) {
	for _, i := range indexes {
		if at := uint(int(max(i^flip, 0)) * scale); at < uint(len(memory)) {
			sum += memory[at]
		}
	}
	return sum
}

// PrefetchOne starts to load *p into the cache, if this build has an instruction for that.
func PrefetchOne[E any](p *E) { prefetchOne(unsafe.Pointer(p)) } // sound: it is never read
