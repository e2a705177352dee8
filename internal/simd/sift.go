package simd

import "math/bits"

const (
	// SiftText is the length of the text that a Sieve reads.
	SiftText = 1<<atBits + siftReach
	// MaxSiftOffset bounds the offsets of a Step.
	MaxSiftOffset = siftReach - 8

	atBits    = 12
	siftReach = 192
)

// A Candidate is a position and the hash of what has been read there so far.
type Candidate struct{ At, Hash uint32 }

// A Step says how to extend a hash: by the bits of Mask in the words at two
// offsets from the position.
type Step struct {
	First, Second int
	Mask          uint64
}

// A Sieve is two sets of hashes in one Bloom filter: those that go on to the
// next step, and those that are picked out. Like [Grams], it has a kernel for
// the sake of fewer instructions.
type Sieve struct {
	seed  uint64
	shift uint64
	words []uint32
}

// A Set is one of the two in a Sieve: how far its bits are turned in a word.
type Set uint32

// The sets.
const (
	GoesOn Set = 0
	Picked Set = 16
)

// NewSieve returns a Sieve that can hash, and needs Reserve for the rest.
func NewSieve(seed uint64) Sieve { return Sieve{seed: seed} }

// Reserve makes room for 1<<wordBits words of 32 bits, with wordBits from 1 to
// 27, and empties the sets.
func (s *Sieve) Reserve(wordBits int) {
	s.words, s.shift = make([]uint32, 1<<wordBits), uint64(32-wordBits)
}

// Size returns the bytes of memory in the sets.
func (s *Sieve) Size() int { return 4 * cap(s.words) }

// Add adds a hash to a set.
func (s *Sieve) Add(set Set, hash uint32) {
	s.words[uint64(hash)>>s.shift] |= 1 << ((hash + uint32(set)) % 32)
}

// Extend returns a hash extended by a step at a position of text.
func (s *Sieve) Extend(step Step, text []byte, at int, hash uint32) uint32 {
	return mix(word(text, at+step.First)&step.Mask^s.seed, word(text, at+step.Second)&step.Mask^uint64(hash))
}

func mix(a, b uint64) uint32 {
	hi, lo := bits.Mul64(a, b^golden)
	return uint32((hi ^ lo) >> 16)
}

// Sift extends the hashes of live, whose positions count modulo 4096. It moves
// those that go on to the front, copies those picked out to picked, which must
// be as long, and returns their numbers. No branch depends on the data, so the
// cache misses of all the candidates overlap.
func (s *Sieve) Sift(step Step, text *[SiftText]byte, live, picked []Candidate) (goOn, out int) {
	_, _ = text[step.First:MaxSiftOffset], text[step.Second:MaxSiftOffset]
	_, _ = picked[len(live)-1], s.words[0]
	return s.sift(step, text, live, picked)
}

func (s *Sieve) siftPortable(step Step, text *[SiftText]byte, live, picked []Candidate) (goOn, out int) {
	// Two loops, as the variables of both would not fit in registers.
	first, second := (*[1<<atBits + 8]byte)(text[step.First:]), (*[1<<atBits + 8]byte)(text[step.Second:])
	for i, c := range live {
		at := int(c.At % (1 << atBits))
		live[i].Hash = mix(word(first[:], at)&step.Mask^s.seed, word(second[:], at)&step.Mask^uint64(c.Hash))
	}
	words, shift := s.words, s.shift&63
	for _, c := range live {
		flags := bits.RotateLeft32(words[uint64(c.Hash)>>shift], -int(c.Hash))
		live[goOn], picked[out] = c, c
		goOn += int(flags >> GoesOn & 1)
		out += int(flags >> Picked & 1)
	}
	return goOn, out
}
