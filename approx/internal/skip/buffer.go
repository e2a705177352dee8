package skip

import (
	"slices"
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/search/normalize/offsetmap"
	"github.com/strmatch/strmatch/internal/search/window"
	"github.com/strmatch/strmatch/internal/simd"
)

// bulkBytes is the most that the kernel strips in one call. It is small enough for the text to be
// still in the first-level cache when we check that it is plain.
const bulkBytes = 8 << 10

// A Buffer holds the latest part of a stripped text. Call Reset before any other method.
type Buffer struct {
	set      *Set
	stripped []byte
	base     int64 // the offset of stripped[0] in the whole stripped text
	offsets  offsetmap.Map

	read     int64 // how much of the original has been appended
	gap      int   // the size of the gap that it ends with, or MaxGap+1 if that is less
	byRuneTo int64 // up to this offset the original is not plain, and is copied rune by rune
}

// Reset prepares b for a new text, and keeps its memory.
func (b *Buffer) Reset(set *Set) {
	*b = Buffer{set: set, stripped: b.stripped[:0], offsets: b.offsets}
	b.offsets.Reset()
}

// Offset returns how many bytes of the original have been appended.
func (b *Buffer) Offset() int64 { return b.read }

// Window returns the stripped text that has not been forgotten. It is valid until b changes.
func (b *Buffer) Window(next window.Next) window.Window {
	return window.Window{Text: b.stripped, Base: b.base, Next: next}
}

// Original returns the offsets in the original of the part [start, end) of the window.
func (b *Buffer) Original(start, end int) (originalStart, originalEnd int64) {
	return b.offsets.Start(b.base + int64(start)), b.offsets.End(b.base + int64(end))
}

// Forget drops the first n bytes of the window.
func (b *Buffer) Forget(n int) {
	b.stripped = append(b.stripped[:0], b.stripped[n:]...)
	b.base += int64(n)
	b.offsets.Forget(b.offsets.Start(b.base), b.base)
}

// Append adds the next part of the original, which must not end inside a rune. It returns how
// many bytes it took. It stops early, and reports a cut, after a gap that has become too long.
func (b *Buffer) Append(text []byte) (n int, isCut bool) {
	for n < len(text) {
		if size := b.set.gapLen(text[n:]); size > 0 {
			n += size
			if b.addGap(size) {
				return n, true
			}
		} else if b.read < b.byRuneTo {
			n += b.addRune(text[n:])
		} else {
			n += b.addInBulk(text[n:])
		}
	}
	return n, false
}

// addGap drops size bytes, and reports whether those have made their gap too long.
func (b *Buffer) addGap(size int) (isCut bool) {
	b.offsets.AddGap(b.read, size)
	b.read += int64(size)
	wasCut := b.gap > MaxGap
	b.gap = min(b.gap+size, MaxGap+1)
	return b.gap > MaxGap && !wasCut
}

// addRune copies the first rune of text, which is not skipped, and returns its size.
func (b *Buffer) addRune(text []byte) (size int) {
	c, size := b.set.encoding.At(text, 0)
	if standIn, ok := standInFor(c); ok {
		b.offsets.AddSegment(b.read, size, b.base+int64(len(b.stripped)), utf8.RuneLen(standIn))
		b.stripped = utf8.AppendRune(b.stripped, standIn)
	} else {
		b.stripped = append(b.stripped, text[:size]...)
	}
	b.read += int64(size)
	b.gap = 0
	return size
}

// addInBulk strips the start of text, whose first rune is not skipped, and returns how many bytes
// it took. If the text proves not to be plain, it takes none, and leaves them to addRune.
//
// The kernel stops before a block of 64 skipped bytes, so it never crosses a gap that is too long.
func (b *Buffer) addInBulk(text []byte) int {
	// Masks that start at a multiple of the block size go into the offset map without shifting.
	size := bulkBytes
	if past := int(b.read % simd.BlockSize); past > 0 {
		size = 2*simd.BlockSize - past
	}
	text = text[:b.set.encoding.Start(text, min(size, len(text)))]
	b.stripped = slices.Grow(b.stripped, len(text)+simd.StripSlack)
	room := b.stripped[len(b.stripped):cap(b.stripped)]
	var dropped [bulkBytes / simd.BlockSize]uint64
	read, written := b.set.ascii.Strip(room, text, dropped[:])
	if !b.set.isPlain(text[:read]) {
		b.byRuneTo = b.read + int64(read)
		return 0
	}
	blocks := (read + simd.BlockSize - 1) / simd.BlockSize
	b.offsets.AddGaps(b.read, dropped[:blocks], read-written)
	b.stripped = b.stripped[:len(b.stripped)+written]
	b.read += int64(read)
	b.gap = b.offsets.GapBefore(b.read)
	return read
}
