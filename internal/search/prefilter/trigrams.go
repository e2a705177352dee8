package prefilter

import (
	"slices"

	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/simd"
)

// trigramCosts is the cost of scanning, by level. That for NEON is a guess.
var trigramCosts = [...]float64{simd.Portable: 130, simd.AVX2: 50, simd.AVX512: 50, simd.NEON: 80}

// maxSecondDepth is the greatest depth of a second trigram. From a depth of 3 it shares no
// byte with the first, so going much deeper gains nothing.
const maxSecondDepth = 4

// secondDepth returns the depth of the deepest trigram that can be tested in x.
func secondDepth(x []byte) int { return min(max(len(x)-3, 0), maxSecondDepth) }

// trigrams divides the patterns into classes by length. Each class tests the trigram at
// depth 0, and the deepest one that all its patterns have.
func (g *group) trigrams() plan {
	// The least few depths get a class each. The longer patterns all go to the last of those.
	var depths []int // by class
	for _, x := range g.patterns {
		if depth := secondDepth(x); !slices.Contains(depths, depth) {
			depths = append(depths, depth)
		}
	}
	slices.Sort(depths)
	depths = depths[:min(len(depths), simd.Classes)]
	last := len(depths) - 1
	// If there are classes to spare, those patterns are spread over them by one of their bytes.
	for len(depths) < simd.Classes {
		depths = append(depths, depths[last])
	}
	classOf := func(x []byte) int {
		if depth := secondDepth(x); depth < depths[last] {
			return slices.Index(depths, depth)
		}
		c := g.byteAt(x, min(len(x)-1, 1))
		return last + int(c%32)%(simd.Classes-last)
	}

	var offsets [simd.Classes]int
	for class, depth := range depths {
		offsets[class] = g.offset(depth, 3)
	}
	filter := simd.NewTrigrams(g.offset(0, 3), offsets)
	for _, x := range g.patterns {
		class := classOf(x)
		// A pattern of fewer than three bytes fills only part of a trigram.
		n := min(len(x), 3)
		at := g.offset(0, n) - g.offset(0, 3)
		filter.AllowTrigram(class, simd.FirstTrigram, g.bytesAt(x, 0, n), at)
		filter.AllowTrigram(class, simd.SecondTrigram, g.bytesAt(x, depths[class], n), at)
	}
	return plan{filter: filter, method: spec.Trigrams, span: depths[last] + 3}
}
