package simd

import "unsafe"

// granule is the size of the aligned pieces of memory within which a kernel may read
// past a text. It divides the page size of every system, so if one byte of a granule
// is mapped, all are.
//
// It is less than a page because a text may be on a goroutine's stack, which can move
// at any call. The runtime aligns every stack to 2 KiB or more, so a move changes a
// text's offset in its page, but never its offset in its granule.
const granule = 2048

// Misalignment returns how far an offset of text lies past the start of a cache line. A load
// that straddles two lines takes as long as two loads.
func Misalignment(text []byte, offset int) int {
	const cacheLine = 64
	return (offsetInGranule(text) + offset) & (cacheLine - 1)
}

// offsetInGranule is sound because its result stays true if the text moves.
func offsetInGranule(text []byte) int {
	return int(uintptr(unsafe.Pointer(unsafe.SliceData(text))) % granule)
}

// canOverread reports whether an assembly kernel can read text[lo:hi], where lo may be
// negative and hi may be past the end. Portable code can never read outside a slice.
func canOverread(text []byte, lo, hi int) bool {
	if active == Portable || len(text) == 0 {
		return false
	}
	start := offsetInGranule(text)
	return start+lo >= 0 && start+hi <= roundUp(start+len(text), granule)
}
