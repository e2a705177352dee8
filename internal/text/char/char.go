// Package char steps through a text one character at a time.
//
// It differs from package unicode/utf8 in how it treats a byte that is not valid UTF-8. Such a
// byte is a character of its own, and gets a number of its own, so that it equals nothing but
// the same byte. Package utf8 would turn all of them into U+FFFD.
package char

import (
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/simd"
)

// Invalid is added to an invalid byte to give its number as a character. The sum is larger
// than any Unicode character.
const Invalid = utf8.MaxRune + 1

// An Encoding says how a text is divided into characters. Its value is the smallest byte that
// is not always a whole character, so that one comparison settles the common case.
type Encoding rune

// The encodings.
const (
	UTF8  Encoding = utf8.RuneSelf
	Bytes Encoding = 256 // each byte is a character
)

// At returns the character that starts at text[i], and the offset after it.
func (e Encoding) At(text []byte, i int) (c rune, next int) {
	first := rune(text[i])
	if first < rune(e) {
		return first, i + 1
	}
	// Most alphabets take two bytes a letter. Decoding those without a further call makes the edit
	// distance of Russian lines 1.27 times as fast.
	if i+1 < len(text) {
		if c, size := DecodeTwo(text[i], text[i+1]); size > 0 {
			return c, i + size
		}
	}
	if i+2 < len(text) {
		if c, size := DecodeThree(text[i], text[i+1], text[i+2]); size > 0 {
			return c, i + size
		}
	}
	c, size := utf8.DecodeRune(text[i:])
	if size == 1 {
		c = Invalid + first
	}
	return c, i + size
}

// FirstLeadOfThree is the smallest byte that starts a character of three bytes.
const FirstLeadOfThree = 0xe0

// DecodeTwo returns the character that two bytes encode, and its size, 2. If they are not
// exactly one valid character, the size is 0. Unlike At, it can be inlined in a hot loop.
func DecodeTwo(b0, b1 byte) (c rune, size int) {
	// 110xxxxx 10xxxxxx. The leads C0 and C1 would be ASCII in too long a form.
	if b0 < 0xc2 || b0 >= FirstLeadOfThree || b1&0xc0 != 0x80 {
		return 0, 0
	}
	return rune(b0&0x1f)<<6 | rune(b1&0x3f), 2
}

// DecodeThree is like DecodeTwo, for three bytes.
func DecodeThree(b0, b1, b2 byte) (c rune, size int) {
	// 1110xxxx 10xxxxxx 10xxxxxx, for a character that needs three bytes and is not a surrogate.
	c = rune(b0&0x0f)<<12 | rune(b1&0x3f)<<6 | rune(b2&0x3f)
	if b0&0xf0 != 0xe0 || b1&0xc0 != 0x80 || b2&0xc0 != 0x80 || c < 0x800 || c&0xf800 == 0xd800 {
		return 0, 0
	}
	return c, 3
}

// Before returns the character that ends at offset i, and the offset at which it starts.
func (e Encoding) Before(text []byte, i int) (c rune, start int) {
	last := rune(text[i-1])
	if last < rune(e) {
		return last, i - 1
	}
	if i >= 3 {
		if c, size := DecodeTwo(text[i-2], text[i-1]); size > 0 {
			return c, i - size
		}
		if c, size := DecodeThree(text[i-3], text[i-2], text[i-1]); size > 0 {
			return c, i - size
		}
	}
	c, size := utf8.DecodeLastRune(text[:i])
	if size == 1 {
		c = Invalid + last
	}
	return c, i - size
}

// OneByteEach reports whether text is sure to have one character for each byte. For UTF8, it
// reports whether text is all ASCII.
func (e Encoding) OneByteEach(text []byte) bool {
	return e == Bytes || simd.ASCIIPrefix(text) == len(text)
}

// Forward returns the offset n characters after offset i, or the end of text if that is nearer.
func (e Encoding) Forward(text []byte, i, n int) int {
	for ; n > 0 && i < len(text); n-- {
		_, i = e.At(text, i)
	}
	return i
}

// Back returns the offset n characters before offset i, or 0 if that is nearer.
func (e Encoding) Back(text []byte, i, n int) int {
	for ; n > 0 && i > 0; n-- {
		_, i = e.Before(text, i)
	}
	return i
}

// Start returns the start of the character that contains text[i]. If i is the end of text, it
// returns i.
func (e Encoding) Start(text []byte, i int) int {
	if e == Bytes || i == len(text) {
		return i
	}
	earliest := max(i-(utf8.UTFMax-1), 0)
	lead := i
	for lead > earliest && !utf8.RuneStart(text[lead]) {
		lead--
	}
	if _, next := e.At(text, lead); next > i {
		return lead
	}
	return i // text[i] is a stray continuation byte
}

// Append appends the characters of text to chars.
func (e Encoding) Append(chars []rune, text []byte) []rune {
	for i := 0; i < len(text); {
		c, next := e.At(text, i)
		chars = append(chars, c)
		i = next
	}
	return chars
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
