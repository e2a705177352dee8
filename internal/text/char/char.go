// Package char steps through a text by letters: UTF-8 characters, and bytes that are
// not part of one.
package char

import (
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/simd"
)

// Invalid is added to a byte that is not part of a character, to set it apart from all that are.
const Invalid = utf8.MaxRune + 1

// A Encoding says what a letter is. Its value is the least byte that is not always one.
type Encoding rune

// The rules.
const (
	UTF8  Encoding = utf8.RuneSelf
	Bytes Encoding = 256
)

// At returns the letter that begins at text[i], and the offset after it.
func (r Encoding) At(text []byte, i int) (c rune, next int) {
	if c = rune(text[i]); c < rune(r) {
		return c, i + 1
	}
	// Most alphabets take two bytes a letter.
	if 0xc2 <= c && c < 0xe0 && i+1 < len(text) && !utf8.RuneStart(text[i+1]) {
		return c&0x1f<<6 | rune(text[i+1]&0x3f), i + 2
	}
	c, size := utf8.DecodeRune(text[i:])
	if size == 1 {
		c = Invalid + rune(text[i])
	}
	return c, i + size
}

// Before returns the letter that ends at offset i, and where it begins.
func (r Encoding) Before(text []byte, i int) (c rune, start int) {
	if c = rune(text[i-1]); c < rune(r) {
		return c, i - 1
	}
	c, size := utf8.DecodeLastRune(text[:i])
	if size == 1 {
		c = Invalid + rune(text[i-1])
	}
	return c, i - size
}

// OneByteEach reports whether each byte of text is a letter, as far as a quick look can tell.
func (r Encoding) OneByteEach(text []byte) bool {
	return r == Bytes || simd.ASCIIPrefix(text) == len(text)
}

// Forward returns the offset n letters after i, or the end of text.
func (r Encoding) Forward(text []byte, i, n int) int {
	if end := i + min(n, len(text)-i); r.OneByteEach(text[i:end]) {
		return end
	}
	for ; n > 0 && i < len(text); n-- {
		_, i = r.At(text, i)
	}
	return i
}

// Back returns the offset n letters before i, or 0.
func (r Encoding) Back(text []byte, i, n int) int {
	if start := max(i-n, 0); r.OneByteEach(text[start:i]) {
		return start
	}
	for ; n > 0 && i > 0; n-- {
		_, i = r.Before(text, i)
	}
	return i
}

// Start returns the start of the letter that has text[i], or i at the end of text.
func (r Encoding) Start(text []byte, i int) int {
	if r == Bytes || i == len(text) {
		return i
	}
	for lead := i; lead >= 0 && lead > i-utf8.UTFMax; lead-- {
		if utf8.RuneStart(text[lead]) {
			if _, next := r.At(text, lead); next > i {
				return lead
			}
			break
		}
	}
	return i
}

// Append appends the letters of text to a list.
func (r Encoding) Append(letters []rune, text []byte) []rune {
	for i := 0; i < len(text); {
		var c rune
		c, i = r.At(text, i)
		letters = append(letters, c)
	}
	return letters
}

// Complete returns the length of text without a last character that is incomplete: one
// that further bytes could still make valid.
func Complete(text []byte) int {
	earliest := max(len(text)-(utf8.UTFMax-1), 0)
	for i := len(text) - 1; i >= earliest && text[i] >= utf8.RuneSelf; i-- {
		if !utf8.FullRune(text[i:]) {
			return i
		}
	}
	return len(text)
}
