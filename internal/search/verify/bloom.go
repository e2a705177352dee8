package verify

import "math/bits"

// BloomBytes is the most bytes at a position that the Bloom filter reads: two words.
const BloomBytes = 16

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
// to BloomBytes, read as one word or as two that may overlap.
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
	keyLen := BloomBytes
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
	t.bloom = f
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

// Screen returns a mask of candidates, without some that are certainly false positives.
// Bit i of mask stands for pos+i.
//
// It applies the Bloom filter to a text that is too short for a batch. With 70 words,
// that makes a search of lines of 100 to 200 bytes up to 1.25 times as fast.
func (t *Trie) Screen(text []byte, pos int, mask uint64) (kept uint64) {
	if t.bloom.second != 0 || len(text) < 8 {
		return mask // patterns that long have few false positives, and a text that short has few positions
	}
	firstWord := pos + t.offset(0)
	for ; mask != 0; mask &= mask - 1 {
		w := edgeWord(text, firstWord+bits.TrailingZeros64(mask))
		passes := uint64(t.bloom.bit(t.bloom.index(w, 0)))
		if t.short != nil {
			passes |= uint64(oneIfPattern(t.short.longest(w, allShort)))
		}
		lowestBit := mask & -mask
		kept |= lowestBit & -passes
	}
	return kept
}
