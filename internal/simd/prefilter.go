package simd

import (
	"slices"
	"unsafe"
)

const (
	// MaxProbes is the number of probes whose addresses fit in registers.
	MaxProbes = 8
	// BlockSize is the number of positions that a Hit describes.
	BlockSize = 64
	// MinHits is the room that a kernel needs for the hits of one step.
	MinHits = 4
	// maxSpan bounds the time in one kernel call to some tens of microseconds.
	maxSpan = 256 << 10
)

// A Hit says which positions of a block passed a gate: bit i of Mask stands
// for position Pos+i. Mask is never 0.
type Hit struct {
	Pos  int
	Mask uint64
}

type kind uint8

const (
	letters kind = iota
	pairs
	teddy
	lowTeddy
	trigrams
	grams
	bloom
)

// A Prefilter passes the positions of a text near which a pattern could be. Each kind
// has a file, with its constructor and its portable kernel. The zero value is a
// gate of letters, with no probe yet.
//
// It is one type, not an interface, so that a caller's hits can stay on the stack.
// The kernels read its fields up to hi by their offsets.
type Prefilter struct {
	offsets [MaxProbes]int // of the probes, from the position
	keys    [16]byte
	tables  []byte
	n       int // the number of probes
	ignore  uint64
	factors [2]uint64
	shift   uint64
	steps   int // the stride of grams, or the rounds of a Bloom filter
	lo, hi  int // a position reads from offset lo up to hi

	kind kind
}

// Len returns the number of probes.
func (g *Prefilter) Len() int { return g.n }

// Size returns the bytes of memory in g and its tables.
func (g *Prefilter) Size() int { return int(unsafe.Sizeof(*g)) + cap(g.tables) } // sound: a constant

// Clone returns a gate that can be changed apart from g.
func (g *Prefilter) Clone() Prefilter {
	c := *g
	c.tables = slices.Clone(g.tables)
	return c
}

// addProbe adds a probe that reads width bytes at an offset.
func (g *Prefilter) addProbe(offset, width int) {
	if g.n == 0 {
		g.lo, g.hi = offset, offset
	}
	g.offsets[g.n], g.lo, g.hi = offset, min(g.lo, offset), max(g.hi, offset+width)
	g.n++
}

// Scan tests the positions from from up to next, writes the blocks in which any
// passed to hits[:n], in order, and returns from < next <= to. The blocks begin at
// from and every BlockSize after. A probe outside the text reads any byte.
//
// It stops early when fewer than MinHits places are left, so with exactly MinHits
// it stops soon after the first hit. The gate must have a probe.
func (g *Prefilter) Scan(text []byte, from, to int, hits []Hit) (next, n int) {
	_ = hits[MinHits-1]
	end := from + (min(to-from, maxSpan)+BlockSize-1)&-BlockSize
	if lo, hi := from+g.lo, end-1+g.hi; (lo < 0 || hi > len(text)) && (!canOverread(text, lo, hi) || g.kind == bloom && active != AVX512) {
		if end = from + (len(text)+1-g.hi-from)&-BlockSize; lo < 0 || end <= from {
			return g.scanEdge(text, from, min(to, from+BlockSize), hits)
		}
	}
	if g.kind == trigrams {
		end = min(end, to) // its kernels may leave out the rest of the last block
	}
	if next, n = g.scanBlocks(text, from, end, hits); next <= to {
		return next, n
	}
	if n > 0 && hits[n-1].Pos+BlockSize > to {
		if hits[n-1].Mask &= 1<<(uint(to-from)%BlockSize) - 1; hits[n-1].Mask == 0 {
			n--
		}
	}
	return to, n
}

// scanEdge tests at most a block, on a copy that has room on both sides.
func (g *Prefilter) scanEdge(text []byte, from, to int, hits []Hit) (next, n int) {
	var mask uint64
	if g.hi-g.lo > BlockSize {
		mask = g.testLetters(text, from, to) // no other kind has probes so far apart
	} else {
		var padded [2 * BlockSize]byte
		first := from + g.lo
		copy(padded[min(max(-first, 0), len(padded)):], text[min(max(first, 0), len(text)):])
		if _, n := g.scanBlocks(padded[:], -g.lo, BlockSize-g.lo, hits); n > 0 {
			mask = hits[0].Mask & (1<<(to-from) - 1)
		}
	}
	hits[0] = Hit{from, mask}
	return to, int(min(mask, 1))
}

// scanPortable is the twin of the kernels. It tests whole blocks until it reaches
// to, or hits is nearly full.
func (g *Prefilter) scanPortable(text []byte, from, to int, hits []Hit) (next, n int) {
	for ; from < to && n+MinHits <= len(hits); from += BlockSize {
		var mask uint64
		switch g.kind {
		case letters, pairs:
			mask = g.lettersMask(text, from)
		case teddy, lowTeddy:
			mask = g.teddyMask(text, from)
		case trigrams:
			mask = g.trigramsMask(text, from)
		case grams:
			mask = g.gramsMask(text, from)
		case bloom:
			mask = g.bloomMask(text, from)
		}
		hits[n] = Hit{from, mask}
		n += int(min(mask, 1))
	}
	return from, n
}
