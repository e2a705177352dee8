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
// package reads, but never less. To be simple, it lets any number of backslashes come before a
// symbol, and it treats a quote or a backslash of a form as a gap, which has all their spellings.

// spellings describes all the ways to spell something.
type spellings struct {
	*outline
	grams []piece // those inside the spellings, except the ones that syntax has
}

// punctuation has the symbols of which escapes are made, besides quotes.
const punctuation = `%+\{}&#;`

// syntax has what the spellings of all symbols share.
type syntax struct {
	symbols map[escape.Char]*outline // each symbol of punctuation, as it may be inside an escape
	grams   []piece
}

// These depend on no secret, so they are worked out once, when they are first needed.
var (
	lazySyntax   lazy.Value[syntax]
	lazyUsualGap lazy.Value[spellings]
	lazyFullGap  lazy.Value[spellings]
	lazyBytes    [256]lazy.Value[spellings]
)

func sharedSyntax() *syntax {
	return lazySyntax.Get(func() *syntax {
		var c collector
		for depth := range escape.MaxDepth {
			deeper := map[escape.Char]*outline{}
			for _, symbol := range []escape.Char(punctuation) {
				if depth == 0 {
					deeper[symbol] = c.text(string(rune(symbol)))
				} else {
					deeper[symbol] = c.escaped(symbol)
				}
			}
			deeper['\\'] = c.repeated(deeper['\\'])
			c.symbols = deeper
		}
		return &syntax{c.symbols, distinct(c.grams)}
	})
}

func newCollector() *collector { return &collector{symbols: sharedSyntax().symbols} }

func (c *collector) finish(o *outline) *spellings {
	return &spellings{o, slices.Clone(distinct(c.grams))}
}

func byteSpellings(b byte) *spellings {
	return lazyBytes[b].Get(func() *spellings {
		c := newCollector()
		return c.finish(c.escaped(escape.Byte(b)))
	})
}

// runeSpellings is for a rune that is not ASCII. It is escaped as a whole, or byte by byte.
func runeSpellings(r rune) *spellings {
	c := newCollector()
	bytewise := c.text("")
	for _, b := range utf8.AppendRune(nil, r) {
		s := byteSpellings(b)
		c.grams = append(c.grams, s.grams...)
		bytewise = c.sequence(bytewise, s.outline)
	}
	o := either(bytewise, c.escaped(escape.Char(r)))
	return &spellings{o, c.grams}
}

// gapSpellings describes any number of the characters of gap, which is [forms.Usual] or [forms.Optional].
func gapSpellings(gap string) *spellings {
	cached := &lazyUsualGap
	if gap != forms.Usual {
		cached = &lazyFullGap
	}
	return cached.Get(func() *spellings {
		c := newCollector()
		return c.finish(c.repeated(either(c.escaped([]escape.Char(gap)...), c.symbols['+'])))
	})
}

// escaped returns the outline of any one of some symbols, as itself or as an escape that is
// made of c.symbols.
func (c *collector) escaped(chars ...escape.Char) *outline {
	var plain, percents, backslashes, names, numbers []*outline
	for _, char := range chars {
		bytes := char.Append(nil)
		plain = append(plain, c.text(string(bytes)))
		backslashes = c.appendNames(backslashes, escape.Controls[:], char)
		names = c.appendNames(names, escape.Entities[:], char)
		if len(bytes) == 1 {
			b := rune(bytes[0])
			percents = append(percents, c.digits("%02x", b))
			backslashes = append(backslashes, c.digits("x%02x", b), c.digits("%03o", b))
		}
		if char.IsRune() {
			r := rune(char)
			backslashes = append(backslashes, c.codePoints(r))
			numbers = append(numbers, c.padded("", "%d", r), c.padded("x", "%x", r))
		}
	}

	choices := slices.Concat(plain, backslashes)
	if len(percents) > 0 {
		choices = append(choices, c.sequence(c.symbols['%'], either(percents...)))
	}
	if len(numbers) > 0 {
		names = append(names, c.sequence(c.symbols['#'], either(numbers...)))
		choices = append(choices, c.sequence(c.symbols['&'], either(names...), c.symbols[';']))
	}
	return c.sequence(c.symbols['\\'], either(choices...))
}

func (c *collector) appendNames(to []*outline, names []escape.Name, char escape.Char) []*outline {
	for _, name := range names {
		if name.Char == char {
			to = append(to, c.text(name.Word))
		}
	}
	return to
}

// codePoints returns the outline of what may follow a backslash to give a rune's number.
func (c *collector) codePoints(r rune) *outline {
	choices := []*outline{
		c.digits("U%08x", r),
		c.sequence(c.text("u"), c.symbols['{'], c.padded("", "%x", r), c.symbols['}']),
	}
	if r <= 0xff {
		choices = append(choices, c.digits("x%02x", r))
	}
	if high, low := utf16.EncodeRune(r); utf16.IsSurrogate(high) {
		return either(append(choices, c.sequence(c.digits("u%04x", high), c.symbols['\\'], c.digits("u%04x", low)))...)
	}
	return either(append(choices, c.digits("u%04x", r))...)
}

func (c *collector) digits(format string, value rune) *outline {
	return c.text(fmt.Sprintf(format, value))
}

// padded is like digits, with a prefix and then any number of zeros before them. More zeros than
// Length make no new gram.
func (c *collector) padded(prefix, format string, value rune) *outline {
	digits := fmt.Sprintf(format, value)
	var choices []*outline
	for range Length + 1 {
		choices = append(choices, c.text(prefix+digits))
		digits = "0" + digits
	}
	return either(choices...)
}
