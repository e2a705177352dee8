package dict

import (
	"math"
	"math/bits"

	"github.com/strmatch/strmatch/internal/simd"
)

// A table of grams is as sparse as the cache that it fits in allows: so many
// bytes a pattern, up to so many bits of index.
const (
	firstCacheBytes, firstCacheBits   = 256, 15
	secondCacheBytes, secondCacheBits = 64, 19
	memoryBytes                       = 4
	minTableBits                      = 12
)

// A gate is the first stage of the hash filter, and the only one that sees all
// the text. It is a Bloom filter or else a table of grams. There, a gram's entry
// has a bit for each of the stride anchors that the gram serves, set if a pattern
// at that anchor could have that gram.
type gate struct {
	shape
	bloom *simd.Bloom
	grams simd.Grams
	lead  int // of what is read for an anchor, from the anchor
}

func newGate(d *Dict, group []int32, s shape) gate {
	g := gate{shape: s, lead: d.startOf(s.span) + s.stride - 1}
	if s.rounds > 0 {
		g.bloom = simd.NewBloom(s.probes, s.rounds, byte(d.caseBits))
		for _, p := range group {
			g.bloom.Add(d.anchored(p, s.span))
		}
		return g
	}
	bitsFor := func(bytesEach uint64) int { return bits.Len64(uint64(len(group)) * bytesEach) }
	tableBits := max(minTableBits, min(bitsFor(firstCacheBytes), firstCacheBits),
		min(bitsFor(secondCacheBytes), secondCacheBits), min(bitsFor(memoryBytes), 30))
	gram := s.span - s.stride + 1
	g.grams = simd.NewGrams(gram, s.stride, tableBits, d.caseBits)
	for _, p := range group {
		for j := range s.stride {
			g.grams.Set(d.anchored(p, s.span)[s.stride-1-j:][:gram], j)
		}
	}
	return g
}

// pass lists the anchors that pass, of the n that begin at text[margin].
func (g *gate) pass(text []byte, n int, list []simd.Candidate) []simd.Candidate {
	var masks [maxBlock / 64]uint64
	passed := masks[:(n+63)/64]
	if g.bloom != nil {
		g.bloom.LookUp(text[margin+g.lead:], passed)
	} else {
		g.grams.LookUp(text[margin+g.lead:], passed)
	}
	passed[len(passed)-1] &= math.MaxUint64 >> (-n & 63)
	return simd.Positions(passed, list)
}

func (g *gate) size() int {
	if g.bloom != nil {
		return simd.BloomSize
	}
	return g.grams.Size()
}
