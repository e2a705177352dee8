package grams

import (
	"fmt"
	"slices"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/lazy"
	"github.com/strmatch/strmatch/redact/internal/escape"
	"github.com/strmatch/strmatch/redact/internal/forms"
)

// This file is the grammar of package escape, in outlines. It may allow more than that
// package reads, but never less.

// spellings describes all the ways to spell something.
type spellings struct {
	*outline
	grams []piece // those inside the spellings, except the ones that syntax has
}

// punctuation has the symbols of which escapes are made.
const punctuation = `%+\{}&#;'"`

// A layer has the outline of each symbol of punctuation, for one depth of nesting.
type layer map[escape.Char]*outline

// syntax has what the spellings of all symbols share.
type syntax struct {
	layers [escape.MaxDepth]layer
	grams  []piece
}

// These depend on no secret, so they are worked out once, when they are first needed.
var (
	lazySyntax lazy.Value[syntax]
	lazyGap    lazy.Value[spellings]
	lazyBytes  [256]lazy.Value[spellings]
)

func sharedSyntax() *syntax {
	return lazySyntax.Get(func() *syntax {
		var c collector
		s := new(syntax)
		for depth := range s.layers {
			s.layers[depth] = layer{}
			for _, symbol := range punctuation {
				char := escape.Char(symbol)
				if depth == 0 {
					s.layers[0][char] = c.text(string(symbol))
				} else {
					below := s.layers[depth-1]
					s.layers[depth][char] = c.escaped(char, below[char], below)
				}
			}
		}
		s.grams = c.distinctGrams()
		return s
	})
}

func (c *collector) distinctGrams() []piece {
	slices.Sort(c.grams)
	return slices.Clone(slices.Compact(c.grams))
}

func byteSpellings(b byte) *spellings {
	return lazyBytes[b].Get(func() *spellings {
		var c collector
		o := c.nested(escape.Byte(b))
		if b == '\n' {
			cr := byteSpellings('\r')
			c.grams = append(c.grams, cr.grams...)
			o = either(o, c.sequence(cr.outline, o))
		}
		return &spellings{o, c.distinctGrams()}
	})
}

// runeSpellings is for a rune that is not ASCII. It is escaped as a whole, or byte by byte.
func runeSpellings(r rune) *spellings {
	var c collector
	bytewise := c.text("")
	for _, b := range utf8.AppendRune(nil, r) {
		s := byteSpellings(b)
		c.grams = append(c.grams, s.grams...)
		bytewise = c.sequence(bytewise, s.outline)
	}
	o := either(bytewise, c.nested(escape.Char(r)))
	return &spellings{o, c.grams}
}

// gapSpellings describes any number of optional characters.
func gapSpellings() *spellings {
	return lazyGap.Get(func() *spellings {
		var c collector
		var choices []*outline
		for _, optional := range forms.Optional {
			choices = append(choices, c.nested(escape.Char(optional)))
		}
		// A gram touches at most four characters that are not empty.
		one := either(choices...)
		two := c.sequence(one, one)
		four := c.sequence(two, two)
		return &spellings{four, c.distinctGrams()}
	})
}

// nested returns the outline of a symbol at the greatest depth.
func (c *collector) nested(char escape.Char) *outline {
	o := c.text(string(char.Append(nil)))
	for _, below := range &sharedSyntax().layers {
		o = c.escaped(char, o, below)
	}
	return o
}

// escaped returns the outline of a symbol at some depth. It is given the outlines of that
// symbol and of the punctuation at the depth below.
func (c *collector) escaped(char escape.Char, itself *outline, below layer) *outline {
	choices := []*outline{itself}
	afterBackslash := []*outline{itself}
	for _, name := range &escape.Controls {
		if name.Char == char {
			afterBackslash = append(afterBackslash, c.text(name.Word))
		}
	}
	if bytes := char.Append(nil); len(bytes) == 1 {
		choices = append(choices, c.sequence(below['%'], c.digits("%02x", rune(bytes[0]))))
		afterBackslash = append(afterBackslash, c.digits("x%02x", rune(bytes[0])), c.digits("%03o", rune(bytes[0])))
	}
	if char.IsRune() {
		choices = append(choices, c.entities(char, below))
		afterBackslash = append(afterBackslash, c.codePoints(rune(char), below))
	}
	choices = append(choices, c.sequence(below['\\'], either(afterBackslash...)))

	switch char {
	case ' ':
		choices = append(choices, below['+'])
	case '"':
		choices = append(choices, c.sequence(itself, itself))
	case '\'':
		choices = append(choices, c.sequence(itself, itself))
		for _, spelling := range &escape.ShellQuotes {
			o := itself
			for _, symbol := range spelling[1:] {
				o = c.sequence(o, below[escape.Char(symbol)])
			}
			choices = append(choices, o)
		}
	}
	return either(choices...)
}

// codePoints returns the outline of what may follow a backslash to give a rune's number.
func (c *collector) codePoints(r rune, below layer) *outline {
	choices := []*outline{
		c.digits("U%08x", r),
		c.sequence(c.text("u"), below['{'], c.padded("%x", r), below['}']),
	}
	if r <= 0xff {
		choices = append(choices, c.digits("x%02x", r))
	}
	if high, low := utf16.EncodeRune(r); utf16.IsSurrogate(high) {
		return either(append(choices, c.sequence(c.digits("u%04x", high), below['\\'], c.digits("u%04x", low)))...)
	}
	return either(append(choices, c.digits("u%04x", r))...)
}

func (c *collector) entities(char escape.Char, below layer) *outline {
	decimal := c.padded("%d", rune(char))
	hexadecimal := c.sequence(c.text("x"), c.padded("%x", rune(char)))
	body := c.sequence(below['#'], either(decimal, hexadecimal))
	for _, name := range &escape.Entities {
		if name.Char == char {
			body = either(body, c.text(name.Word))
		}
	}
	return c.sequence(below['&'], body, below[';'])
}

func (c *collector) digits(format string, value rune) *outline {
	return c.text(fmt.Sprintf(format, value))
}

// padded is like digits, with any number of leading zeros. More than Length make no new gram.
func (c *collector) padded(format string, value rune) *outline {
	digits := fmt.Sprintf(format, value)
	var choices []*outline
	for range Length + 1 {
		choices = append(choices, c.text(digits))
		digits = "0" + digits
	}
	return either(choices...)
}
