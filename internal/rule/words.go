package rule

import (
	"unicode"
	"unicode/utf8"
)

// WordBefore reports whether a word character ends text[:i].
func WordBefore(text []byte, i int) bool {
	if i > 0 && text[i-1] < utf8.RuneSelf {
		return isWordASCII(text[i-1])
	}
	r, _ := utf8.DecodeLastRune(text[:i])
	return isWord(r)
}

// WordAfter reports whether a word character begins text[i:].
func WordAfter(text []byte, i int) bool {
	if i < len(text) && text[i] < utf8.RuneSelf {
		return isWordASCII(text[i])
	}
	r, _ := utf8.DecodeRune(text[i:])
	return isWord(r)
}

// MayEndWord reports whether c can be the last byte of a word character. It is
// inlined, and so saves a call of WordBefore after a space.
func MayEndWord(c byte) bool { return c >= utf8.RuneSelf || isWordASCII(c) }

// isWordASCII looks c up in a bit mask, since a branch would be mispredicted.
func isWordASCII(c byte) bool {
	const digits, letters, underscore = 0x3ff << '0', 0x3ffffff<<('A'-64) | 0x3ffffff<<('a'-64), 1 << ('_' - 64)
	return [2]uint64{digits, letters | underscore}[c/64%2]>>(c%64)&1 != 0
}

// isWord is the same for all the runes of a fold class, so it can be asked of
// folded text. Invalid bytes and the ends of the text decode to U+FFFD, a symbol.
func isWord(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r) }

// Complete returns the length of text less any character that more bytes could
// still complete.
func Complete(text []byte) int {
	for i := len(text) - 1; i >= max(len(text)-utf8.UTFMax+1, 0); i-- {
		if !utf8.FullRune(text[i:]) {
			return i
		}
	}
	return len(text)
}
