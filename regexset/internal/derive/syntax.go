package derive

import (
	"regexp/syntax"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// repeats returns how often re, which must be a repetition, repeats its operand. most is
// [Unbounded] if there is no limit.
func repeats(re *syntax.Regexp) (least, most int) {
	switch {
	case re.Op == syntax.OpQuest:
		return 0, 1
	case re.Op == syntax.OpStar:
		return 0, Unbounded
	case re.Op == syntax.OpPlus:
		return 1, Unbounded
	case re.Max < 0:
		return re.Min, Unbounded
	}
	return re.Min, re.Max
}

var (
	anyRune        = []rune{0, unicode.MaxRune}
	anyRuneButLine = []rune{0, '\n' - 1, '\n' + 1, unicode.MaxRune}
)

// classRanges returns the first and last rune of each range of re, which must be a class or a dot.
func classRanges(re *syntax.Regexp) []rune {
	switch re.Op {
	case syntax.OpAnyChar:
		return anyRune
	case syntax.OpAnyCharNotNL:
		return anyRuneButLine
	}
	return re.Rune
}

// AppendCases appends, as ranges, the runes that r matches in a literal with the given flags.
func AppendCases(ranges []rune, r rune, flags syntax.Flags) []rune {
	ranges = append(ranges, r, r)
	if flags&syntax.FoldCase != 0 {
		for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
			ranges = append(ranges, other, other)
		}
	}
	return ranges
}

// fold returns one rune, in lower case if there is one, for all the runes that equal r when
// case is ignored.
func fold(r rune) rune {
	if r < utf8.RuneSelf {
		return unicode.ToLower(r)
	}
	least := r
	for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
		least = min(least, other)
	}
	// ToLower can leave the cases of r, as from İ to i.
	for other := unicode.SimpleFold(least); other != least; other = unicode.SimpleFold(other) {
		if other == unicode.ToLower(least) {
			return other
		}
	}
	return least
}

// contains reports whether test holds for re or any part of it.
func contains(re *syntax.Regexp, test func(*syntax.Regexp) bool) bool {
	return test(re) || slices.ContainsFunc(re.Sub, func(sub *syntax.Regexp) bool { return contains(sub, test) })
}

// IgnoresCase reports whether re has a literal that ignores case.
func IgnoresCase(re *syntax.Regexp) bool {
	return contains(re, func(part *syntax.Regexp) bool {
		return part.Op == syntax.OpLiteral && part.Flags&syntax.FoldCase != 0
	})
}

// HasAssertion reports whether re has an assertion such as ^ or \b, and so depends on the
// text around a match.
func HasAssertion(re *syntax.Regexp) bool {
	return contains(re, func(part *syntax.Regexp) bool {
		switch part.Op {
		case syntax.OpBeginLine, syntax.OpEndLine, syntax.OpBeginText, syntax.OpEndText,
			syntax.OpWordBoundary, syntax.OpNoWordBoundary:
			return true
		}
		return false
	})
}

// IsAnchored reports whether every match of re is sure to start at the start of the text.
func IsAnchored(re *syntax.Regexp) bool {
	switch re.Op {
	case syntax.OpBeginText:
		return true
	case syntax.OpCapture, syntax.OpConcat:
		return slices.ContainsFunc(re.Sub, IsAnchored)
	case syntax.OpAlternate:
		return !slices.ContainsFunc(re.Sub, func(branch *syntax.Regexp) bool { return !IsAnchored(branch) })
	}
	return false
}

// plainLiteral returns the string that re matches, if re is a literal that matches only one.
func plainLiteral(re *syntax.Regexp) (string, bool) {
	if re.Op != syntax.OpLiteral || re.Flags&syntax.FoldCase != 0 {
		return "", false
	}
	literal := string(re.Rune) // this turns a surrogate into U+FFFD
	return literal, !strings.ContainsRune(literal, utf8.RuneError)
}

// Prefix returns a string that every match of re begins with, and whether every occurrence of
// that string is a match.
func Prefix(re *syntax.Regexp) (prefix string, isWhole bool) {
	if re.Op == syntax.OpCapture || re.Op == syntax.OpConcat || re.Op == syntax.OpPlus ||
		re.Op == syntax.OpRepeat && re.Min > 0 {
		prefix, isWhole = Prefix(re.Sub[0])
		return prefix, isWhole && re.Op == syntax.OpCapture
	}
	if literal, ok := plainLiteral(re); ok {
		return literal, true
	}
	return "", false
}

// HasSurrogate reports whether re has a literal such as \x{d800}, which UTF-8 cannot encode.
func HasSurrogate(re *syntax.Regexp) bool {
	return contains(re, func(part *syntax.Regexp) bool {
		return part.Op == syntax.OpLiteral && slices.ContainsFunc(part.Rune, func(r rune) bool { return !utf8.ValidRune(r) })
	})
}
