package lanes

import (
	"slices"
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/text/char"
)

// codeBits is the number of low bits of a rune that make its code.
const codeBits = 5

// Codes is the number of different codes.
const Codes = 1 << codeBits

// A codedText is a copy of a text with one byte for each rune. The byte is the low byte of
// the rune, so its own low bits are the code.
type codedText struct {
	codes []byte
	size  int // of the original, in bytes
	// chunkOffsets has the offset of each chunk in the original. It is empty if every rune
	// is one byte.
	chunkOffsets []int
}

// load fills t from text.
func (t *codedText) load(text []byte, encoding char.Encoding) {
	t.size = len(text)
	t.chunkOffsets = t.chunkOffsets[:0]
	codes := slices.Grow(t.codes[:0], len(text))
	if encoding.OneByteEach(text) {
		t.codes = append(codes, text...)
		return
	}
	for i := 0; i < len(text); {
		// Copy whole chunks of ASCII, then decode one chunk.
		if text[i] < utf8.RuneSelf {
			end := i + simd.ASCIIPrefix(text[i:])/chunkSteps*chunkSteps
			codes = append(codes, text[i:end]...)
			for ; i < end; i += chunkSteps {
				t.chunkOffsets = append(t.chunkOffsets, i)
			}
		}
		t.chunkOffsets = append(t.chunkOffsets, i)
		for n := 0; n < chunkSteps && i < len(text); n++ {
			var c rune
			c, i = encoding.At(text, i)
			codes = append(codes, byte(c))
		}
	}
	t.codes = codes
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
