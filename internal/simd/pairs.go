package simd

const (
	// pairProbes is the number of probes in a pair prefilter. They test eight bytes in all.
	pairProbes = 4
	// pairSpread is how much of the pattern the probes are spread over. It is small, so
	// that the loads for one block stay within two cache lines.
	pairSpread = 24
)

// NewPairs returns a prefilter for one pattern that tests two bytes with each load. It
// returns false if the pattern is too short or the CPU has no kernel for it. Every
// occurrence is a candidate; which other positions are is unspecified.
//
// Unaligned loads are what limit a scan, and a small alphabet needs many probes. In DNA,
// with AVX2, pairs make a search up to 1.26 times as fast, and 1.15 on average.
//
// The vector loaded at an offset is compared in 16-bit lanes. For the even positions of
// a block, that tests the byte at the offset and the next one. For the odd positions, it
// tests that byte and the previous one.
func NewPairs(pattern []byte) (b Bytes, ok bool) {
	hasKernel := active == AVX512 || active == AVX2
	if !hasKernel || len(pattern) < 2*pairProbes {
		return b, false
	}
	// The offsets are evenly spaced from 1 to 1+span, so each has a byte on both sides.
	span := min(len(pattern), pairSpread) - 3
	for i := range pairProbes {
		offset := 1 + (i*span+pairProbes-2)/(pairProbes-1)
		b.Require(offset, pattern[offset])
		// After the single bytes, keys holds each byte again, between its neighbours.
		copy(b.f.keys[pairProbes+3*i:], pattern[offset-1:offset+2])
	}
	b.f.kind = kindPairs
	return b, true
}
