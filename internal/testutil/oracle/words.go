package oracle

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// IsWordChar is the rule that the option name "WordChars" stands for.
func IsWordChar(r rune) bool { return r == '-' || unicode.IsLower(r) }

// IsWord reports whether r is a word character in its own right.
func IsWord(r rune) bool { return r == '_' || unicode.In(r, unicode.L, unicode.Nd) }

// hasValidEnds reports whether the mode lets a match take text[start:end].
func (m Mode) hasValidEnds(text string, start, end int) bool {
	cutsFlag := insideFlag(text, start) || insideFlag(text, end)
	if m.normalizes() && start < end && cutsFlag {
		return false
	}
	switch {
	case m.has("WordChars"):
		before, _ := utf8.DecodeLastRuneInString(text[:start])
		after, _ := utf8.DecodeRuneInString(text[end:])
		return !IsWordChar(before) && !IsWordChar(after)
	case m.has("WholeWords"):
		return !cutsFlag && startsWord(text, start) && endsWord(text, end)
	}
	return true
}

func startsWord(text string, start int) bool {
	first, _ := utf8.DecodeRuneInString(text[start:])
	before, tooFar := lastBase(text[:start])
	return !tooFar && !continuesWord(first, before)
}

func endsWord(text string, end int) bool {
	last, tooFar := lastBase(text[:end])
	rest := strings.TrimLeftFunc(text[end:], attaches)
	attached := text[end : len(text)-len(rest)]
	after, _ := utf8.DecodeRuneInString(rest)
	cutsLetter := strings.ContainsFunc(attached, unicode.IsMark) && (tooFar || IsWord(last))
	return !cutsLetter && len(attached) <= maxRun && !continuesWord(last, after)
}

// continuesWord reports whether a character outside a match carries on the word of its
// neighbour inside.
func continuesWord(inside, outside rune) bool {
	return IsWord(outside) && unspacedScript(inside) == unspacedScript(outside)
}

// unspacedScript numbers the scripts that are written without spaces. All others are -1.
func unspacedScript(r rune) int {
	if unicode.Is(unicode.Katakana, r) || strings.ContainsRune("ーｰﾞﾟ〱〲〳〴〵", r) {
		r = 'あ'
	}
	scripts := []*unicode.RangeTable{unicode.Han, unicode.Hiragana, unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar}
	return slices.IndexFunc(scripts, func(script *unicode.RangeTable) bool { return unicode.Is(script, r) })
}

// attaches reports whether r is a mark, or a format character other than the zero-width space.
func attaches(r rune) bool { return r != '\u200b' && unicode.In(r, unicode.M, unicode.Cf) }

// lastBase returns the last character of text that attaches to no other. If too many
// attached characters follow it, the result is U+FFFD and true.
func lastBase(text string) (base rune, tooFar bool) {
	bare := strings.TrimRightFunc(text, attaches)
	if len(text)-len(bare) > maxRun {
		return utf8.RuneError, true
	}
	base, _ = utf8.DecodeLastRuneInString(bare)
	return base, false
}

// insideFlag reports whether an offset is between two regional indicators that form a
// pair, or that are too far into their run to tell.
func insideFlag(text string, offset int) bool {
	isIndicator := func(r rune) bool { return unicode.Is(unicode.Regional_Indicator, r) }
	after, _ := utf8.DecodeRuneInString(text[offset:])
	if !isIndicator(after) {
		return false
	}
	run := text[len(strings.TrimRightFunc(text[:offset], isIndicator)):offset]
	return len(run) > maxRun || utf8.RuneCountInString(run)%2 == 1
}
