package normalize

import (
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/search/normalize/offsetmap"
	"github.com/strmatch/strmatch/internal/search/window"
	"github.com/strmatch/strmatch/internal/simd"
)

// A builder assembles the canonical text a piece at a time, and records in an offset map how
// it differs from the original.
//
// Unchanged text is copied only when a change follows it. So the piece so far is out, which
// stands for text[start:done], followed by as much of text[done:] as the caller has passed.
type builder struct {
	rules   *Rules
	offsets offsetmap.Map

	text  []byte // the part of the original that may be read
	base  int64  // the offset of text in the whole original
	start int
	done  int

	out        []byte
	outBase    int64 // the offset of out in the whole canonical text
	barrierEnd int64 // the canonical offset just after the latest barrier, or -1
	dirty      int   // how long out has been at most since it was last wiped
}

// overrun is the most bytes that a fast path writes past the end of the output.
const overrun = simd.StripSlack

// reset prepares b for a new text, and keeps its memory.
func (b *builder) reset(r *Rules) {
	b.rules = r
	b.offsets.Reset()
	b.text = nil
	b.base = 0
	b.outBase = 0
	b.barrierEnd = -1
}

// wipe clears what b has copied of texts. Clearing all of out would slow down every short
// search that reuses the memory of a long one.
func (b *builder) wipe() {
	clear(b.out[:min(b.dirty+overrun, cap(b.out))])
	b.dirty = 0
}

// begin starts a piece at text[start].
func (b *builder) begin(text []byte, start int) {
	b.text = text
	b.start = start
	b.done = start
	b.truncate(0)
}

// finish ends the piece at text[end], and returns it.
func (b *builder) finish(end int) []byte {
	// Not copying a piece in which nothing has changed makes a search for an English word with
	// Normalize 1.55 times as fast.
	piece := b.text[b.start:end]
	if b.done > b.start {
		b.copyTo(end)
		piece = b.out
	}
	b.outBase += int64(len(piece))
	b.truncate(0)
	return piece
}

// truncate shortens the output to n bytes.
func (b *builder) truncate(n int) {
	b.dirty = max(b.dirty, len(b.out))
	b.out = b.out[:n]
}

// reserve makes room for n more bytes of output. It leaves no copy of the output behind,
// since the text may be secret.
func (b *builder) reserve(n int) {
	if cap(b.out)-len(b.out) >= n {
		return
	}
	old := b.out
	b.out = make([]byte, len(old), max(2*cap(old), len(old)+n))
	copy(b.out, old)
	clear(old[:cap(old)])
}

// original converts an index of b.text to an offset in the whole original.
func (b *builder) original(i int) int64 { return b.base + int64(i) }

// outEnd returns the offset in the whole canonical text at which out ends.
func (b *builder) outEnd() int64 { return b.outBase + int64(len(b.out)) }

// copyTo copies text[done:end] unchanged.
func (b *builder) copyTo(end int) {
	b.out = window.Append(b.out, b.text[b.done:end])
	b.done = end
}

// replace outputs canonical in place of the segment text[done:end].
func (b *builder) replace(end int, canonical []byte) {
	b.offsets.AddSegment(b.original(b.done), end-b.done, b.outEnd(), len(canonical))
	b.out = window.Append(b.out, canonical)
	b.done = end
}

// applyMapping changes the character text[done:end] as m says. The action must be overwrite,
// replace or drop.
func (b *builder) applyMapping(end int, m mapping) {
	if m.action() == drop {
		b.drop(end)
		return
	}
	if m.action() == replace {
		b.offsets.AddSegment(b.original(b.done), end-b.done, b.outEnd(), m.size())
	}
	b.reserve(overrun)
	b.out = m.appendTo(b.out)
	b.done = end
}

// drop skips text[done:end]. If that makes a run of skipped bytes too long, it outputs a
// barrier in their place.
func (b *builder) drop(end int) {
	if b.droppedRun()+end-b.done > maxRun {
		b.addBarrier(end)
		return
	}
	b.offsets.AddGap(b.original(b.done), end-b.done)
	b.done = end
	b.escapeContinuation()
}

// droppedRun returns how many bytes in a row have been dropped just before done.
func (b *builder) droppedRun() int { return b.offsets.GapBefore(b.original(b.done)) }

// A barrier stands for a run that is too long. It must be in no canonical pattern, and neither UTF-8
// nor an escape has this byte.
const barrier = 0xff

// addBarrier outputs a barrier in place of text[done:end].
func (b *builder) addBarrier(end int) {
	b.replace(end, []byte{barrier})
	b.barrierEnd = b.outEnd()
}

// endsInBarrier reports whether the last byte that was output is a barrier.
func (b *builder) endsInBarrier() bool { return b.barrierEnd == b.outEnd() }

// escapeContinuation must be called after a gap. If a stray UTF-8 continuation byte is next,
// it escapes that byte. Otherwise dropping "-" from "\xc3-\xa9" would make a valid "é".
func (b *builder) escapeContinuation() {
	if b.done == len(b.text) || utf8.RuneStart(b.text[b.done]) {
		return
	}
	if b.rules.bytewise || b.rules.escapesInvalid {
		return // no byte is ever escaped, or the detector will find this one
	}
	var escape [escapeSize]byte
	b.replace(b.done+1, appendEscape(escape[:0], b.text[b.done]))
}

// lastSegment returns the index of the last segment that starts before text[end]. It finds
// none if that segment is in an earlier piece, or is a barrier.
//
// The offset map counts each byte of a kept or overwritten character as a segment. For such a
// character, the result is therefore the index of its last byte.
func (b *builder) lastSegment(end int) (i int, found bool) {
	i = int(b.offsets.LastStart(b.original(end)) - b.base)
	isBarrier := i < b.done && b.endsInBarrier()
	return i, i >= b.start && !isBarrier
}

// lastByte returns the last canonical byte of the piece up to text[end], if lastSegment
// finds a segment there.
func (b *builder) lastByte(end int) (c byte, found bool) {
	i, found := b.lastSegment(end)
	switch {
	case !found:
		return 0, false
	case i < b.done:
		return b.out[len(b.out)-1], true
	}
	return b.text[i], true
}

// undoSegment takes the last segment before text[end] out of the piece, with any gap after
// it, and returns where that segment starts. If lastSegment finds none, it returns end.
func (b *builder) undoSegment(end int) (start int) {
	i, found := b.lastSegment(end)
	if !found {
		return end
	}
	// If i is the last byte of a character, step back to its first, in the output too.
	_, size := utf8.DecodeLastRune(b.text[b.start : i+1])
	back := size - 1
	start = i - back
	if start < b.done {
		canonicalStart := b.offsets.LastCanonicalStart(b.outEnd()) - int64(back)
		b.offsets.Truncate(b.original(start), canonicalStart)
		b.truncate(int(canonicalStart - b.outBase))
		b.done = start
	}
	return start
}
