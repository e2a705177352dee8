// Package visible copies the bytes of a text that the prefilter is to see: all but white space,
// quotes and backslashes. It maps offsets in the copy back to the text.
package visible

import (
	"bytes"
	"math/bits"

	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/redact/internal/escape"
	"github.com/strmatch/strmatch/redact/internal/forms"
)

const (
	// MaxText is the length of the longest text. It keeps a text and its copy in the first-level cache.
	MaxText = 8 << 10
	// Recent is how far from the end of the text [Copy.Tail] looks.
	Recent = 32

	step  = 32   // the bytes for each mask
	slack = step // how far past the copy a step may write
)

// A Copy has the visible bytes of the latest text. The zero value is ready for use.
type Copy struct {
	Bytes  []byte
	HasEsc bool

	length int      // of the text
	kept   []uint32 // a bit for each byte of the text that is visible
	recent uint32   // the same for the last bytes, with the very last in the lowest bit
	buffer []byte   // its length is the most that has been used since the last Wipe

	// Offset has passed so many masks, which have so many visible bytes.
	masks, passed int
}

// Load makes c a copy of text.
func (c *Copy) Load(text []byte) {
	if len(text)+slack > len(c.buffer) {
		c.grow(len(text))
	}
	c.length = len(text)
	c.Rewind()
	if hasKernel && len(text) >= step && simd.Active() != simd.Portable {
		c.loadByKernel(text)
	} else {
		c.loadPortable(text)
	}
}

func (c *Copy) grow(length int) {
	if length+slack > cap(c.buffer) {
		c.Wipe()
		room := max(length, min(2*length, MaxText))
		c.buffer = make([]byte, room+slack)
		c.kept = make([]uint32, room/step+1)
	}
	c.buffer = c.buffer[:length+slack]
}

// isVisible has 1 for each visible byte.
var isVisible = func() (table [256]uint8) {
	for b := range table {
		if !forms.IsOptional(byte(b)) {
			table[b] = 1
		}
	}
	return table
}()

func (c *Copy) loadPortable(text []byte) {
	written := 0
	var recent uint32
	for from := 0; from < len(text); from += step {
		block := text[from:min(from+step, len(text))]
		count, reversed := pack((*[step]byte)(c.buffer[written:]), block)
		written += count
		recent = recent<<len(block) | reversed
		c.kept[from/step] = bits.Reverse32(reversed) >> (step - len(block))
	}
	c.Bytes = c.buffer[:written]
	c.recent = recent
	c.HasEsc = bytes.IndexByte(c.Bytes, escape.Esc) >= 0
}

// pack copies the visible bytes of a block. It returns how many there are, and a bit for each byte
// of the block, with the last in the lowest bit.
func pack(to *[step]byte, block []byte) (count int, reversed uint32) {
	// Write every byte and keep only some: a branch here would be unpredictable.
	table := &isVisible
	_ = to[0]
	for _, b := range block {
		to[count&(step-1)] = b
		visible := table[b]
		count += int(visible)
		reversed = 2*reversed + uint32(visible)
	}
	return count, reversed
}

// Wipe clears all that c has held.
func (c *Copy) Wipe() {
	clear(c.buffer)
	clear(c.kept[:min(len(c.buffer)/step+1, len(c.kept))])
	c.buffer = c.buffer[:0]
	c.recent = 0
}

// Rewind lets Offset be called for small counts again.
func (c *Copy) Rewind() {
	c.masks = 0
	c.passed = 0
}

// Offset returns the offset in the text just after the first count visible bytes. The counts must
// not descend from one call to the next.
func (c *Copy) Offset(count int) int {
	if count == 0 {
		return 0
	}
	masks, passed := c.masks, c.passed
	mask := c.kept[masks]
	for passed+bits.OnesCount32(mask) < count {
		passed += bits.OnesCount32(mask)
		masks++
		mask = c.kept[masks]
	}
	c.masks, c.passed = masks, passed
	for range count - passed - 1 {
		mask &= mask - 1
	}
	return masks*step + bits.TrailingZeros32(mask) + 1
}

// Tail is like Offset, but it counts the visible bytes that are to be left, and is quick. It fails
// if the offset is not among the Recent last bytes.
func (c *Copy) Tail(left int) (offset int, ok bool) {
	recent := c.recent
	for range left {
		recent &= recent - 1
	}
	if recent == 0 {
		return 0, c.length < Recent
	}
	return c.length - bits.TrailingZeros32(recent), true
}
