package verify

import (
	"encoding/binary"
	"math/bits"
	"unsafe"

	"github.com/strmatch/strmatch/internal/simd"
)

// The loops of a batch avoid branches that depend on the text, since the CPU would
// mispredict them. To keep only some items, a loop writes every item and advances by 0
// or 1. To choose between two values, it uses a mask of all zeros or all ones.

const (
	// batchSize is the most candidates that are looked up together. An index is then a
	// uint8, which needs no bounds check.
	batchSize = 256
	// Margin is how many bytes of text a batch needs beyond its hits, in the direction of
	// reading. It is a guess at a length that few patterns pass.
	Margin = 48
	// cachedBytes is a guess at the size up to which a list stays in the cache.
	cachedBytes = 64 << 10
	// Unsure stands in for a pattern where a batch could not tell. The caller must ask
	// Longest about that position.
	Unsure = -2
)

// A Found is the longest pattern at a position, or None, or Unsure. The position counts from
// that of the batch's first hit.
type Found struct{ Pos, Pattern int32 }

// A Batch is the working memory of LongestOfMany.
type Batch struct {
	candidates [batchSize + 4]int32 // positions, as in Found; unpack writes four at a time
	found      [batchSize]Found
	array      arrayBatch
	hashed     hashedBatch
	prefetched int32 // keeps the loads of prefetch from being removed
}

// An uncheckedText is read without bounds checks, which would double the instructions of
// these loops. It is a real pointer, so it follows a text on a stack that moves.
type uncheckedText struct{ origin unsafe.Pointer }

// byte returns the byte at an offset from the origin. It is sound only within the range
// that LongestOfMany has checked.
func (u uncheckedText) byte(i int) byte { return *(*byte)(unsafe.Add(u.origin, i)) }

// word is like byte, for a word.
func (u uncheckedText) word(i int) uint64 {
	return binary.LittleEndian.Uint64((*[8]byte)(unsafe.Add(u.origin, i))[:])
}

func oneIfNonzero(w uint64) int { return int((w | -w) >> 63) }

// Batches reports whether LongestOfMany can be used. It cannot if the trie is a single
// leaf.
func (t *Trie) Batches() bool { return t.array != nil || t.hashed.root.step() != 0 }

// HasMargin reports whether a text of the given length has Margin bytes beyond every
// candidate of a hit. Reading forwards it asks for one more, so that no pattern that a batch
// finds ends with the text.
func (t *Trie) HasMargin(hit simd.Hit, length int) bool {
	last := hit.Pos + bits.Len64(hit.Mask) - 1
	if t.back {
		return hit.Pos >= Margin && last <= length
	}
	return last+Margin < length
}

// LongestOfMany is Longest for the candidates of as many hits as fit in b. The hits must
// be in order, and each must satisfy HasMargin. It returns the
// answers for the candidates that may have a pattern, the hits that did not fit, and about
// how many look-ups it made.
//
// All the candidates go down one level at a time, so that their cache misses overlap.
// With 5,000 words, that makes a search 1.2 to 2.1 times as fast as calling Longest.
func (t *Trie) LongestOfMany(text []byte, hits []simd.Hit, b *Batch) (found []Found, left []simd.Hit, lookUps int) {
	// This check makes the unchecked reads sound, since no walker goes deeper than Margin.
	if !t.HasMargin(hits[0], len(text)) || !t.HasMargin(hits[len(hits)-1], len(text)) {
		panic("verify: a hit is too near the edge of the text")
	}
	origin := hits[0].Pos
	n, left := b.unpack(hits)
	if t.array != nil {
		found, lookUps = t.longestOfManyInArray(text, origin, b, n)
	} else {
		found, lookUps = t.longestOfManyInHashTable(text, origin, b, n)
	}
	return found, left, lookUps
}

// unpack lists the candidates of as many hits as fit, and returns their number and the
// other hits. It writes four at a time, wanted or not: a loop of the exact length would
// be mispredicted for each hit.
func (b *Batch) unpack(hits []simd.Hit) (n int, left []simd.Hit) {
	for i, hit := range hits {
		end := n + bits.OnesCount64(hit.Mask)
		if end > batchSize {
			return n, hits[i:]
		}
		pos := int32(hit.Pos - hits[0].Pos)
		for mask := hit.Mask; n < end; n += 4 {
			out := (*[4]int32)(b.candidates[uint8(n):])
			out[0], mask = takeLowest(pos, mask)
			out[1], mask = takeLowest(pos, mask)
			out[2], mask = takeLowest(pos, mask)
			out[3], mask = takeLowest(pos, mask)
		}
		n = end
	}
	return n, nil
}

// takeLowest returns pos plus the index of the lowest bit of mask, and mask without it.
func takeLowest(pos int32, mask uint64) (candidate int32, rest uint64) {
	const topBit = 1 << 63 // spares TrailingZeros64 its test for zero
	return pos + int32(bits.TrailingZeros64(mask|topBit)), mask & (mask - 1)
}

// compare returns the answer for a position whose walk has led to pattern p. That is p if
// the text has all of it, and otherwise the next shorter pattern.
//
// It is Unsure if the pattern may go on past the margin, or if the text lacks even the first
// depth bytes, which the walk should have read. Then a hash has agreed by chance.
func (t *Trie) compare(text []byte, pos int, p int32, depth int) int32 {
	listPos := t.positionOf(p)
	length := t.Length(p)
	same := 0
	for inWord := 8; inWord == 8 && same < min(length, Margin); same += inWord {
		i := t.offset(same)
		inWord = t.commonBytes(word(text, pos+i), word(t.bytes, listPos+i))
	}
	if min(same, length) < depth || same == Margin {
		return Unsure
	}
	ifDiffers := int32((same - length) >> 31)
	return p ^ (p^t.Shorter[p])&ifDiffers
}

// prefetch loads what compare will need for pattern p. A loop of only these calls has no
// branch to mispredict, so the cache misses overlap. That makes a search for 100,000 strings
// of DNA 1.26 times as fast. The result means nothing.
func (t *Trie) prefetch(p int32) int32 { return int32(t.bytes[t.offsets[p]]) + t.Shorter[p] }
