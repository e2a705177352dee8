package rule

import (
	"unicode"
	"unicode/utf8"
)

// WordBefore reports whether a word character ends text[:i].
func WordBefore(text []byte, i int) bool {
	r, _ := utf8.DecodeLastRune(text[:i])
	return isWord(r)
}

// WordAfter reports whether a word character begins text[i:].
func WordAfter(text []byte, i int) bool {
	r, _ := utf8.DecodeRune(text[i:])
	return isWord(r)
}

// isWord is the same for all the runes of a fold class, so it can be asked of
// folded text. Invalid bytes and the ends of the text decode to U+FFFD, a symbol.
func isWord(r rune) bool {
	if r < utf8.RuneSelf {
		return r == '_' || uint32(r|0x20-'a') < 26 || uint32(r-'0') < 10
	}
	return unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r)
}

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
