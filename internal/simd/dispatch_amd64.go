//go:build !purego

package simd

import (
	"unsafe"

	"golang.org/x/sys/cpu"
)

// bestLevel returns the fastest level that this CPU can run. A level asks for every
// extension that its kernels use, in this package or any other.
func bestLevel() Level {
	x := &cpu.X86
	hasAVX2 := x.HasAVX && x.HasAVX2 && x.HasBMI1 && x.HasBMI2 && x.HasPOPCNT
	// Asking for VBMI also leaves out the first AVX-512 CPUs, which slow their
	// clock for 512-bit instructions.
	hasAVX512 := x.HasAVX512 && x.HasAVX512F && x.HasAVX512BW && x.HasAVX512DQ &&
		x.HasAVX512VL && x.HasAVX512VBMI && x.HasAVX512VBMI2
	switch {
	case !hasAVX2:
		return Portable
	case !hasAVX512:
		return AVX2
	}
	return AVX512
}

// scanBlocks runs the kernel for f. It is sound because Scan has checked the range of text
// and the room in hits, and each constructor has sized the tables for every index that
// its kernel can form.
func (f *Prefilter) scanBlocks(text []byte, from, to int, hits []Hit) (next, n int) {
	if active == Portable {
		return f.scanPortable(text, from, to, hits)
	}
	in := unsafe.SliceData(text)
	out, room := unsafe.SliceData(hits), len(hits)
	switch wide := active == AVX512; {
	case f.kind == kindAnyOf && wide:
		return anyOfAVX512(f, in, from, to, out, room)
	case f.kind == kindAnyOf:
		return anyOfAVX2(f, in, from, to, out, room)
	case (f.kind == kindTeddy || f.kind == kindLowTeddy) && wide:
		return teddyAVX512(f, in, from, to, out, room)
	case f.kind == kindTeddy:
		return teddyAVX2(f, in, from, to, out, room)
	case f.kind == kindLowTeddy:
		return lowTeddyAVX2(f, in, from, to, out, room)
	case f.kind == kindTrigrams:
		return trigramsAVX2(f, in, from, to, out, room)
	case f.kind == kindGrams:
		return gramsBMI(f, in, from, to, out, room)
	case f.kind == kindBloom && wide:
		return bloomAVX512(f, in, from, to, out, room)
	}
	return f.scanPortable(text, from, to, hits)
}

// scanBlocks is sound for the same reasons as that of a Prefilter.
func (b *Bytes) scanBlocks(text []byte, from, to int, hits []Hit) (next, n int) {
	f, in := &b.f, unsafe.SliceData(text)
	out, room := unsafe.SliceData(hits), len(hits)
	switch wide := active == AVX512; {
	case active == Portable:
		return b.scanPortable(text, from, to, hits)
	case f.kind == kindPairs && wide:
		return pairsAVX512(f, in, from, to, out, room)
	case f.kind == kindPairs:
		return pairsAVX2(f, in, from, to, out, room)
	case wide:
		return bytesAVX512(f, in, from, to, out, room)
	}
	return bytesAVX2(f, in, from, to, out, room)
}

// Direct reports whether IndexDirect takes these arguments. Here that needs AVX-512, a
// pattern of 2 to BlockSize bytes, and 1 to ShortText positions to try.
func Direct(text, pattern string) bool {
	return active == AVX512 && uint(len(pattern)-2) < BlockSize-1 && uint(len(text)-len(pattern)) < ShortText
}

// IndexDirect is strings.Index for arguments that satisfy Direct. Its loads are masked,
// so it never declines, and is quicker still than TryFirst.
func IndexDirect(text, pattern string) int { return shortAVX512(text, pattern) }

// TryFirst returns what FirstBlock would, or Declined.
func TryFirst(text, pattern string) int64 { return firstAVX2(text, pattern, active) }

// TryLast returns a Block that holds the last occurrence, or zero, or Declined.
func TryLast(text, pattern string) int64 { return lastAVX2(text, pattern, active) }

// TryCount returns the number of occurrences, overlapping ones too, or Declined.
func TryCount(text, pattern string) int64 { return countAVX2(text, pattern, active) }

// TryCountByte is TryCount for a pattern of one byte.
func TryCountByte(text string, c byte) int64 { return countByteAVX2(text, c, active) }

// TryShortScan returns the first Block that has candidates, or zero, or Declined. The end
// of the text counts as a position too. The text must satisfy FitsShortScan.
func (f *Prefilter) TryShortScan(text string) int64 { return shortTeddyAVX2(f, text, active) }

func asciiBlocks(text []byte) int {
	if active == Portable {
		return asciiPortable(text)
	}
	return asciiAVX2(&text[0], len(text))
}

const hasStripKernel = true

// stripBlocks strips a block for each word of dropped, and returns how many blocks it
// finished. It is sound because Strip has checked the three lengths.
func (s *ASCIISet) stripBlocks(dst, src []byte, dropped []uint64) (done, written int) {
	if active == AVX512 {
		return stripAVX512(&s[0], &dst[0], &src[0], &dropped[0], len(dropped))
	}
	return stripAVX2(&s[0], &dst[0], &src[0], &dropped[0], len(dropped))
}

// copyBlocks is sound because Copy gives it whole blocks, with a byte of the
// source on each side.
func (r *Remap) copyBlocks(dst, src []byte) {
	remapAVX512(&dst[0], &src[0], len(src), &r.pages[0].first[0], r.used)
}
