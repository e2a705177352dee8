// Package fold lets a search for bytes ignore Unicode case. Patterns and texts
// are both rewritten so that each class of simple folding has one spelling.
//
// Texts are rewritten a piece at a time, and only where they must be: ASCII is
// left to the search, and so are classes that no pattern has. Most pieces of
// most texts pass through without a copy.
package fold

import (
	"iter"
	"sync"
	"unicode"
	"unicode/utf8"
)

// class yields the runes that fold together with r, and r.
func class(r rune) iter.Seq[rune] {
	return func(yield func(rune) bool) {
		other := unicode.SimpleFold(r)
		for yield(other) && other != r {
			other = unicode.SimpleFold(other)
		}
	}
}

// A letter is what a rune's class has in common.
type letter struct {
	// delta leads to the class's canonical rune: one of the shortest, so that
	// rewriting never lengthens it, and lower case, as most text already is.
	delta int32
	// growth is how many more bytes the class's longest rune has than that one.
	growth int32
}

// A table holds the letters by pages of 256 runes. Most pages have no case, and
// are nil.
type table []*[256]letter

var letters = sync.OnceValue(func() (t table) {
	for _, cased := range unicode.CaseRanges {
		for r := rune(cased.Lo); r <= rune(cased.Hi); r++ {
			t.addClass(r)
		}
	}
	// A few classes have no case mapping at all, such as that of ΐ.
	for _, lower := range unicode.Lower.R16 {
		for r := rune(lower.Lo); r <= rune(lower.Hi); r += rune(lower.Stride) {
			t.addClass(r)
		}
	}
	return t
})

func (t *table) addClass(r rune) {
	rank := func(r rune) int {
		if r == unicode.ToLower(unicode.ToUpper(r)) {
			return 2 * utf8.RuneLen(r)
		}
		return 2*utf8.RuneLen(r) + 1
	}
	canon, longest := r, 0
	for other := range class(r) {
		if longest = max(longest, utf8.RuneLen(other)); rank(other) < rank(canon) {
			canon = other
		}
	}
	for other := range class(r) {
		for len(*t) <= int(other>>8) {
			*t = append(*t, nil)
		}
		if (*t)[other>>8] == nil {
			(*t)[other>>8] = new([256]letter)
		}
		(*t)[other>>8][other&0xff] = letter{canon - other, int32(longest - utf8.RuneLen(canon))}
	}
}

func (t table) of(r rune) letter {
	if page := uint(r) >> 8; page < uint(len(t)) && t[page] != nil {
		return t[page][r&0xff]
	}
	return letter{}
}

// appendCanonical appends the canonical spelling of a valid character.
func (t table) appendCanonical(out []byte, r rune) []byte {
	return utf8.AppendRune(out, r+t.of(r).delta)
}

// appendEscape spells a byte that is not valid UTF-8 with two that valid UTF-8
// never has, so that it cannot match a part of a character.
func appendEscape(out []byte, c byte) []byte { return append(out, 0xc0|c>>6&1, 0x80|c&0x3f) }
