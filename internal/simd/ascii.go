package simd

import (
	"math/bits"
	"unicode/utf8"
)

// asciiStep is how many bytes the ASCII kernels test at a time.
const asciiStep = 2 * BlockSize

// ASCIIPrefix returns the length of the longest prefix of text that is ASCII.
func ASCIIPrefix(text []byte) (n int) {
	for len(text)-n >= asciiStep {
		span := roundDown(min(len(text)-n, maxSpan), asciiStep)
		passed := asciiBlocks(text[n : n+span])
		n += passed
		if passed < span {
			break
		}
	}
	for ; n+8 <= len(text); n += 8 {
		if high := word(text, n) & highBits; high != 0 {
			return n + bits.TrailingZeros64(high)/8
		}
	}
	// Fewer than eight bytes are left, so the last word covers them all.
	if len(text) >= 8 && word(text, len(text)-8)&highBits == 0 {
		return len(text)
	}
	for n < len(text) && text[n] < utf8.RuneSelf {
		n++
	}
	return n
}

// asciiPortable returns the offset of the first step that is not all ASCII, or len(text),
// which must be a multiple of asciiStep.
func asciiPortable(text []byte) (n int) {
	for ; n < len(text); n += asciiStep {
		step := (*[asciiStep]byte)(text[n:])
		var all uint64
		for i := 0; i < len(step); i += 32 {
			all |= word(step[:], i) | word(step[:], i+8) | word(step[:], i+16) | word(step[:], i+24)
		}
		if all&highBits != 0 {
			break
		}
	}
	return n
}
