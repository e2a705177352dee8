package lanes

import (
	"slices"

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

// In a text that is not all ASCII, load copies or decodes this many runes at a time. The value
// is a guess, and must be a multiple of chunkSteps.
const blockRunes = 64

// load fills t from text. For tests, it returns the number of runes that it had to decode.
//
// ASCII is copied without decoding. Copying block by block made a search of English with a few
// accents 3.7 times as fast. Copying a whole text at once doubled the speed on DNA.
func (t *codedText) load(text []byte, encoding char.Encoding) (decodedRunes int) {
	t.size = len(text)
	t.chunkOffsets = t.chunkOffsets[:0]
	if encoding.OneByteEach(text) {
		t.codes = append(t.codes[:0], text...)
		return 0
	}
	codes := slices.Grow(t.codes[:0], len(text))
	for i := 0; i < len(text); {
		block := text[i:min(i+blockRunes, len(text))]
		if encoding.OneByteEach(block) {
			codes = append(codes, block...)
			for end := i + len(block); i < end; i += chunkSteps {
				t.chunkOffsets = append(t.chunkOffsets, i)
			}
			continue
		}
		decoded := codes[len(codes):][:len(block)]
		n := 0
		for ; n < len(decoded) && i < len(text); n++ {
			if n%chunkSteps == 0 {
				t.chunkOffsets = append(t.chunkOffsets, i)
			}
			var c rune
			c, i = encoding.At(text, i)
			decoded[n] = byte(c)
		}
		codes = codes[:len(codes)+n]
		decodedRunes += n
	}
	t.codes = codes
	return decodedRunes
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
