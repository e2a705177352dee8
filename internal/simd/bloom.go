package simd

import "math/rand/v2"

const (
	// MaxRounds is the most rounds that a Bloom prefilter has.
	MaxRounds = 12
	// RoundBits is the size of each round's part of the filter. One shuffle can look up
	// that much: two vectors of 64 bytes.
	RoundBits = 128 * 8
	// hashTablesSize is the size of a probe's three tables of random bytes. The tables
	// of all the probes come first, and the parts of the filter follow.
	hashTablesSize = 3 * 64
)

// NewBloom returns a Bloom filter of the bytes at 1 to MaxProbes offsets. It passes
// nothing until [Prefilter.AllowAt] is called. It sees only the low six bits of a byte,
// without the bits of ignore.
//
// The filter is small enough to be looked up by shuffles, at 64 positions at once. For
// some hundreds of patterns that is several times faster than grams. Only AVX-512 has
// such shuffles.
//
// Each probed byte looks up three random bytes, which are XORed into three hashes: a
// start, a step and a bit. Round i tests that bit of byte start+i·step, in its own part
// of the filter.
func NewBloom(offsets []int, rounds int, ignore byte) Prefilter {
	hashTables := len(offsets) * hashTablesSize
	f := Prefilter{kind: kindBloom, steps: rounds, tables: make([]byte, hashTables+rounds*RoundBits/8)}
	for _, offset := range offsets {
		f.addProbe(offset, 1)
	}
	random := rand.NewPCG(golden, root3)
	for i := range hashTables {
		f.tables[i] = uint8(random.Uint64())
		f.tables[i] = f.tables[i&^int(ignore)] // bytes that differ only in ignored bits hash alike
	}
	return f
}

func (f *Prefilter) bloomHash(text []byte, pos int) (start, step, bit uint8) {
	for i, offset := range f.offsets[:f.probes] {
		random := f.tables[i*hashTablesSize+int(text[pos+offset]%64):]
		start ^= random[0]
		step ^= random[64]
		bit ^= random[128]
	}
	return start, step, 1 << (bit % 8)
}

// bloomByte returns a byte of a round's part of the filter.
func (f *Prefilter) bloomByte(round int, at uint8) *byte {
	return &f.tables[f.probes*hashTablesSize+round*RoundBits/8+int(at%128)]
}

// AllowAt adds to a Bloom prefilter the bytes that its probes read at a position of pattern.
func (f *Prefilter) AllowAt(pattern []byte, pos int) {
	at, step, bit := f.bloomHash(pattern, pos)
	for round := range f.steps {
		*f.bloomByte(round, at) |= bit
		at += step
	}
}

// bloomMask returns the candidates in the block that begins at from.
func (f *Prefilter) bloomMask(text []byte, from int) (mask uint64) {
	for pos := range BlockSize {
		at, step, bit := f.bloomHash(text, from+pos)
		for round := range f.steps {
			bit &= *f.bloomByte(round, at)
			at += step
		}
		mask |= uint64(min(bit, 1)) << pos
	}
	return mask
}
