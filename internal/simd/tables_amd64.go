//go:build !purego

package simd

// lookUp is sound because LookUp has checked the text's length, and a hash
// shifted by g.shift is an index of the table.
func (g *Grams) lookUp(text []byte, masks []uint64) {
	if active == Portable {
		g.lookUpPortable(text, masks)
		return
	}
	gramsBMI(&text[0], &masks[0], len(masks), &g.table[0], g.ignore, g.factors[0], g.factors[1], g.last, g.shift, g.stride)
}

// lookUp is sound because LookUp has checked the text's length and rounded masks
// up to whole steps.
func (b *Bloom) lookUp(text []byte, masks []uint64) {
	if active != AVX512 {
		b.lookUpPortable(text, masks)
		return
	}
	bloomAVX512(&text[0], &masks[0], len(masks), &b.offsets[0], &b.random[0][0][0], b.n, &b.parts[0][0], b.rounds)
}

// positions is sound because Positions has checked the room in list.
func positions(masks []uint64, list []Candidate) int {
	if active != AVX512 {
		return positionsPortable(masks, list)
	}
	return positionsAVX512(&masks[0], len(masks), &list[0].At)
}

// sift is sound because Sift has checked the offsets and the room in picked, and
// the kernel reduces each position to the text's length.
func (s *Sieve) sift(step Step, text *[SiftText]byte, live, picked []Candidate) (goOn, out int) {
	if active == Portable {
		return s.siftPortable(step, text, live, picked)
	}
	return siftBMI(&text[step.First], &text[step.Second], step.Mask, s.seed, &s.words[0], s.shift,
		&live[0].At, &live[len(live)-1].At, &picked[0].At)
}

// copyBlocks is sound because Copy gives it whole blocks, with a byte of the
// source on each side.
func (r *Remap) copyBlocks(dst, src []byte) bool {
	if active == AVX512 {
		remapAVX512(&dst[0], &src[0], len(src), &r.pages[0].first[0], r.n)
	}
	return active == AVX512
}

//go:noescape
func gramsBMI(text *byte, masks *uint64, n int, table *byte, ignore, factor, lastFactor uint64, last int, shift uint64, stride int)

//go:noescape
func siftBMI(first, second *byte, mask, seed uint64, words *uint32, shift uint64, live, last, picked *uint32) (goOn, out int)

//go:noescape
func remapAVX512(dst, src *byte, n int, pages *byte, k int)

//go:noescape
func bloomAVX512(text *byte, masks *uint64, n int, offsets *int, random *byte, probes int, parts *byte, rounds int)

//go:noescape
func positionsAVX512(masks *uint64, n int, list *uint32) int
