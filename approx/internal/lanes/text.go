package lanes

import (
	"slices"
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/text/char"
)

// codeOf returns the byte that stands for a rune in the lanes. Runes beyond ASCII share
// codes. That can make a distance too small, and so cause a false positive, but never a miss.
func codeOf(c rune) byte {
	if c < utf8.RuneSelf {
		return byte(c)
	}
	return byte(c) | utf8.RuneSelf
}

// A codedText is a copy of a text with one code for each rune.
type codedText struct {
	codes []byte
	size  int // of the original, in bytes
	// chunkOffsets has the offset of each chunk in the original. It is empty if every rune
	// is one byte.
	chunkOffsets []int
}

// load fills t from text, and leaves room for slack more codes.
func (t *codedText) load(text []byte, encoding char.Encoding, slack int) {
	t.size = len(text)
	t.chunkOffsets = t.chunkOffsets[:0]
	codes := slices.Grow(t.codes[:0], len(text)+slack)
	if encoding.OneByteEach(text) {
		t.codes = append(codes, text...)
		return
	}
	for i := 0; i < len(text); {
		// Copy whole chunks of ASCII, then decode one chunk.
		if text[i] < utf8.RuneSelf {
			end := i + simd.ASCIIPrefix(text[i:])/Chunk*Chunk
			codes = append(codes, text[i:end]...)
			for ; i < end; i += Chunk {
				t.chunkOffsets = append(t.chunkOffsets, i)
			}
		}
		t.chunkOffsets = append(t.chunkOffsets, i)
		for n := 0; n < Chunk && i < len(text); n++ {
			var c rune
			c, i = encoding.At(text, i)
			codes = append(codes, codeOf(c))
		}
	}
	t.codes = codes
}

// offset returns where a chunk starts in the original, or the size of the original if the
// chunk lies beyond its end.
func (t *codedText) offset(chunk int) int {
	switch {
	case len(t.chunkOffsets) == 0:
		return min(chunk*Chunk, t.size)
	case chunk < len(t.chunkOffsets):
		return t.chunkOffsets[chunk]
	}
	return t.size
}
