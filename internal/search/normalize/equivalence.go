package normalize

import (
	"unicode"
	"unicode/utf8"
)

// fold returns the one rune that stands for r's class under simple folding: one of
// the shortest, so that rewriting never lengthens it, and lower case, as most text
// already is. It also returns the length of the longest.
func fold(r rune) (canon rune, longest int) {
	rank := func(r rune) int {
		if r == unicode.ToLower(unicode.ToUpper(r)) {
			return 2 * utf8.RuneLen(r)
		}
		return 2*utf8.RuneLen(r) + 1
	}
	canon, longest = r, utf8.RuneLen(r)
	for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
		if longest = max(longest, utf8.RuneLen(other)); rank(other) < rank(canon) || rank(other) == rank(canon) && other < canon {
			canon = other
		}
	}
	return canon, longest
}

func lowerASCII(r rune) rune {
	if 'A' <= r && r <= 'Z' {
		return r + 'a' - 'A'
	}
	return r
}
