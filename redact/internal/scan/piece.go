package scan

import (
	"bytes"
	"math/bits"

	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/redact/internal/escape"
	"github.com/strmatch/strmatch/redact/internal/forms"
)

// maxPiece keeps a piece and its copy in the first-level cache.
const maxPiece = 4 << 10

var optional = func() (set simd.ASCIISet) {
	for _, b := range []byte(forms.Optional) {
		set.Add(b)
	}
	return set
}()

// A piece is a range of the window, made ready for the prefilters.
type piece struct {
	from, to int
	visible  []byte // the range without its optional characters, or all of it for literal forms
	literal  bool
	hasEsc   bool

	// The search for offsets has passed so many blocks of the range, with so many visible bytes.
	blocks, passed int

	dropped [maxPiece / simd.BlockSize]uint64 // a bit for each byte of the range that is not visible
	buffer  []byte
}

// load makes p the next piece of a window.
func (p *piece) load(text []byte, from int, literal bool) {
	text = text[from:min(from+maxPiece, len(text))]
	p.from = from
	p.literal = literal
	if literal {
		p.to = from + len(text)
		p.visible = text
		p.hasEsc = false
		return
	}
	if room := len(text) + simd.StripSlack; room > len(p.buffer) {
		old := p.buffer
		if room > cap(old) {
			clear(old)
			p.buffer = make([]byte, min(2*room, maxPiece+simd.StripSlack))
		}
		p.buffer = p.buffer[:room]
	}
	read, written := optional.Strip(p.buffer, text, p.dropped[:])
	if read < len(text) {
		read += simd.BlockSize // Strip has stopped before a block in which nothing is visible
	}
	p.to = from + min(read, len(text))
	p.visible = p.buffer[:written]
	p.hasEsc = bytes.IndexByte(p.visible, escape.Esc) >= 0
}

func (p *piece) wipe() {
	clear(p.buffer)
	clear(p.dropped[:(len(p.buffer)-min(len(p.buffer), simd.StripSlack)+simd.BlockSize-1)/simd.BlockSize])
	p.buffer = p.buffer[:0]
	p.visible = nil
}

// rewind lets offset be called for small counts again.
func (p *piece) rewind() {
	p.blocks = 0
	p.passed = 0
}

// offset returns the offset in the window just after the first count visible bytes. The counts
// must not descend from one call to the next.
func (p *piece) offset(count int) int {
	if p.literal || count == 0 {
		return p.from + count
	}
	for {
		kept := ^p.dropped[p.blocks]
		inBlock := bits.OnesCount64(kept)
		if count <= p.passed+inBlock {
			return p.from + p.blocks*simd.BlockSize + nthBit(kept, count-p.passed) + 1
		}
		p.blocks++
		p.passed += inBlock
	}
}

// tailOffset is like offset, for a count that leaves only a few visible bytes.
func (p *piece) tailOffset(count int) int {
	if p.literal || count == 0 {
		return p.from + count
	}
	length := uint(p.to - p.from)
	last := (length - 1) / simd.BlockSize
	unused := -length % simd.BlockSize
	// The highest bit is for the last byte of the piece.
	kept := ^p.dropped[last] << unused
	if last > 0 {
		kept |= ^p.dropped[last-1] >> 1 >> (simd.BlockSize - 1 - unused)
	}
	kept = bits.Reverse64(kept)
	for range len(p.visible) - count {
		kept &= kept - 1
	}
	if kept == 0 {
		return p.offset(count)
	}
	return p.to - bits.TrailingZeros64(kept)
}

// nthBit returns the index of the nth lowest bit that is set in word, where n counts from 1.
func nthBit(word uint64, n int) (index int) {
	for width := 32; width > 0; width /= 2 {
		low := bits.OnesCount64(word >> (index & 63) & (1<<(width&63) - 1))
		higher := (low - n) >> (bits.UintSize - 1) // all ones if low < n; a branch would be unpredictable
		index += width & higher
		n -= low & higher
	}
	return index
}
