//go:build !purego

package simd

import (
	"unsafe"

	"golang.org/x/sys/cpu"
)

// Levels returns the levels that can run here, fastest first. A level asks for
// every extension that its kernels use.
func Levels() []Level {
	x := &cpu.X86
	hasAVX2 := x.HasAVX && x.HasAVX2 && x.HasBMI1 && x.HasBMI2 && x.HasPOPCNT
	// Asking for VBMI also leaves out the first AVX-512 CPUs, which slow their
	// clock for 512-bit instructions.
	hasAVX512 := x.HasAVX512 && x.HasAVX512F && x.HasAVX512BW && x.HasAVX512DQ &&
		x.HasAVX512VL && x.HasAVX512VBMI && x.HasAVX512VBMI2
	switch {
	case !hasAVX2:
		return []Level{Portable}
	case !hasAVX512:
		return []Level{AVX2, Portable}
	}
	return []Level{AVX512, AVX2, Portable}
}

var quickPEXT = suitsPEXT(signature())

// suitsPEXT is false for AMD's families before Zen 5, whose numbers no other maker uses.
// Up to Zen 2 that instruction takes tens of cycles, and on Zen 3 its kernel is still slow.
func suitsPEXT(signature uint32) bool {
	family := signature>>8&0xf + signature>>20&0xff
	return family < 0x15 || family > 0x19
}

// scanBlocks is sound because Scan has checked the range and the room in hits, and
// each constructor has sized the tables for every index that its kernel can form.
func (g *Prefilter) scanBlocks(text []byte, from, to int, hits []Hit) (next, n int) {
	t, h, room := unsafe.SliceData(text), unsafe.SliceData(hits), len(hits)
	switch {
	case active == Portable:
	case g.kind == trigrams && quickPEXT:
		return trigramsPEXT(g, t, from, to, h, room)
	case g.kind == trigrams:
		return trigramsAVX2(g, t, from, to, h, room)
	case g.kind == grams:
		return gramsBMI(g, t, from, to, h, room)
	case active == AVX2 && g.kind == lowTeddy:
		return lowTeddyAVX2(g, t, from, to, h, room)
	case active == AVX2 && g.kind == teddy:
		return teddyAVX2(g, t, from, to, h, room)
	case active == AVX2 && g.kind == letters:
		return lettersAVX2(g, t, from, to, h, room)
	case active == AVX2 && g.kind == pairs:
		return pairsAVX2(g, t, from, to, h, room)
	case active == AVX2:
	case g.kind == letters:
		return lettersAVX512(g, t, from, to, h, room)
	case g.kind == pairs:
		return pairsAVX512(g, t, from, to, h, room)
	case g.kind == bloom:
		return bloomAVX512(g, t, from, to, h, room)
	default:
		return teddyAVX512(g, t, from, to, h, room)
	}
	return g.scanPortable(text, from, to, hits)
}

// TryFirst is FirstBlock, or returns Declined. It is inlined, and so saves a call,
// which is a fifth of the time for a short text. The kernel checks the pages.
func TryFirst(text, pattern string) int64 { return firstAVX2(text, pattern, active) }

// Direct reports whether IndexDirect takes these arguments.
func Direct(text, pattern string) bool {
	return active == AVX512 && uint(len(pattern)-2) < BlockSize-1 && uint(len(text)-len(pattern)) < ShortText
}

// IndexDirect is strings.Index, and quicker still than TryFirst. Its loads are masked.
func IndexDirect(text, pattern string) int { return shortAVX512(text, pattern) }

// TryLast is as TryFirst, for the block with the last occurrence.
func TryLast(text, pattern string) int64 { return lastAVX2(text, pattern, active) }

// TryCount is as TryFirst, for the number of occurrences, overlapping ones too.
func TryCount(text, pattern string) int64 { return countAVX2(text, pattern, active) }

// TryCountByte is TryCount for a pattern of one byte.
func TryCountByte(text string, c byte) int64 { return countByteAVX2(text, c, active) }

// TryShortScan returns the first Block of a Teddy's positions in which any passes, or
// Declined. The text must have 1 to GlanceText bytes, and its end is a position too.
func (g *Prefilter) TryShortScan(text string) int64 { return glanceAVX2(g, text, active) }

func asciiBlocks(text []byte) int {
	if active == Portable {
		return asciiPortable(text)
	}
	return asciiAVX2(&text[0], len(text))
}

const canSqueeze = true

// squeezeBlocks is sound because Squeeze has checked the three lengths.
func (s *ASCIISet) squeezeBlocks(dst, src []byte, dropped []uint64) (done, written int) {
	if active == AVX512 {
		return squeezeAVX512(&s[0], &dst[0], &src[0], &dropped[0], len(dropped))
	}
	return squeezeAVX2(&s[0], &dst[0], &src[0], &dropped[0], len(dropped))
}

// copyBlocks is sound because Copy gives it whole blocks, with a byte of the
// source on each side.
func (r *Remap) copyBlocks(dst, src []byte) {
	remapAVX512(&dst[0], &src[0], len(src), &r.pages[0].first[0], r.n)
}
