package prefilter

import (
	"slices"

	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/simd"
)

// The cost of the gate itself, by level.
var trigramCosts = [...]float64{simd.Portable: 130, simd.AVX2: 50, simd.AVX512: 50, simd.NEON: 80}

// maxSecond is the greatest depth of a second trigram.
const maxSecond = 4

// trigrams deals the patterns into classes by length. Each class tests the trigram at
// the anchor, and the deepest one that all its patterns have.
func (g *group) trigrams() design {
	depthOf := func(x []byte) int { return min(max(len(x)-3, 0), maxSecond) }
	// The classes are ranges of depths. Past a depth of 3 the two share no letter.
	var classOf [maxSecond + 1]int
	var depths []int
	for _, x := range g.patterns {
		if depth := depthOf(x); !slices.Contains(depths, depth) {
			depths = append(depths, depth)
		}
	}
	slices.Sort(depths)
	depths = depths[:min(len(depths), simd.Classes)]
	for depth := range classOf {
		i, found := slices.BinarySearch(depths, depth)
		if classOf[depth] = i; !found {
			classOf[depth]--
		}
	}
	// Any that are left over share the longest patterns.
	last, spare := len(depths)-1, simd.Classes-len(depths)
	for range spare {
		depths = append(depths, depths[last])
	}
	class := func(x []byte) int {
		if c := classOf[depthOf(x)]; c < last {
			return c
		}
		return last + int(g.letter(x, min(len(x)-1, 1))%32)%(spare+1)
	}

	var offsets [simd.Classes]int
	for c, depth := range depths {
		offsets[c] = g.offset(depth, 3)
	}
	gate := simd.NewTrigrams(g.offset(0, 3), offsets)
	for _, x := range g.patterns {
		c, n := class(x), min(len(x), 3)
		at := g.offset(0, n) - g.offset(0, 3)
		gate.AllowTrigram(c, simd.FirstTrigram, g.part(x, 0, n), at)
		gate.AllowTrigram(c, simd.SecondTrigram, g.part(x, depths[c], n), at)
	}
	return design{gate: gate, engine: spec.Trigrams, span: depths[last] + 3}
}
