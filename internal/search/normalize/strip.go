package normalize

import (
	"slices"

	"github.com/strmatch/strmatch/internal/simd"
)

// Skipped ASCII characters, such as line breaks, can be far too frequent to visit one by one.
// A kernel drops them in bulk instead. That makes a search of DNA in lines of 60 letters 8 times
// as fast, and a search of English without its white space 60 times as fast.

// canStrip reports whether some ASCII characters are skipped, and no others change.
func (r *Rules) canStrip() bool {
	return r.changesASCII && !r.anySpace && !r.lowersASCII && !r.equated.hasBytes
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
// at end, at a byte that is not ASCII, or near a run of skipped bytes that may be too long.
func (n *Normalizer) stripASCII(start, end int) int {
	b := &n.builder
	if start < end && !n.rules.bytewise {
		end = start + simd.ASCIIPrefix(b.text[start:end])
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
