package normalize

import (
	"math/bits"
	"slices"
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/text/char"
)

// Skipped ASCII characters, such as line breaks, can be far too frequent to visit one by one.
// A kernel drops them in bulk instead. That makes a search of DNA in lines of 60 letters 8 times
// as fast, and a search of English without its white space 60 times as fast.

// canStrip reports whether some ASCII characters are skipped, and no others change.
func (r *Rules) canStrip() bool {
	return r.changesASCII && !r.anySpace && !r.lowersASCII && !r.equated.hasBytes
}

// newEndsStrip returns a Teddy for all that r.detector has so far, which must not be the skipped
// ASCII. It also detects a skipped byte before a stray continuation byte; see escapeContinuation.
func (r *Rules) newEndsStrip() *simd.Prefilter {
	d := r.detector.clone()
	for c := range byte(utf8.RuneSelf) {
		if r.skip.ascii.Has(c) {
			d.addPair(c, 0x80, indicBucket)
		}
	}
	for c := byte(0x80); !utf8.RuneStart(c); c++ {
		d.coarse.Allow(1, c, indicBucket)
	}
	return &d.coarse
}

// strippableEnd returns how far from offset start, and up to end, nothing has to change in a text
// but its skipped ASCII. Going on past letters that are not ASCII makes a search of Russian
// without its spaces 14 times as fast.
func (r *Rules) strippableEnd(text []byte, start, end int) int {
	ascii := start + simd.ASCIIPrefix(text[start:end])
	if ascii == end {
		return end
	}
	var hits [simd.MinHits]simd.Hit
	// The last ASCII byte may be the first of a detected pair.
	next, found := r.endsStrip.Scan(text, max(start, ascii-1), end, hits[:])
	if found > 0 {
		next = hits[0].Pos + bits.TrailingZeros64(hits[0].Mask)
	}
	return max(start, char.UTF8.Start(text, next))
}

// stripAndScan has the effect of scan. It strips as far as it can, scans the next MinPiece
// bytes to get past what stopped it, and repeats.
func (n *Normalizer) stripAndScan(start, end int) bool {
	for pos := start; pos < end; {
		pos = n.stripASCII(max(pos, n.builder.done), end)
		if pos >= end {
			break
		}
		scanEnd := n.nextCharStart(min(pos+MinPiece, end))
		if !n.scan(pos, scanEnd) {
			return false
		}
		pos = scanEnd
	}
	return true
}

// stripASCII drops the skipped characters from offset start on, and returns where it stopped:
// at end, at some other change, or near a run of skipped bytes that may be too long.
func (n *Normalizer) stripASCII(start, end int) int {
	b := &n.builder
	if start < end {
		end = n.rules.strippableEnd(b.text, start, end)
	}
	// The kernel stops at a block that is all skipped, so it adds less than two blocks to a run.
	const longestSafeRun = maxRun - 2*simd.BlockSize
	if start >= end || start == b.done && b.droppedRun() > longestSafeRun {
		return start
	}
	blocks := (end-start)/simd.BlockSize + 1
	n.masks = slices.Grow(n.masks[:0], blocks)[:blocks]
	return b.strip(start, end, n.masks)
}

// strip runs the kernel on text[start:end], and returns where it stopped. The kernel needs a
// word of masks for each block.
func (b *builder) strip(start, end int, masks []uint64) int {
	doneBefore := b.done
	lengthBefore := len(b.out)
	b.copyTo(start)
	b.reserve(end - start + overrun)
	b.dirty = max(b.dirty, len(b.out)+end-start)

	read, written := b.rules.skip.ascii.Strip(b.out[len(b.out):cap(b.out)], b.text[start:end], masks)
	if read == written {
		// Nothing was dropped. Forget the copy, so that the piece may still need none.
		b.truncate(lengthBefore)
		b.done = doneBefore
		return start + read
	}
	blocks := (read + simd.BlockSize - 1) / simd.BlockSize
	b.offsets.AddGaps(b.original(start), masks[:blocks], read-written)
	b.out = b.out[:len(b.out)+written]
	b.done = start + read
	b.escapeContinuation()
	return start + read
}
