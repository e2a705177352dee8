// Package escape knows the ways in which a text can spell one character.
//
// A symbol is any character but an ASCII letter or digit. It may stand as itself, or as
// an escape:
//
//	URL        %2B, and + for a space
//	backslash  \+  \n  \x2b  \053  \u002b  \ud834\udd1e  \U0000002b  \u{2b}
//	XML        &amp;  &#43;  &#x2b;
//	quotes     ''  ""  '\''  '"'"'
//
// The symbols of an escape may be escaped in their turn, up to [MaxDepth] escapes deep. So
// %252B is a plus, since %25 is the percent sign of %2B.
//
// A text does not say how often it was escaped, and %252B could as well be a percent sign
// with 2B after it, or five plain bytes. So a [Reader] does not choose. It returns every
// reading, and leaves it to the search to see which of them continues a secret.
//
// Package grams describes the same grammar for the prefilter. An escape that is added here
// must be added there, and a test of package scan fails if it is not.
package escape

import "unicode/utf8"

// MaxDepth is how deeply escapes may be nested.
const MaxDepth = 3

// A Char is a code point, or a single byte that is not ASCII.
type Char rune

// Bytes that are not ASCII are numbered after the code points.
const afterRunes = utf8.MaxRune + 1

// Byte returns the Char for one byte.
func Byte(b byte) Char {
	if b < utf8.RuneSelf {
		return Char(b)
	}
	return afterRunes + Char(b)
}

// IsRune reports whether c is a code point. An ASCII character is both that and a byte.
func (c Char) IsRune() bool { return c < afterRunes }

// Append appends the bytes of c.
func (c Char) Append(to []byte) []byte {
	if c.IsRune() {
		return utf8.AppendRune(to, rune(c))
	}
	return append(to, byte(c-afterRunes))
}

// IsSymbol reports whether c may be escaped.
func (c Char) IsSymbol() bool { return c >= utf8.RuneSelf || !IsAlphanumeric(byte(c)) }

// IsAlphanumeric reports whether b is an ASCII letter or digit.
func IsAlphanumeric(b byte) bool {
	// Looking in a set of bits takes no branch, which random secrets would make unpredictable.
	const digits, letters = 0x3ff << '0', 0x3ffffff<<('A'-64) | 0x3ffffff<<('a'-64)
	set := [4]uint64{digits, letters}
	return set[b/64]>>(b%64)&1 != 0
}

// A Name is a word that stands for a character in an escape.
type Name struct {
	Word string
	Char Char
}

// Controls are the names that follow a backslash.
var Controls = [...]Name{
	{"n", '\n'}, {"r", '\r'}, {"t", '\t'}, {"a", '\a'}, {"b", '\b'}, {"f", '\f'}, {"v", '\v'},
	{"e", Esc}, {"E", Esc}, {"0", 0},
}

// Entities are the names that stand between an ampersand and a semicolon.
var Entities = [...]Name{{"amp", '&'}, {"lt", '<'}, {"gt", '>'}, {"quot", '"'}, {"apos", '\''}}

// ShellQuotes are the ways in which shells print a single quote inside single quotes.
var ShellQuotes = [...]string{`'\''`, `'"'"'`}

// AfterBackslash returns the one ASCII character that a backslash and then b can stand for, or a letter
// or digit if they stand for none. It fails if that depends on the text after b.
func AfterBackslash(b byte) (c Char, ok bool) {
	switch b {
	case '%', '+', '\\', '&', Esc, 'x', 'u', 'U', '0', '1', '2', '3':
		return 0, false
	}
	for i := range Controls {
		if b == Controls[i].Word[0] {
			return Controls[i].Char, true
		}
	}
	return Char(b), b < utf8.RuneSelf
}
