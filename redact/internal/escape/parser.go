package escape

import (
	"bytes"
	"slices"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/search/meter"
)

// A parser is one call of read. Each of its methods for a family of escapes takes the
// offset after the escape's first symbol.
type parser struct {
	*Reader
	depth int
	first int // the index of its first result in found[depth]
}

// parse adds the readings of the depth below, and each escape that begins with one of those.
func (p parser) parse(pos int) {
	meter.Add(meter.EscapeParses, 1)
	leads := p.read(pos, p.depth-1)
	p.found[p.depth] = append(p.found[p.depth], leads...)
	for _, lead := range leads {
		switch lead.Char {
		case '%':
			p.percent(lead.End)
		case '+':
			p.add(' ', lead.End)
		case '\\':
			p.backslash(lead.End)
		case '&':
			p.entity(lead.End)
		case '\'', '"':
			p.quote(lead, lead.End-pos)
		}
	}
}

func (p parser) results() []Reading { return p.found[p.depth][p.first:] }

func (p parser) add(c Char, end int) {
	if reading := (Reading{c, end}); c.IsSymbol() && !slices.Contains(p.results(), reading) {
		p.found[p.depth] = append(p.found[p.depth], reading)
		p.mayNest = p.mayNest || p.beginsEscape(c)
	}
}

func (p parser) addRune(value rune, end int) {
	if utf8.ValidRune(value) {
		p.add(Char(value), end)
	}
}

// next returns the readings of a symbol inside the escape.
func (p parser) next(pos int) []Reading {
	all := p.read(p.skipPadding(pos), p.depth-1)
	p.mayNest = p.mayNest || len(all) > 0 && p.beginsEscape(all[0].Char)
	return all
}

// addIfFollows adds c wherever the symbols of rest, read from pos on, end.
func (p parser) addIfFollows(c Char, pos int, rest string) {
	var room [2][8]int
	ends, spare := append(room[0][:0], pos), room[1][:0]
	for _, wanted := range []byte(rest) {
		longer := spare[:0]
		for _, end := range ends {
			for _, symbol := range p.next(end) {
				if symbol.Char == Char(wanted) && !slices.Contains(longer, symbol.End) {
					longer = append(longer, symbol.End)
				}
			}
		}
		ends, spare = longer, ends
	}
	for _, end := range ends {
		p.add(c, end)
	}
}

func (p parser) percent(pos int) {
	if value, end, ok := p.number(pos, 16, 2, 2); ok {
		p.add(Byte(byte(value)), end)
	}
}

func (p parser) backslash(pos int) {
	for _, symbol := range p.next(pos) {
		p.add(symbol.Char, symbol.End)
	}
	if pos < len(p.text) && p.text[pos] == Esc {
		p.add(Esc, pos+1) // next may have skipped it as a color code
	}
	letter, afterLetter := p.plainByte(pos)
	if Byte(letter).IsSymbol() {
		return
	}
	for i := range Controls {
		if letter == Controls[i].Word[0] {
			p.add(Controls[i].Char, afterLetter)
		}
	}
	switch letter {
	case '0', '1', '2', '3':
		if value, end, ok := p.number(pos, 8, 3, 3); ok {
			p.add(Byte(byte(value)), end)
		}
	case 'x':
		if value, end, ok := p.number(afterLetter, 16, 2, 2); ok {
			p.add(Byte(byte(value)), end)
			p.addRune(value, end) // Python and JavaScript mean a code point
		}
	case 'u':
		p.codeUnits(afterLetter)
		p.braces(afterLetter)
	case 'U':
		if value, end, ok := p.number(afterLetter, 16, 8, 8); ok {
			p.addRune(value, end)
		}
	}
}

// codeUnits reads the digits of \u002b, or the rest of a surrogate pair.
func (p parser) codeUnits(pos int) {
	high, pos, ok := p.number(pos, 16, 4, 4)
	if !ok {
		return
	}
	if !utf16.IsSurrogate(high) {
		p.addRune(high, pos)
		return
	}
	for _, symbol := range p.next(pos) {
		if symbol.Char != '\\' {
			continue
		}
		afterLetter, ok := p.word(symbol.End, "u")
		if !ok {
			continue
		}
		low, end, ok := p.number(afterLetter, 16, 4, 4)
		if pair := utf16.DecodeRune(high, low); ok && pair != utf8.RuneError {
			p.addRune(pair, end)
		}
	}
}

// braces reads the {2b} of \u{2b}.
func (p parser) braces(pos int) {
	for _, symbol := range p.next(pos) {
		if symbol.Char == '{' {
			p.codePoint(symbol.End, 16, "}")
		}
	}
}

func (p parser) entity(pos int) {
	for _, name := range &Entities {
		if end, ok := p.word(pos, name.Word); ok {
			p.addIfFollows(name.Char, end, ";")
		}
	}
	for _, symbol := range p.next(pos) {
		if symbol.Char != '#' {
			continue
		}
		if letter, end := p.plainByte(symbol.End); letter == 'x' || letter == 'X' {
			p.codePoint(end, 16, ";")
		} else {
			p.codePoint(symbol.End, 10, ";")
		}
	}
}

// codePoint reads a number that may have leading zeros, and the symbol that closes it.
func (p parser) codePoint(pos int, base rune, closing string) {
	const maxDigits = 8
	if value, end, ok := p.number(pos, base, 1, maxDigits); ok && utf8.ValidRune(value) {
		p.addIfFollows(Char(value), end, closing)
	}
}

// quote reads on from a quote that was spelled with length bytes.
func (p parser) quote(first Reading, length int) {
	if p.options.Quotes == NoQuoting {
		return
	}
	p.mayNest = true
	if p.options.Quotes == StrictQuoting && p.depth < MaxDepth {
		return
	}
	for _, second := range p.next(first.End) {
		isEven := second.End-first.End == length
		if second.Char == first.Char && (isEven || p.options.Quotes == AnyQuoting) {
			p.add(first.Char, second.End)
		}
	}
	if first.Char == '\'' {
		for _, spelling := range &ShellQuotes {
			p.addIfFollows('\'', first.End, spelling[1:])
		}
	}
}

// plainByte returns the first byte from pos on that is not padding, and the offset after it.
// At the end of the text it returns 0.
func (r *Reader) plainByte(pos int) (b byte, end int) {
	pos = r.skipPadding(pos)
	if pos == len(r.text) {
		r.incomplete = true
		return 0, pos
	}
	return r.text[pos], pos + 1
}

// word reads the given letters.
func (r *Reader) word(pos int, letters string) (end int, ok bool) {
	for i := range len(letters) {
		b, next := r.plainByte(pos)
		if b != letters[i] {
			return 0, false
		}
		pos = next
	}
	return pos, true
}

// number reads as many digits as it can, up to most. A value of 32 bits comes out negative,
// which is no valid rune.
func (r *Reader) number(pos int, base rune, least, most int) (value rune, end int, ok bool) {
	for count := range most {
		b, next := r.plainByte(pos)
		digit := digitValue(b)
		if digit >= base {
			return value, pos, count >= least
		}
		value = value*base + digit
		pos = next
	}
	return value, pos, true
}

// digitValue returns the value of a hexadecimal digit, or 16 for any other byte.
func digitValue(b byte) rune {
	switch lower := b | 0x20; {
	case '0' <= b && b <= '9':
		return rune(b - '0')
	case 'a' <= lower && lower <= 'f':
		return rune(lower-'a') + 10
	}
	return 16
}

// LacksDigits reports whether all of text is a common escape, such as %2 or \u00, that is short of
// digits. A [Reader] would report it as incomplete too, but more slowly.
func LacksDigits(text []byte) bool {
	var digits []byte
	switch {
	case len(text) <= len("%2") && bytes.HasPrefix(text, []byte("%")):
		digits = text[1:]
	case len(text) <= len(`\u002`) && bytes.HasPrefix(text, []byte(`\u`)):
		digits = text[2:]
	default:
		return len(text) == 1 && (text[0] == '\\' || text[0] == '&')
	}
	return !slices.ContainsFunc(digits, func(b byte) bool { return digitValue(b) == 16 })
}
