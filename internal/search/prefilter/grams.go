package prefilter

import (
	"math/bits"

	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/simd"
)

// A table of grams is as sparse as the cache that it fits in allows: so many
// bytes a pattern, up to so many bits of index.
const (
	firstCacheBytes, firstCacheBits   = 512, 15
	secondCacheBytes, secondCacheBits = 128, 19
	memoryBytes                       = 4
	minTableBits                      = 10
)

// The cost of looking up a gram of one word, by level.
var gramCosts = [...]float64{simd.Portable: 2.2, simd.AVX2: 1.15, simd.AVX512: 1.15, simd.NEON: 1.3}

// enterGrams reads the bytes that all the patterns have: a longer stride leaves shorter grams.
func (g *group) enterGrams(c *contest) {
	bitsFor := func(bytesEach uint64) int { return bits.Len64(uint64(len(g.patterns)) * bytesEach) }
	tableBits := max(minTableBits, min(bitsFor(firstCacheBytes), firstCacheBits),
		min(bitsFor(secondCacheBytes), secondCacheBits), min(bitsFor(memoryBytes), 30))
	for stride := 8; stride > 0; stride /= 2 {
		longest := g.shortest - stride + 1
		if stride > 1 && longest < 3 && simd.Active() != simd.Portable {
			continue // a real text has far more of the patterns' pairs than a trial, so vectors do better
		}
		for words := 1; words <= 2 && longest > 8*(words-1); words++ {
			c.enter(simd.BlockSize*gramCosts[simd.Active()]*float64(1+words)/2/float64(stride), func() design {
				return g.grams(min(longest, 8*words), stride, tableBits)
			})
		}
	}
}

// grams gives a gram a flag for each of the stride anchors that it serves, if a pattern
// at that anchor could have it.
func (g *group) grams(length, stride, tableBits int) design {
	span := length + stride - 1
	gate := simd.NewGrams(g.offset(0, span)+stride-1, length, stride, tableBits, uint64(g.caseBit())*0x0101010101010101)
	for _, x := range g.patterns {
		for flag := range stride {
			gate.AllowGram(g.part(x, 0, span)[stride-1-flag:][:length], flag)
		}
	}
	return design{gate: gate, engine: spec.Grams, span: span}
}

func (g *group) caseBit() byte {
	if g.folded {
		return 0x20
	}
	return 0
}
