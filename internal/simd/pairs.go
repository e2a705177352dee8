package simd

// pairProbes is the number of loads that test pairs: eight bytes in all.
const pairProbes = 4

// NewPairs returns a gate that tests bytes spread over pattern, two with each load,
// if the pattern is long enough and the CPU gains by it. Unaligned loads are what
// limit a scan, so this nearly doubles the speed on a small alphabet, which needs
// many probes. Every occurrence passes; which other positions do is unspecified.
//
// The vector loaded at an offset is compared in 16-bit lanes. That tests the
// byte at the offset and the next one for the even positions of a block, and
// that byte and the previous one for the odd positions.
func NewPairs(pattern []byte) (g Prefilter, ok bool) {
	const spread = 24 // keeps the loads of a block in two cache lines
	if len(pattern) < 2*pairProbes || active != AVX512 && active != AVX2 {
		return g, false
	}
	span := min(len(pattern), spread) - 3
	for i := range pairProbes {
		offset := 1 + (i*span+pairProbes-2)/(pairProbes-1)
		g.Require(offset, pattern[offset])
		copy(g.keys[pairProbes+3*i:][:3], pattern[offset-1:]) // the byte between its neighbours
	}
	g.kind = pairs
	return g, true
}
