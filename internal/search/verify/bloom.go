package verify

import "math/bits"

// bloomBytes is the most bytes at a position that the Bloom filter reads: two words.
const bloomBytes = 16

// Both sizes are guesses.
const (
	// bloomBitsPerPattern lets at most one false positive in 32 through.
	bloomBitsPerPattern = 32
	// maxBloomIndexBits stops the filter at 256 KiB, so that it stays in the cache.
	maxBloomIndexBits = 21
)

// A bloomFilter rejects most of a prefilter's false positives, at about a third of the
// cost of a look-up in the trie. With 1,000 words it makes a search 1.05 to 1.35 times as
// fast.
//
// It has one hash function. Its key is as many bytes as every pattern in the trie has, up
// to bloomBytes, read as one word or as two that may overlap.
type bloomFilter struct {
	bits   []uint8
	mask   uint64 // keeps the bytes of the key, without their case bits if case is ignored
	shift  uint64 // turns a hash into an index
	second int    // the offset of the second word from the first, or 0 if there is none
}

func (f *bloomFilter) index(first, second uint64) uint64 {
	key := (first & f.mask) ^ (second&f.mask)*golden
	return key * golden >> (f.shift & 63)
}

func (f *bloomFilter) bit(i uint64) uint8 { return f.bits[i/8] >> (i % 8) & 1 }

func (t *Trie) buildBloom(patterns []int32) {
	keyLen := bloomBytes
	for _, p := range patterns {
		keyLen = min(keyLen, t.Length(p))
	}
	secondDepth := max(keyLen-8, 0)
	indexBits := min(bits.Len64(uint64(len(patterns)+1)*bloomBitsPerPattern), maxBloomIndexBits)
	f := bloomFilter{
		bits:   make([]uint8, 1<<indexBits/8),
		mask:   t.masks[min(keyLen, 8)] &^ t.caseBits,
		shift:  uint64(64 - indexBits),
		second: t.offset(secondDepth) - t.offset(0),
	}
	for _, p := range patterns {
		var second uint64
		if f.second != 0 {
			second = t.patternWord(p, secondDepth)
		}
		i := f.index(t.patternWord(p, 0), second)
		f.bits[i/8] |= 1 << (i % 8)
	}
	t.hashed.bloom = f
}

// keepPassing keeps those of the first n candidates of b that pass, and returns how many
// there are. It is not inlined, so that its loop has the registers to itself.
//
//go:noinline
func (f *bloomFilter) keepPassing(text uncheckedText, b *Batch, n int) (kept int) {
	local := *f // the compiler would load the fields of f again after each store to b
	for _, pos := range b.candidates[:n] {
		i := local.index(text.word(int(pos)), 0)
		if local.second != 0 {
			i = local.index(text.word(int(pos)), text.word(int(pos)+local.second))
		}
		b.candidates[uint8(kept)] = pos
		kept += int(local.bit(i))
	}
	return kept
}
