package sample

import (
	"math/rand/v2"
	"regexp/syntax"
	"unicode"
)

const maxMatchLen = 2048

// anyRunes are what a dot is replaced by.
var anyRunes = []rune("abks 0=é世😀\ufffd")

// MatchOf returns a string that a valid regular expression matches, or nearly does: it ignores
// assertions, and may repeat something once too often.
func MatchOf(r *rand.Rand, expr string) []byte {
	re, err := syntax.Parse(expr, syntax.Perl)
	if err != nil {
		panic(err)
	}
	return appendMatch(r, nil, re)
}

func appendMatch(r *rand.Rand, text []byte, re *syntax.Regexp) []byte {
	copies := 1
	switch re.Op {
	case syntax.OpLiteral:
		for _, c := range re.Rune {
			for n := r.IntN(4); n > 0 && re.Flags&syntax.FoldCase != 0; n-- {
				c = unicode.SimpleFold(c)
			}
			text = appendRune(r, text, c)
		}
	case syntax.OpCharClass:
		if len(re.Rune) > 0 {
			text = appendRune(r, text, re.Rune[r.IntN(len(re.Rune))])
		}
	case syntax.OpAnyChar, syntax.OpAnyCharNotNL:
		return appendRune(r, text, anyRunes[r.IntN(len(anyRunes))])
	case syntax.OpAlternate:
		return appendMatch(r, text, re.Sub[r.IntN(len(re.Sub))])
	case syntax.OpQuest:
		copies = r.IntN(2)
	case syntax.OpStar:
		copies = r.IntN(4)
	case syntax.OpPlus:
		copies = 1 + r.IntN(3)
	case syntax.OpRepeat:
		copies = []int{re.Min, re.Min, re.Min + 1, max(re.Min, re.Max), max(re.Min, re.Max), re.Max + 1}[r.IntN(6)]
	}
	for range copies {
		for _, sub := range re.Sub {
			if len(text) < maxMatchLen {
				text = appendMatch(r, text, sub)
			}
		}
	}
	return text
}

func appendRune(r *rand.Rand, text []byte, c rune) []byte {
	if c == unicode.ReplacementChar && r.IntN(2) == 0 {
		return append(text, 0xff)
	}
	return append(text, string(c)...)
}
