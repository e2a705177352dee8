package simd

import "math/rand/v2"

const (
	// MaxRounds is the most parts that a Bloom filter has.
	MaxRounds = 12
	// RoundBits is the size of a part: what one shuffle of two vectors looks up.
	RoundBits = 128 * 8
	// BloomHashes is how many different hashes it can tell apart.
	BloomHashes = 128 * RoundBits
	// randomSize is that of a probe's three tables, which come before the parts.
	randomSize = 3 * 64
)

// NewBloom returns a Bloom filter of the bytes at 1 to MaxProbes offsets, small
// enough to be looked up by shuffles, at 64 positions at once. For some hundreds of
// patterns that is several times faster than grams. Only AVX-512 has such shuffles.
// It sees the low six bits of a byte, less those in ignore.
//
// Each probed byte looks up three random bytes, and these are XORed into three
// hashes: a start, a step and a bit. Round i tests that bit of byte start+i·step
// in its own part of the filter.
func NewBloom(offsets []int, rounds int, ignore byte) Prefilter {
	g := Prefilter{kind: bloom, steps: rounds, tables: make([]byte, len(offsets)*randomSize+rounds*RoundBits/8)}
	for _, offset := range offsets {
		g.addProbe(offset, 1)
	}
	r := rand.NewPCG(golden, root3)
	for i := range len(offsets) * randomSize {
		g.tables[i] = uint8(r.Uint64())
		g.tables[i] = g.tables[i&^int(ignore)]
	}
	return g
}

func (g *Prefilter) bloomHash(text []byte, pos int) (start, step, bit uint8) {
	for i, offset := range g.offsets[:g.n] {
		random := g.tables[i*randomSize+int(text[pos+offset]%64):]
		start, step, bit = start^random[0], step^random[64], bit^random[128]
	}
	return start, step, 1 << (bit % 8)
}

func (g *Prefilter) bloomByte(round int, at uint8) *byte {
	return &g.tables[g.n*randomSize+round*RoundBits/8+int(at%128)]
}

// AllowAt makes a Bloom filter pass wherever its probes read what they do at a
// position of pattern.
func (g *Prefilter) AllowAt(pattern []byte, pos int) {
	at, step, bit := g.bloomHash(pattern, pos)
	for round := range g.steps {
		*g.bloomByte(round, at) |= bit
		at += step
	}
}

func (g *Prefilter) bloomMask(text []byte, from int) (mask uint64) {
	for pos := range BlockSize {
		at, step, bit := g.bloomHash(text, from+pos)
		for round := range g.steps {
			bit &= *g.bloomByte(round, at)
			at += step
		}
		mask |= uint64(min(bit, 1)) << pos
	}
	return mask
}
