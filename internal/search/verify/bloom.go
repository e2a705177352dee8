package verify

import "math/bits"

// A sieve has a bit for a cheap hash of the bytes that every pattern has, or of two words
// of them. It rejects most of the anchors that a filter passes by mistake, at a third of
// the cost of a look-up.
type sieve struct {
	bits        []uint8
	mask, shift uint64
	second      int // the offset of the second word from the first, or 0
}

// Sifted is the most bytes that a sieve reads.
const Sifted = 16

func (s *sieve) index(first, second uint64) uint64 {
	return (first&s.mask ^ second&s.mask*golden) * golden >> (s.shift & 63)
}

func (t *Trie) makeSieve(distinct []int32) {
	const bitsEach, mostBits = 32, 21
	shortest := Sifted
	for _, p := range distinct {
		shortest = min(shortest, t.Length(p))
	}
	size := min(bits.Len64(uint64(len(distinct)+1)*bitsEach), mostBits)
	s := sieve{make([]uint8, 1<<size/8), t.masks[min(shortest, 8)] &^ t.caseBits, uint64(64 - size), t.offset(max(shortest-8, 0)) - t.offset(0)}
	for _, p := range distinct {
		at, second := t.anchorOf(p)+t.offset(0), uint64(0)
		if s.second != 0 {
			second = word(t.bytes, at+s.second)
		}
		i := s.index(word(t.bytes, at), second)
		s.bits[i/8] |= 1 << (i % 8)
	}
	t.sieve = s
}

// sift keeps those of b's first n anchors that pass, and returns how many.
//
//go:noinline
func (s *sieve) sift(near span, b *Batch, n int) (kept int) {
	own := *s
	for _, anchor := range b.anchors[:n] {
		i := own.index(near.word(int(anchor)), 0)
		if own.second != 0 {
			i = own.index(near.word(int(anchor)), near.word(int(anchor)+own.second))
		}
		b.anchors[uint8(kept)] = anchor
		kept += int(own.bits[i/8] >> (i % 8) & 1)
	}
	return kept
}

// Screen clears the bits of a mask of anchors, from pos on, that fail the sieve. It is for
// too few to be worth a batch.
func (t *Trie) Screen(text []byte, pos int, mask uint64) (kept uint64) {
	s := &t.sieve
	if s.second != 0 || len(text) < 8 {
		return mask
	}
	for pos += t.offset(0); mask != 0; mask &= mask - 1 {
		w := read(text, pos+bits.TrailingZeros64(mask))
		i := s.index(w, 0)
		passes := uint64(s.bits[i/8] >> (i % 8) & 1)
		if t.brief != nil {
			passes |= uint64(isSome(t.brief.at(w, allBrief)))
		}
		kept |= mask & -mask & -passes
	}
	return kept
}
