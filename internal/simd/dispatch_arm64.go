//go:build !purego

package simd

import "unsafe"

// Levels returns the levels that can run here, fastest first.
// Every arm64 CPU has NEON.
func Levels() []Level { return []Level{NEON, Portable} }

// scanBlocks is sound because Scan has checked the range and the room in hits, and
// each constructor has sized the tables for every index that its kernel can form.
func (g *Prefilter) scanBlocks(text []byte, from, to int, hits []Hit) (next, n int) {
	t, h, room := unsafe.SliceData(text), unsafe.SliceData(hits), len(hits)
	switch {
	case active == Portable:
	case g.kind == letters:
		return lettersNEON(g, t, from, to, h, room)
	case g.kind == teddy || g.kind == lowTeddy:
		return teddyNEON(g, t, from, to, h, room)
	case g.kind == trigrams:
		return trigramsNEON(g, t, from, to, h, room)
	case g.kind == grams:
		return gramsNEON(g, t, from, to, h, room)
	}
	return g.scanPortable(text, from, to, hits)
}

// These do as scanPortable does.

//go:noescape
func lettersNEON(gate *Prefilter, text *byte, from, to int, hits *Hit, room int) (next, n int)

//go:noescape
func teddyNEON(gate *Prefilter, text *byte, from, to int, hits *Hit, room int) (next, n int)

//go:noescape
func trigramsNEON(gate *Prefilter, text *byte, from, to int, hits *Hit, room int) (next, n int)

//go:noescape
func gramsNEON(gate *Prefilter, text *byte, from, to int, hits *Hit, room int) (next, n int)
