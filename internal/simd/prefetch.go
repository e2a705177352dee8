package simd

import "unsafe"

// Prefetch starts to load array[(i^flip)>>shift] into the cache for each i of
// indexes, where that is not negative. It is only a hint, and never fails.
//
// It takes a list because a call into assembly costs more than a prefetch.
func Prefetch[E any, I int32 | int](array []E, indexes []I, flip I, shift uint) {
	if len(array) == 0 || len(indexes) == 0 {
		return
	}
	// Sound: the kernels read only indexes, and a prefetch cannot fault.
	base, list, size := unsafe.Pointer(&array[0]), unsafe.Pointer(&indexes[0]), unsafe.Sizeof(array[0])
	switch {
	case !canPrefetch:
		touch(unsafe.Slice((*byte)(base), uintptr(len(array))*size), int(size), indexes, flip, shift)
	case unsafe.Sizeof(flip) == 4:
		prefetch32(base, list, len(indexes), int(flip), int(size>>shift))
	default:
		prefetch64(base, list, len(indexes), int(flip), int(size>>shift))
	}
}

// touch is the portable twin: loads so close together that their misses overlap.
//
//go:noinline
func touch[I int32 | int](memory []byte, size int, indexes []I, flip I, shift uint) (sum byte) {
	size >>= shift
	for _, i := range indexes {
		if at := uint(int(max(i^flip, 0)) * size); at < uint(len(memory)) {
			sum += memory[at]
		}
	}
	return sum
}

// PrefetchOne starts to load *p into the cache, where the CPU can be asked to.
func PrefetchOne[E any](p *E) { prefetchOne(unsafe.Pointer(p)) } // sound: it is never read
