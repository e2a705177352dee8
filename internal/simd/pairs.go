package simd

// pairProbes is the number of loads that test pairs: eight bytes in all.
const pairProbes = 4

// pairs makes each load test two bytes. Unaligned loads are what limit a scan,
// so this nearly doubles the speed on a small alphabet, which needs many probes.
//
// The vector loaded at an offset is compared in 16-bit lanes. That tests the
// byte at the offset and the next one for the even positions of a block, and
// that byte and the previous one for the odd positions.
type pairs struct {
	offsets [pairProbes]int
	keys    [pairProbes][3]byte // the byte at each offset, between its neighbours
}

// Pair makes f test bytes spread over pattern in place of its probes, and
// reports whether it could. It needs a long enough pattern and a kernel that
// gains by it. From then on, every occurrence of pattern passes, but which other
// positions do is unspecified. Windows of len(pattern) must fit in the text.
func (f *Filter) Pair(pattern []byte) bool {
	const spread = 24 // keeps the loads of a block in two cache lines
	if len(pattern) < 2*pairProbes || active != AVX512 && active != AVX2 {
		return false
	}
	span := min(len(pattern), spread) - 3
	for i := range pairProbes {
		offset := 1 + (i*span+pairProbes-2)/(pairProbes-1)
		f.pairs.offsets[i], f.pairs.keys[i] = offset, [3]byte(pattern[offset-1:])
	}
	f.paired = true
	return true
}

// Unpair makes f test its probes again, and reports whether it was paired.
func (f *Filter) Unpair() bool {
	was := f.paired
	f.paired = false
	return was
}
