package normalize

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/text/char"
)

// hitsPerScan is how many blocks with a detected character one call of the kernel may return.
// The number is a guess: enough to spread the cost of the call, and small enough for the stack.
const hitsPerScan = 32

// scan changes the characters that the detector finds from offset start up to end. It returns
// false if it had to stop at an incomplete segment.
func (n *Normalizer) scan(start, end int) bool {
	r, text := n.rules, n.builder.text
	if !r.changesASCII {
		// Testing for ASCII is quicker than the detector. It makes a search for an English word
		// with Normalize 1.7 times as fast.
		start += simd.ASCIIPrefix(text[start:end])
	}
	if start >= end {
		return true
	}
	n.work.scanned += end - start
	n.visitedEnd = start

	var hits [hitsPerScan]simd.Hit
	if r.remap != nil && r.remap.Helps() {
		// This scan stops soon after its first hit, so that scanRemapped can take over there.
		pos, found := r.detector.coarse.Scan(text, start, end, hits[:simd.MinHits])
		if found > 0 && end-pos >= MinPiece {
			n.scanRemapped(hits[0].Pos, end)
			return true
		}
		n.visitHits(hits[:found]) // no segment is incomplete if only case changes
		start = pos
	}
	detection := detection{detector: &r.detector}
	for pos := start; pos < end; {
		var found int
		pos, found = detection.scan(text, pos, end, hits[:])
		if !n.visitHits(hits[:found]) {
			return false
		}
	}
	return true
}

// visitHits changes the characters that start at some detected positions.
func (n *Normalizer) visitHits(hits []simd.Hit) bool {
	b := &n.builder
	canUseBlocks := !n.rules.escapesInvalid && !n.rules.bytewise
	for _, hit := range hits {
		for {
			// Clear the positions that are inside a character or a segment already dealt with.
			passed := uint(max(b.done, n.visitedEnd, hit.Pos) - hit.Pos)
			hit.Mask &^= 1<<passed - 1
			if canUseBlocks && hit.Mask != 0 {
				hit.Mask = b.applyBlock(hit)
			}
			if hit.Mask == 0 {
				break
			}
			if !n.visit(hit.Pos + bits.TrailingZeros64(hit.Mask)) {
				return false
			}
		}
	}
	return true
}

// visit changes the character that starts at offset i, if it is not canonical.
func (n *Normalizer) visit(i int) bool {
	n.work.visited++
	b := &n.builder
	m, end := n.mappingAt(i)
	n.visitedEnd = end
	switch m.action() {
	case keep:
		return true
	case resegment:
		start := i
		if n.rules.joinsChars() {
			start = b.undoSegment(i) // the character may belong to the segment before it
		}
		return n.readSegments(start, i)
	default:
		b.copyTo(i)
		b.applyMapping(end, m)
		return true
	}
}

// mappingAt returns the mapping of the character that starts at offset i, and where that
// character ends.
func (n *Normalizer) mappingAt(i int) (m mapping, end int) {
	r, text := n.rules, n.builder.text
	if r.bytewise && text[i] >= utf8.RuneSelf {
		return mapping(keep) << actionShift, i + 1
	}
	c, end := char.UTF8.At(text, i)
	switch {
	case c < char.Invalid:
		return r.mappings.lookUp(&n.segmenter, c), end
	case r.escapesInvalid:
		return mapping(resegment) << actionShift, end
	}
	return mapping(keep) << actionShift, end
}

// applyBlock does the work of visit for the commonest characters, a whole block at a time:
// those of two or three bytes whose cached mapping keeps them, overwrites them, or replaces them
// with one byte. It stops at any other character, and returns the part of the mask that is left.
//
// Its loop makes no call in the usual case, and the offset map is updated once for the block.
// That makes a search of Czech with IgnoreAccents twice as fast, and a search of Chinese with
// Normalize 1.4 times as fast.
func (b *builder) applyBlock(hit simd.Hit) (rest uint64) {
	// A character or a fixed-size copy that starts in the block may reach into the next one.
	const readable = 2 * simd.BlockSize
	text := b.text
	if len(text)-hit.Pos < readable {
		return hit.Mask
	}
	block := (*[readable]byte)(text[hit.Pos:])
	mappings := b.rules.mappings
	out := b.out
	done := b.done
	var shortened uint64 // for each character replaced with one byte, all its bytes but the last

	for rest = hit.Mask; rest != 0; rest &= rest - 1 {
		i := bits.TrailingZeros64(rest) % simd.BlockSize // the remainder spares the bounds checks
		var c rune
		var size int
		if block[i] < char.FirstLeadOfThree {
			c, size = char.DecodeTwo(block[i], block[i+1])
		} else if i < simd.BlockSize-1 { // in the last place, its bits would not fit in shortened
			c, size = char.DecodeThree(block[i], block[i+1], block[i+2])
		}
		if size == 0 {
			break
		}
		m := mappings.cached(c)
		if m.action() == keep {
			continue
		}
		isSimple := m.action() == overwrite || m.action() == replace && m.size() == 1
		unchanged := hit.Pos + i - done
		if !isSimple || cap(out)-len(out) < unchanged+simd.BlockSize {
			break
		}

		// Copy the unchanged text before the character. A copy of a fixed size needs no call,
		// which makes the search of Czech 1.24 times as fast.
		room := out[len(out) : len(out)+unchanged+simd.BlockSize]
		if unchanged <= simd.BlockSize {
			*(*[simd.BlockSize]byte)(room) = [simd.BlockSize]byte(text[done:])
		} else {
			copy(room, text[done:done+unchanged])
		}
		binary.LittleEndian.PutUint64(room[unchanged:], uint64(m))
		out = out[:len(out)+unchanged+m.size()]
		done += unchanged + size
		shortened |= (1<<(size-m.size()) - 1) << i
	}

	b.out = out
	b.done = done
	if shortened != 0 {
		b.offsets.AddShortened(b.original(hit.Pos), shortened)
	}
	return rest
}

// scanRemapped is scan for rules that change only case, on a processor with AVX-512. A kernel
// copies the text and folds most two-byte letters on the way. The few characters that it leaves
// are then detected and changed as usual, with the copy standing in for the text.
func (n *Normalizer) scanRemapped(start, end int) {
	b := &n.builder
	for start > b.done && !utf8.RuneStart(b.text[start]) {
		start--
	}
	b.copyTo(start)
	if len(n.remapped) < end-start {
		// The length only grows, so that it tells Wipe how much to clear.
		clear(n.remapped)
		n.remapped = slices.Grow(n.remapped[:0], end-start)[:end-start]
	}
	remapped := n.remapped[:end-start]
	n.rules.remap.Copy(remapped, b.text[start:end])

	text, base := b.text, b.base
	b.text, b.base = remapped, b.original(start)
	b.done = 0
	n.visitedEnd = 0
	var hits [hitsPerScan]simd.Hit
	for pos := 0; pos < len(remapped); {
		var found int
		pos, found = n.rules.detector.coarse.Scan(remapped, pos, len(remapped), hits[:])
		n.visitHits(hits[:found]) // no segment is incomplete if only case changes
	}
	b.copyTo(len(remapped))
	b.text, b.base = text, base
	b.done = end
}
