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
	// batchLevels is how far down the trie a batch goes. It is a guess at a depth that few
	// patterns pass.
	batchLevels = 6
	// Margin is how many bytes of text the hits of a batch need on each side.
	Margin = 8 * batchLevels
	// cachedBytes is a guess at the size up to which a list stays in the cache.
	cachedBytes = 64 << 10
	// Unsure stands in for a pattern where a batch could not tell. The caller must ask
	// Longest about that position.
	Unsure = -2
)

// A Found is the longest pattern at a position, or Unsure. The position counts from that
// of the batch's first hit.
type Found struct{ Pos, Pattern int32 }

// A Batch is the working memory of LongestOfMany.
type Batch struct {
	candidates [batchSize + 4]int32 // positions, as in Found; unpack writes four at a time
	deepest    [batchSize]sighting  // by candidate
	walkers    [batchSize]walker
	found      [batchSize]Found // the matches of the trie's patterns
	short      [batchSize]Found // the matches of the short patterns
	prefetched int32            // keeps the loads of prefetchPatterns from being removed
}

// A sighting is the last pattern that a candidate has met on its way down, or 0. Its low
// half is the pattern plus one, as in a node. Its high half is the depth of that node.
type sighting uint64

const unsureSighting sighting = 1<<32 + Unsure + 1 // a low half of Unsure+1, at depth 0

func (s sighting) pattern() int32 { return int32(s) - 1 }

func (s sighting) depth() int { return int(s >> 32) }

// A walker is a candidate on its way down the trie.
type walker struct {
	hash  uint64 // of the node that it has reached
	place place
}

// A place packs the rest of a walker into one register. From the lowest bits, it has a
// byte for the candidate's index, a byte for the node's step, and then the node's depth.
type place uint64

func (p place) candidate() uint8 { return uint8(p) }

func (p place) step() int { return int(p >> 8 & 15) }

func (p place) depth() int { return int(p >> 16) }

// withStep sets the step, which must have been 0.
func (p place) withStep(step int) place { return p | place(step)<<8 }

// stepDown adds the step to the depth, and clears the step.
func (p place) stepDown() place {
	const stepByte = 0xff00
	return p&^stepByte + (p&stepByte)<<8
}

// An uncheckedText is read without bounds checks, which would double the instructions of
// these loops. It is a real pointer, so it follows a text on a stack that moves.
type uncheckedText struct{ origin unsafe.Pointer }

// word returns the word at an offset from the origin. It is sound only within the range
// that LongestOfMany has checked.
func (u uncheckedText) word(i int) uint64 {
	return binary.LittleEndian.Uint64((*[8]byte)(unsafe.Add(u.origin, i))[:])
}

func oneIfNonzero(w uint64) int { return int((w | -w) >> 63) }

// oneIfPattern returns 0 for None, and otherwise 1.
func oneIfPattern(p int32) int { return oneIfNonzero(uint64(uint32(p + 1))) }

// Batches reports whether LongestOfMany can be used. It cannot if the trie is a single
// leaf.
func (t *Trie) Batches() bool { return t.root.step() != 0 }

// LongestOfMany is Longest for the candidates of as many hits as fit in b. The hits must
// be in order, and at least Margin bytes from each end of the text. It returns the
// candidates that have a pattern or are Unsure, the hits that did not fit, and about how
// many look-ups it made.
//
// All the candidates go down one level at a time, so that their cache misses overlap.
// With 5,000 words, that makes a search 1.2 to 2.1 times as fast as calling Longest.
func (t *Trie) LongestOfMany(text []byte, hits []simd.Hit, b *Batch) (found []Found, left []simd.Hit, work int) {
	// Sound: the hits are in order, and no walker reads deeper than Margin.
	base := hits[0].Pos
	_ = text[base-Margin : hits[len(hits)-1].Pos+simd.BlockSize+Margin : len(text)]
	words := uncheckedText{unsafe.Pointer(&text[base+t.offset(0)])}

	n, left := b.unpack(hits)
	shortMatches := 0
	if t.short != nil {
		shortMatches = t.short.findAll(words, b, n)
	}
	const bloomTestsPerLookUp = 4
	work = n / bloomTestsPerLookUp
	n = t.bloom.keepPassing(words, b, n)

	work += t.walk(words, b, n)
	n = b.keepSighted(n)
	work += n
	n = t.confirm(text, base, b, n)
	return b.mergeShort(shortMatches, b.found[:n]), left, work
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

// walk takes the first n candidates down from the root, and sets their sightings. It
// returns the number of look-ups.
func (t *Trie) walk(text uncheckedText, b *Batch, n int) (lookUps int) {
	for i := range n {
		b.walkers[uint8(i)] = walker{t.seed, place(i).withStep(t.root.step())}
		b.deepest[uint8(i)] = 0
	}
	for level := 0; level < batchLevels && n > 0; level++ {
		lookUps += n
		n = t.descend(text, b, n)
	}
	for _, w := range b.walkers[:n] {
		b.deepest[w.place.candidate()] = unsureSighting
	}
	return lookUps
}

// descend takes the first n walkers down one level. It keeps those that can go further,
// and returns how many there are.
func (t *Trie) descend(text uncheckedText, b *Batch, n int) (kept int) {
	// There are two loops because the variables of both would not fit in registers.
	flip, caseBits := t.flip, t.caseBits
	for i := range n {
		w := &b.walkers[uint8(i)]
		distance := (w.place.depth() ^ flip) - flip // negated when reading backwards
		key := text.word(int(b.candidates[w.place.candidate()]) + distance)
		if caseBits != 0 {
			key = lower(key, caseBits)
		}
		w.hash = childHash(w.hash, key&t.masks[w.place.step()])
	}
	for i := range n {
		w := b.walkers[uint8(i)]
		child := t.lookUp(w.hash)
		ifTagAgrees := node(int64((child^tagOf(w.hash))>>tagShift-1) >> 63)
		child &= ifTagAgrees
		at := w.place.stepDown()

		seen := sighting(uint32(child)) | sighting(at.depth())<<32
		ifHoldsPattern := sighting(-int64(uint32(child)) >> 63)
		deepest := &b.deepest[at.candidate()]
		*deepest ^= (*deepest ^ seen) & ifHoldsPattern

		b.walkers[uint8(kept)] = walker{w.hash, at.withStep(child.step())}
		kept += (child.step() + 15) >> 4 // 1 unless the step is 0
	}
	return kept
}

// keepSighted keeps those of the first n candidates that met a pattern, and returns how
// many there are.
func (b *Batch) keepSighted(n int) (kept int) {
	for i := range n {
		seen := b.deepest[uint8(i)]
		b.candidates[uint8(kept)] = b.candidates[uint8(i)]
		b.deepest[uint8(kept)] = seen
		kept += oneIfNonzero(uint64(seen))
	}
	return kept
}

// confirm compares the text at each of the first n candidates with the pattern that it
// met, as Longest does. It writes the results to b.found, and returns how many there are.
func (t *Trie) confirm(text []byte, base int, b *Batch, n int) (kept int) {
	if len(t.bytes) > cachedBytes {
		b.prefetched = t.prefetchPatterns(b.deepest[:n])
	}
	for i := range n {
		candidate := b.candidates[uint8(i)]
		seen := b.deepest[uint8(i)]
		p := seen.pattern()
		if p >= 0 {
			pos := base + int(candidate)
			listPos := t.positionOf(p)
			length := t.Length(p)
			same := t.commonBytes(word(text, pos+t.offset(0)), word(t.bytes, listPos+t.offset(0)))
			if same == 8 && length > 8 {
				same = t.commonLength(text, pos, listPos, min(length, Margin))
			}
			ifDiffers := int32((same - length) >> 31)
			p ^= (p ^ t.Shorter[p]) & ifDiffers

			// Leave it to Longest if a tag agreed by chance, or if the pattern may go on
			// past the margin.
			if min(same, length) < seen.depth() || same == Margin {
				p = Unsure
			}
		}
		b.found[uint8(kept)] = Found{candidate, p}
		kept += oneIfPattern(p)
	}
	return kept
}

// prefetchPatterns loads what confirm will need. This loop has no branch to mispredict,
// so the cache misses overlap. That makes a search for 100,000 strings of DNA 1.26 times
// as fast. The result means nothing.
func (t *Trie) prefetchPatterns(sightings []sighting) (sum int32) {
	for _, seen := range sightings {
		p := max(seen.pattern(), 0)
		sum += int32(t.bytes[t.offsets[p]]) + t.Shorter[p]
	}
	return sum
}
