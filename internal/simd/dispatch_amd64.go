//go:build !purego

package simd

import "golang.org/x/sys/cpu"

// Levels returns the levels that can run here, fastest first.
func Levels() []Level {
	x := &cpu.X86
	switch {
	case !x.HasAVX2 || !x.HasBMI1 || !x.HasBMI2:
		return []Level{Portable}
	case !x.HasAVX512F || !x.HasAVX512BW || !x.HasAVX512VBMI || !x.HasAVX512VBMI2:
		// Asking for VBMI also leaves out the first AVX-512 CPUs, which slow
		// their clock for 512-bit instructions.
		return []Level{AVX2, Portable}
	}
	return []Level{AVX512, AVX2, Portable}
}

// scanBlocks is sound because Scan has checked the range and the room in hits.
func (f *Filter) scanBlocks(text []byte, from, to int, hits []Hit) (next, n int) {
	switch {
	case active == AVX512 && f.paired:
		return pairAVX512(&text[0], from, to, &f.pairs.offsets[0], &f.pairs.keys[0][0], pairProbes, &hits[0], len(hits))
	case active == AVX2 && f.paired:
		return pairAVX2(&text[0], from, to, &f.pairs.offsets[0], &f.pairs.keys[0][0], pairProbes, &hits[0], len(hits))
	case active == AVX512:
		return probeAVX512(&text[0], from, to, &f.offsets[0], &f.letters[0], f.n, &hits[0], len(hits))
	case active == AVX2:
		return probeAVX2(&text[0], from, to, &f.offsets[0], &f.letters[0], f.n, &hits[0], len(hits))
	}
	return f.scanPortable(text, from, to, hits)
}

// scanBlocks is sound because its callers have checked the range and the room.
func (t *Teddy) scanBlocks(text []byte, from, to int, hits []Hit) (next, n int) {
	switch active {
	case AVX512:
		return teddyAVX512(&text[0], from, to, &t.offsets[0], &t.shuffles[0].six[0], t.n, &hits[0], len(hits))
	case AVX2:
		return teddyAVX2(&text[0], from, to, &t.offsets[0], &t.shuffles[0].six[0], t.n, &hits[0], len(hits))
	}
	return t.scanPortable(text, from, to, hits)
}

// mask is sound because Mask has checked the range, and the loads are masked to it.
func (t *Teddy) mask(text []byte, from, to int) uint64 {
	if active == AVX512 {
		return teddyMaskAVX512(&text[from], to-from, &t.offsets[0], &t.shuffles[0].six[0], t.n)
	}
	return t.maskByBlock(text, from, to)
}

//go:noescape
func teddyMaskAVX512(text *byte, positions int, offsets *int, keys *byte, k int) uint64

// The scan kernels do as scanPortable does, with k probes.

//go:noescape
func probeAVX512(text *byte, from, to int, offsets *int, keys *byte, k int, hits *Hit, room int) (next, n int)

//go:noescape
func probeAVX2(text *byte, from, to int, offsets *int, keys *byte, k int, hits *Hit, room int) (next, n int)

//go:noescape
func pairAVX512(text *byte, from, to int, offsets *int, keys *byte, k int, hits *Hit, room int) (next, n int)

//go:noescape
func pairAVX2(text *byte, from, to int, offsets *int, keys *byte, k int, hits *Hit, room int) (next, n int)

//go:noescape
func teddyAVX512(text *byte, from, to int, offsets *int, keys *byte, k int, hits *Hit, room int) (next, n int)

//go:noescape
func teddyAVX2(text *byte, from, to int, offsets *int, keys *byte, k int, hits *Hit, room int) (next, n int)
