package simd

// Buckets is the number of groups of patterns that a Teddy tells apart.
const Buckets = 8

// A Teddy is a filter for several patterns at once, after the algorithm of that
// name in Hyperscan. The patterns are dealt into buckets. A probe looks up the
// byte at its offset to get the buckets that allow it there, one bit each, and
// a position passes if some bucket survives every probe.
//
// The kernels look up with byte shuffles, whose tables are too small to tell
// all bytes apart, so they pass some more positions than Survivors would.
type Teddy struct {
	n        int
	reach    int // the largest offset
	offsets  [MaxProbes]int
	shuffles [MaxProbes]shuffles
	exact    [MaxProbes][256]uint8
}

type shuffles struct {
	six       [64]uint8 // by a byte's low six bits, for AVX-512
	low, high [16]uint8 // by each half of a byte, for AVX2 and NEON
}

// Len returns the number of probes.
func (t *Teddy) Len() int { return t.n }

// Add adds a probe at an offset that is not negative. allowed[c] has a bit for
// each bucket that allows byte c there.
func (t *Teddy) Add(offset int, allowed *[256]uint8) {
	s := &t.shuffles[t.n]
	for c, buckets := range allowed {
		s.six[c%64] |= buckets
		s.low[c%16] |= buckets
		s.high[c/16] |= buckets
	}
	t.offsets[t.n], t.exact[t.n] = offset, *allowed
	t.reach = max(t.reach, offset)
	t.n++
}

// Survivors returns the buckets that pass every probe at one position.
func (t *Teddy) Survivors(text []byte, pos int) uint8 {
	buckets := uint8(0xff)
	for i, offset := range t.offsets[:t.n] {
		buckets &= t.exact[i][text[pos+offset]]
	}
	return buckets
}

// Scan is as [Filter.Scan].
func (t *Teddy) Scan(text []byte, from, to int, hits []Hit) (next, n int) {
	_, _, _ = text[from:to], text[to-1+t.reach], hits[MinHits-1]
	if to-from >= BlockSize {
		return t.scanBlocks(text, from, from+min(to-from, maxSpan), hits)
	}
	if hits[0] = (Hit{from, t.Mask(text, from, to)}); hits[0].Mask != 0 {
		n = 1
	}
	return to, n
}

// Mask returns a bit for each position that passes, counting from from. There
// must be 1 to BlockSize positions, with all their probes inside text.
func (t *Teddy) Mask(text []byte, from, to int) uint64 {
	_, _ = text[from:to], text[to-1+t.reach]
	return t.mask(text, from, min(to, from+BlockSize))
}

// maskByBlock is Mask for kernels that take only whole blocks.
func (t *Teddy) maskByBlock(text []byte, from, to int) uint64 {
	if to < BlockSize || active == Portable {
		return t.testEach(text, from, to)
	}
	var hits [MinHits]Hit
	if _, n := t.scanBlocks(text, to-BlockSize, to, hits[:]); n == 0 {
		return 0
	}
	return hits[0].Mask >> (from + BlockSize - to)
}

func (t *Teddy) testEach(text []byte, from, to int) (mask uint64) {
	first := &t.exact[0]
	for i, c := range text[from+t.offsets[0] : to+t.offsets[0]] {
		if first[c] != 0 && t.Survivors(text, from+i) != 0 {
			mask |= 1 << i
		}
	}
	return mask
}

// scanPortable is the twin of the Teddy kernels.
func (t *Teddy) scanPortable(text []byte, from, to int, hits []Hit) (next, n int) {
	for ; from+BlockSize <= to && n+MinHits <= len(hits); from += BlockSize {
		if mask := t.testEach(text, from, from+BlockSize); mask != 0 {
			hits[n] = Hit{from, mask}
			n++
		}
	}
	return from, n
}
