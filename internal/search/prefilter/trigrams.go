package prefilter

import (
	"math"
	"slices"

	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/simd"
)

// trigramCosts is the cost of scanning, by level. That for AVX2 was fitted as
// bucketRejectCost was.
var trigramCosts = [...]float64{simd.Portable: 110, simd.AVX2: 34, simd.AVX512: 40, simd.NEON: 55}

// trigramSpan is how many bytes of a pattern the window holds. The window also has one
// byte from the other side of the position, so that the pattern's nearest byte is tested
// at either parity.
const trigramSpan = simd.TrigramWindow - 1

// trigrams sorts the patterns by length, cuts that list into buckets, and builds the table.
func (g *group) trigrams() plan {
	window := g.offset(-1, simd.TrigramWindow)
	// Sorting integers is ten times as fast as sorting the patterns themselves.
	order := make([]uint64, len(g.patterns))
	for i, x := range g.patterns {
		order[i] = uint64(g.sortKey(x))<<32 | uint64(i)
	}
	slices.Sort(order)

	placed := make([]simd.Placed, len(order))
	for i, keyAndIndex := range order {
		x := g.patterns[uint32(keyAndIndex)]
		n := min(len(x), trigramSpan)
		placed[i] = simd.Placed{Bytes: g.bytesAt(x, 0, n), At: g.offset(0, n) - window}
	}
	cutIntoBuckets(placed)
	return plan{filter: simd.NewTrigrams(window, placed), method: spec.Trigrams, span: min(g.longest, trigramSpan)}
}

// sortKey orders patterns by how much of them the window holds, and then by their nearest
// bytes, so that the patterns in a bucket are alike.
func (g *group) sortKey(x []byte) uint32 {
	const keyBytes = 5
	key := uint32(min(len(x), trigramSpan))
	for depth := range keyBytes {
		key = key<<5 | uint32(g.byteAt(x, min(depth, len(x)-1))%32)
	}
	return key
}

// cutIntoBuckets gives each bucket a run of the patterns, which are sorted by length. It
// finds the cuts with the fewest expected false positives, by dynamic programming.
func cutIntoBuckets(patterns []simd.Placed) {
	// A cut may fall where the length changes, and at some evenly spaced places.
	const evenCuts = 32
	spacing := len(patterns)/evenCuts + 1
	var cuts []int
	for i, x := range patterns {
		if i%spacing == 0 || len(x.Bytes) != len(patterns[i-1].Bytes) {
			cuts = append(cuts, i)
		}
	}
	last := len(cuts)
	cuts = append(cuts, len(patterns))

	// best[i][b] is the best way to put the patterns from cuts[i] on into b+1 buckets.
	type choice struct {
		cost float64
		end  int // the cut at which the first of those buckets ends
	}
	best := make([][simd.Buckets]choice, len(cuts))
	for i := last - 1; i >= 0; i-- {
		weight := mixtureWeight(len(patterns[cuts[i]].Bytes))
		costUpTo := func(end int) float64 {
			count := float64(cuts[end] - cuts[i])
			return count * count * weight
		}
		best[i][0] = choice{costUpTo(last), last}
		for b := 1; b < simd.Buckets; b++ {
			best[i][b] = best[i][0]
			for end := i + 1; end < last; end++ {
				if cost := costUpTo(end) + best[end][b-1].cost; cost < best[i][b].cost {
					best[i][b] = choice{cost, end}
				}
			}
		}
	}

	for i, b := 0, simd.Buckets-1; i < last; b-- {
		end := best[i][b].end
		for p := cuts[i]; p < cuts[end]; p++ {
			patterns[p].Bucket = b
		}
		i = end
	}
}

// mixtureWeight is in proportion to how often a mixture of two patterns of a bucket passes,
// given the length of its shortest. A bucket has about the square of its size of those.
// Of the few formulas tried on the benchmarks' lists, this passed the fewest positions.
func mixtureWeight(shortest int) float64 { return math.Pow(3, -float64(shortest)) }
