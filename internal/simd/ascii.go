package simd

import (
	"math/bits"
	"unicode/utf8"
)

// ASCIIPrefix returns the length of the longest prefix of text that is ASCII.
func ASCIIPrefix(text []byte) (n int) {
	for len(text)-n >= 2*BlockSize {
		span := min(len(text)-n, maxSpan) & -(2 * BlockSize)
		passed := asciiBlocks(text[n : n+span])
		if n += passed; passed < span {
			break
		}
	}
	for ; n+8 <= len(text); n += 8 {
		if high := word(text, n) & highBits; high != 0 {
			return n + bits.TrailingZeros64(high)/8
		}
	}
	if len(text) >= 8 && word(text, len(text)-8)&highBits == 0 {
		return len(text)
	}
	for n < len(text) && text[n] < utf8.RuneSelf {
		n++
	}
	return n
}

// asciiPortable returns how many bytes, in whole pairs of blocks, are ASCII.
func asciiPortable(text []byte) (n int) {
	for ; n < len(text); n += 2 * BlockSize {
		var all uint64
		for b, i := (*[2 * BlockSize]byte)(text[n:]), 0; i < len(b); i += 32 {
			all |= word(b[:], i) | word(b[:], i+8) | word(b[:], i+16) | word(b[:], i+24)
		}
		if all&highBits != 0 {
			break
		}
	}
	return n
}
