package lanes

import (
	"slices"
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/text/char"
)

// codeBits is the number of low bits of a rune that make its code.
const codeBits = 5

func codeOf(c rune) byte { return byte(c) % (1 << codeBits) }

// A codedText is a copy of a text with one byte for each rune. The byte is the low byte of
// the rune, so its own low bits are the code.
type codedText struct {
	codes []byte
	size  int // of the original, in bytes
	// chunkOffsets has the offset of each chunk in the original. It is empty if every rune
	// is one byte.
	chunkOffsets []int
}

// After a rune that is not ASCII, load decodes this many runes before it looks for ASCII again.
// The value is a guess, and must be a multiple of chunkSteps.
const blockRunes = 64

// load fills t from text. For tests, it returns the number of runes that it had to decode.
//
// ASCII is copied without decoding. That made a search of English with a few accents 3.7 times as
// fast. Leaving out the offsets of a text that is all ASCII doubled the speed on DNA.
func (t *codedText) load(text []byte, encoding char.Encoding) (decodedRunes int) {
	t.size = len(text)
	t.chunkOffsets = t.chunkOffsets[:0]
	if encoding.OneByteEach(text) {
		t.codes = append(t.codes[:0], text...)
		return 0
	}
	t.codes = slices.Grow(t.codes[:0], len(text))
	for i := 0; i < len(text); {
		i = t.copyASCII(text, i)
		before := len(t.codes)
		i = t.decodeBlock(text, i)
		decodedRunes += len(t.codes) - before
	}
	return decodedRunes
}

// copyASCII adds the whole chunks of ASCII that start at offset i, and returns the offset after them.
func (t *codedText) copyASCII(text []byte, i int) int {
	chunks := simd.ASCIIPrefix(text[i:]) / chunkSteps
	end := i + chunks*chunkSteps
	t.codes = append(t.codes, text[i:end]...)

	filled := len(t.chunkOffsets)
	t.chunkOffsets = slices.Grow(t.chunkOffsets, chunks)[:filled+chunks]
	added := t.chunkOffsets[filled:]
	for chunk := range added {
		added[chunk] = i + chunk*chunkSteps
	}
	return end
}

// decodeBlock adds up to blockRunes runes of UTF-8 from offset i, and returns the offset after them.
func (t *codedText) decodeBlock(text []byte, i int) int {
	codes := t.codes
	for n := 0; n < blockRunes && i < len(text); n++ {
		if n%chunkSteps == 0 {
			t.chunkOffsets = append(t.chunkOffsets, i)
		}
		c, size := rune(text[i]), 1
		if c >= utf8.RuneSelf {
			// A last byte is paired with itself, which is never valid.
			c, size = char.DecodeTwo(text[i], text[min(i+1, len(text)-1)])
		}
		if size == 0 {
			c, size = char.UTF8.At(text[i:], 0)
		}
		codes = append(codes, byte(c))
		i += size
	}
	t.codes = codes
	return i
}

// pad adds zeros up to the given length, for the last lanes to read.
func (t *codedText) pad(length int) {
	filled := len(t.codes)
	t.codes = slices.Grow(t.codes, length-filled)[:length]
	clear(t.codes[filled:])
}

// offset returns where a chunk starts in the original, or the size of the original if the
// chunk lies beyond its end.
func (t *codedText) offset(chunk int) int {
	switch {
	case len(t.chunkOffsets) == 0:
		return min(chunk*chunkSteps, t.size)
	case chunk < len(t.chunkOffsets):
		return t.chunkOffsets[chunk]
	}
	return t.size
}
