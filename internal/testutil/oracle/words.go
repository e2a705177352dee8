package oracle

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// IsWordChar is the rule that the mode WordChars stands for.
func IsWordChar(r rune) bool { return r == '-' || unicode.IsLower(r) }

func isJoiner(r rune) bool { return strings.ContainsRune("\u00ad\u200c\u200d", r) }

// IsWord reports whether r is a word character in its own right.
func IsWord(r rune) bool { return r == '_' || unicode.In(r, unicode.L, unicode.Nd) }

func script(r rune) int {
	if unicode.Is(unicode.Katakana, r) || strings.ContainsRune("ーｰﾞﾟ〱〲〳〴〵", r) {
		r = 'あ'
	}
	return slices.IndexFunc([]*unicode.RangeTable{unicode.Han, unicode.Hiragana, unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar},
		func(t *unicode.RangeTable) bool { return unicode.Is(t, r) })
}

func attaches(r rune) bool { return isJoiner(r) || unicode.IsMark(r) }

// base returns the last character of text that attaches to no other, and whether too
// many follow it.
func base(text string) (r rune, far bool) {
	bare := strings.TrimRightFunc(text, attaches)
	r, _ = utf8.DecodeLastRuneInString(bare)
	return r, len(text)-len(bare) > maxRun
}

func (m Mode) isWholeWord(text string, start, end int) bool {
	if m.has("WordChars") {
		before, _ := utf8.DecodeLastRuneInString(text[:start])
		after, _ := utf8.DecodeRuneInString(text[end:])
		return !IsWordChar(before) && !IsWordChar(after)
	}
	if !m.has("WholeWords") {
		return true
	}
	first, _ := utf8.DecodeRuneInString(text[start:])
	if before, far := base(text[:start]); far || IsWord(before) && script(before) == script(first) {
		return false
	}
	rest := strings.TrimLeftFunc(text[end:], attaches)
	attached := text[end : len(text)-len(rest)]
	after, _ := utf8.DecodeRuneInString(rest)
	last, far := base(text[:end])
	if far {
		last = utf8.RuneError
	}
	cutsLetter := strings.ContainsFunc(attached, unicode.IsMark) && (far || IsWord(last))
	return !cutsLetter && len(attached) <= maxRun && (!IsWord(after) || script(after) != script(last))
}
