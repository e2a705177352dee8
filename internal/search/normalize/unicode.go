package normalize

import (
	"unicode"
	"unicode/utf8"
)

// This file holds the facts about characters that do not depend on the options.

func lowerASCII(r rune) rune {
	if 'A' <= r && r <= 'Z' {
		return r + 'a' - 'A'
	}
	return r
}

// simpleFold returns the rune that stands for all the case variants of r. It is one of the
// shortest, so that folding never lengthens a text. Among the shortest it prefers lower case,
// which most text is in already.
func simpleFold(r rune) rune {
	cost := func(variant rune) int {
		if variant == unicode.ToLower(unicode.ToUpper(variant)) {
			return 2 * utf8.RuneLen(variant)
		}
		return 2*utf8.RuneLen(variant) + 1
	}
	best := r
	for variant := unicode.SimpleFold(r); variant != r; variant = unicode.SimpleFold(variant) {
		if cost(variant) < cost(best) || cost(variant) == cost(best) && variant < best {
			best = variant
		}
	}
	return best
}

// withCaseVariants returns a list of some runes and all their case variants.
func withCaseVariants(runes []rune) (all []rune) {
	for _, r := range runes {
		all = append(all, r)
		for variant := unicode.SimpleFold(r); variant != r; variant = unicode.SimpleFold(variant) {
			all = append(all, variant)
		}
	}
	return all
}

// longestCaseVariant returns the size in bytes of the longest case variant of r.
func longestCaseVariant(r rune) int {
	longest := utf8.RuneLen(r)
	for variant := unicode.SimpleFold(r); variant != r; variant = unicode.SimpleFold(variant) {
		longest = max(longest, utf8.RuneLen(variant))
	}
	return longest
}

// firstMark is the combining grave accent. No earlier character is a mark.
const firstMark = 0x300

func isMark(r rune) bool { return r >= firstMark && unicode.IsMark(r) }

// accentRanges lists, in ascending order, the ranges whose marks IgnoreAccents skips.
var accentRanges = [...]struct{ first, last rune }{
	{0x0300, 0x036f}, // Combining Diacritical Marks
	{0x0591, 0x05c7}, // Hebrew accents and points
	{0x064b, 0x065f}, // Arabic vowel marks
	{0x0670, 0x0670}, // Arabic superscript alef
	{0x1ab0, 0x1aff}, // Combining Diacritical Marks Extended
	{0x1dc0, 0x1dff}, // Combining Diacritical Marks Supplement
	{0x20d0, 0x20ff}, // Combining Diacritical Marks for Symbols
	{0xfb1e, 0xfb1e}, // Hebrew point varika
}

func isAccent(r rune) bool {
	for _, accents := range &accentRanges {
		if r <= accents.last {
			return r >= accents.first && unicode.IsMark(r)
		}
	}
	return false
}

// withoutStroke returns the plain form of the letters that readers take to have an accent,
// but that Unicode does not decompose. It returns any other rune unchanged.
func withoutStroke(r rune) rune {
	stroked := [...]rune{'ø', 'đ', 'ł', 'ħ', 'ı', 'Ø', 'Đ', 'Ł', 'Ħ'}
	const plain = "odlhiODLH"
	for i, letter := range &stroked {
		if r == letter {
			return rune(plain[i])
		}
	}
	return r
}

// A Hangul syllable decomposes into jamo: a leading consonant, a vowel, and perhaps a
// trailing consonant.
func isLeadingJamo(r rune) bool  { return 0x1100 <= r && r <= 0x1112 }
func isVowelJamo(r rune) bool    { return 0x1161 <= r && r <= 0x1175 }
func isTrailingJamo(r rune) bool { return 0x11a8 <= r && r <= 0x11c2 }

// isLaterJamo reports whether r can be the second or third part of a Hangul syllable.
func isLaterJamo(r rune) bool { return isVowelJamo(r) || isTrailingJamo(r) }

// continuesSyllable reports whether next is the next part of a Hangul syllable that ends
// the runes before it, of which there must be at least one.
func continuesSyllable(before []rune, next rune) bool {
	last := len(before) - 1
	if isVowelJamo(next) {
		return isLeadingJamo(before[last])
	}
	return isTrailingJamo(next) && last > 0 && isLeadingJamo(before[last-1]) && isVowelJamo(before[last])
}
