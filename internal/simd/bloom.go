package simd

import "math/rand/v2"

const (
	// MaxRounds is the most parts that a Bloom has.
	MaxRounds = 12
	// RoundBits is the size of a part: what one shuffle of two vectors looks up.
	RoundBits = 128 * 8
	// BloomHashes is how many different hashes a Bloom can tell apart.
	BloomHashes = 128 * RoundBits
	// bloomStep is how many masks the kernel fills at a time.
	bloomStep = 4
)

// A Bloom is a Bloom filter of a few bytes at fixed offsets, small enough to be
// looked up by shuffles, at 64 positions at once. For some hundreds of patterns
// that is several times faster than [Grams]. Only AVX-512 has such shuffles.
//
// Each probed byte looks up three random bytes, and these are XORed into three
// hashes: a start, a step and a bit. Round i tests that bit of byte start+i·step
// in its own part of the filter.
type Bloom struct {
	n, rounds int
	reach     int // the largest offset
	offsets   [MaxProbes]int
	random    [MaxProbes][3][64]uint8
	parts     [MaxRounds][RoundBits / 8]uint8
}

// NewBloom returns an empty filter with 1 to MaxProbes offsets and 1 to MaxRounds
// rounds. It sees only the low six bits of a byte, less those in ignore.
func NewBloom(offsets []int, rounds int, ignore byte) *Bloom {
	b := &Bloom{rounds: rounds}
	b.n = copy(b.offsets[:], offsets)
	r := rand.NewPCG(golden, root3)
	for i, offset := range offsets {
		b.reach = max(b.reach, offset)
		for h := range b.random[i] {
			table := &b.random[i][h]
			for c := range byte(64) {
				table[c] = uint8(r.Uint64())
				table[c] = table[c&^ignore]
			}
		}
	}
	return b
}

func (b *Bloom) hash(text []byte) (start, step, bit uint8) {
	for i, offset := range b.offsets[:b.n] {
		c, random := text[offset]%64, &b.random[i]
		start, step, bit = start^random[0][c], step^random[1][c], bit^random[2][c]
	}
	return start, step, 1 << (bit % 8)
}

// Add makes the positions pass at which the probed bytes are those of window.
func (b *Bloom) Add(window []byte) {
	at, step, bit := b.hash(window)
	for i := range b.rounds {
		b.parts[i][at%128] |= bit
		at += step
	}
}

// LookUp sets a bit of masks for each position of text that passes. It rounds
// their number up to four, so masks must have the capacity and text the bytes.
func (b *Bloom) LookUp(text []byte, masks []uint64) {
	masks = masks[:(len(masks)+bloomStep-1)/bloomStep*bloomStep]
	_, _ = text[64*len(masks)-1+b.reach], masks[0]
	b.lookUp(text, masks)
}

func (b *Bloom) lookUpPortable(text []byte, masks []uint64) {
	clear(masks)
	for pos := range 64 * len(masks) {
		at, step, bit := b.hash(text[pos:])
		for i := range b.rounds {
			bit &= b.parts[i][at%128]
			at += step
		}
		masks[pos/64] |= uint64(min(bit, 1)) << (pos % 64)
	}
}
