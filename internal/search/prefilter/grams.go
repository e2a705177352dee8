package prefilter

import (
	"math/bits"

	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/simd"
)

// gramCosts is the cycles for looking up one gram of one word, by level. That for AVX2 was
// timed on an AMD Zen 3. A second word costs half as much again.
var gramCosts = [...]float64{simd.Portable: 2.2, simd.AVX2: 1.6, simd.AVX512: 1.15, simd.NEON: 1.3}

// gramTableBits returns the bits of an index into the table for the patterns.
//
// A sparse table has fewer false positives, and a small one has fewer cache misses. So the
// table is as sparse as it can be within each cache, and outgrows that cache only when it
// would be too full. The bytes for each pattern in a cache are guesses.
func (g *group) gramTableBits() int {
	bitsFor := func(bytesEach uint64, maxBits int) int {
		return min(bits.Len64(uint64(len(g.patterns))*bytesEach), maxBits)
	}
	// Long patterns seldom occur, so collisions are most of their candidates. For 100,000
	// strings of DNA, 8 bytes each make a search 1.25 times as fast as 4 do.
	leastEach := uint64(min(max(g.shortest, 4), 8))
	const minBits = 10
	return max(minBits,
		bitsFor(512, 15), // up to 32 KiB, for the first-level cache
		bitsFor(128, 19), // up to 512 KiB, for the second
		bitsFor(leastEach, 30))
}

// offerGrams offers a plan for each stride, with grams of one word and of two. The grams
// must lie within the shortest pattern, so a longer stride leaves shorter grams.
func (g *group) offerGrams(p *planner) {
	tableBits := g.gramTableBits()
	for stride := 8; stride > 0; stride /= 2 {
		maxLen := g.shortest - stride + 1
		if stride > 1 && maxLen < 3 && simd.Active() != simd.Portable {
			// A real text has far more of the patterns' byte pairs than a sample does, so
			// the vector prefilters do better than such short grams.
			continue
		}
		for words := 1; words <= 2 && maxLen > 8*(words-1); words++ {
			gramCost := gramCosts[simd.Active()] * float64(1+words) / 2
			p.consider(gramCost*simd.BlockSize/float64(stride), func() plan {
				return g.grams(min(maxLen, 8*words), stride, tableBits)
			})
		}
	}
}

// grams returns a plan in which one gram decides stride positions. A pattern may be at any
// of those positions, so it adds one gram for each. With a length of 3 and a stride of 2,
// "wxyz" adds "xyz" for the first position and "wxy" for the second.
func (g *group) grams(length, stride, tableBits int) plan {
	const eachByte = 0x0101010101010101
	span := length + stride - 1
	offset := g.offset(0, span) + stride - 1
	filter := simd.NewGrams(offset, length, stride, tableBits, uint64(g.ignoredBit())*eachByte)
	for _, x := range g.patterns {
		covered := g.bytesAt(x, 0, span)
		for i := range stride {
			filter.AllowGram(covered[stride-1-i:][:length], i)
		}
	}
	return plan{filter: filter, method: spec.Grams, span: span}
}
