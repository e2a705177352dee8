//go:build !purego

package simd

// Levels returns the levels that can run here, fastest first.
// Every arm64 CPU has NEON.
func Levels() []Level { return []Level{NEON, Portable} }

// scanBlocks is sound because Scan has checked the range and the room in hits.
func (f *Filter) scanBlocks(text []byte, from, to int, hits []Hit) (next, n int) {
	if active == NEON {
		return probeNEON(&text[0], from, to, &f.offsets[0], &f.letters[0], f.n, &hits[0], len(hits))
	}
	return f.scanPortable(text, from, to, hits)
}

// scanBlocks is sound because its callers have checked the range and the room.
func (t *Teddy) scanBlocks(text []byte, from, to int, hits []Hit) (next, n int) {
	if active == NEON {
		return teddyNEON(&text[0], from, to, &t.offsets[0], &t.shuffles[0].six[0], t.n, &hits[0], len(hits))
	}
	return t.scanPortable(text, from, to, hits)
}

func (t *Teddy) mask(text []byte, from, to int) uint64 { return t.maskByBlock(text, from, to) }

// The scan kernels do as scanPortable does, with k probes.

//go:noescape
func probeNEON(text *byte, from, to int, offsets *int, keys *byte, k int, hits *Hit, room int) (next, n int)

//go:noescape
func teddyNEON(text *byte, from, to int, offsets *int, keys *byte, k int, hits *Hit, room int) (next, n int)
