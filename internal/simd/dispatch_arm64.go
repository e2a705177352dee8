//go:build !purego

package simd

import "unsafe"

// bestLevel needs no check, because every arm64 CPU has NEON.
func bestLevel() Level { return NEON }

// scanBlocks is sound because Scan has checked the range and the room in hits, and
// each constructor has sized the tables for every index that its kernel can form.
func (f *Prefilter) scanBlocks(text []byte, from, to int, hits []Hit) (next, n int) {
	in := unsafe.SliceData(text)
	out, room := unsafe.SliceData(hits), len(hits)
	switch {
	case active == Portable:
	case f.kind == kindAnyOf:
		return anyOfNEON(f, in, from, to, out, room)
	case f.kind == kindTeddy || f.kind == kindLowTeddy:
		return teddyNEON(f, in, from, to, out, room)
	case f.kind == kindTrigrams:
		return trigramsNEON(f, in, from, to, out, room)
	case f.kind == kindGrams:
		return gramsNEON(f, in, from, to, out, room)
	}
	return f.scanPortable(text, from, to, hits)
}

// scanBlocks is sound for the same reasons as that of a Prefilter.
func (b *Bytes) scanBlocks(text []byte, from, to int, hits []Hit) (next, n int) {
	if active == Portable {
		return b.scanPortable(text, from, to, hits)
	}
	return bytesNEON(&b.f, unsafe.SliceData(text), from, to, unsafe.SliceData(hits), len(hits))
}

// The scan kernels do what scanPortable does. room is the length of hits.

//go:noescape
func bytesNEON(filter *Prefilter, text *byte, from, to int, hits *Hit, room int) (next, n int)

//go:noescape
func anyOfNEON(filter *Prefilter, text *byte, from, to int, hits *Hit, room int) (next, n int)

//go:noescape
func teddyNEON(filter *Prefilter, text *byte, from, to int, hits *Hit, room int) (next, n int)

//go:noescape
func trigramsNEON(filter *Prefilter, text *byte, from, to int, hits *Hit, room int) (next, n int)

//go:noescape
func gramsNEON(filter *Prefilter, text *byte, from, to int, hits *Hit, room int) (next, n int)
