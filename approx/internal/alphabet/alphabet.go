// Package alphabet says how a text is read as runes, and which runes of a text match a
// rune of a pattern. It is the only package that knows what the options Bytes, IgnoreCase
// and DNA mean for a single rune.
//
// Throughout approx, a rune is what [char.Encoding] reads in one step: a UTF-8 character,
// a byte that is part of no character, or, with the option Bytes, any byte.
//
// Matching is not symmetric. The code N in a DNA pattern matches the base A in a text, but
// A in a pattern does not match N. The codes are those of Cornish-Bowden, "Nomenclature for
// incompletely specified bases in nucleic acid sequences" (1985).
package alphabet

import (
	"fmt"
	"iter"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/text/char"
)

// An Alphabet holds the options that concern single runes. Its Encoding must be set.
type Alphabet struct {
	char.Encoding
	IgnoreCase bool
	DNA        bool // patterns are IUPAC codes; case is ignored whatever IgnoreCase says
}

// Check returns an error if pattern has a rune that the options refuse, and that is not skipped.
// The message continues a sentence whose subject is the pattern.
func (a Alphabet) Check(pattern []byte, isSkipped func(rune) bool) error {
	asciiOnly := a.Encoding == char.Bytes && a.IgnoreCase
	if !a.DNA && !asciiOnly {
		return nil
	}
	for i := 0; i < len(pattern); {
		c, next := a.At(pattern, i)
		if a.DNA && basesOf(c) == 0 && !isSkipped(c) {
			return fmt.Errorf("has %q at offset %d, which is no IUPAC code", min(c, char.Invalid), i)
		}
		if asciiOnly && c >= utf8.RuneSelf {
			return fmt.Errorf("is not ASCII at offset %d, where Bytes and IgnoreCase conflict", i)
		}
		i = next
	}
	return nil
}

// Equivalents returns the runes that the options do not tell from c, which must be ASCII. They
// include c, and may have repeats.
func (a Alphabet) Equivalents(c rune) []rune {
	switch {
	case !a.DNA:
		return slices.Collect(a.Matching(c))
	case basesOf(c) == basesOf('T'):
		return []rune("TtUu")
	}
	return []rune{unicode.ToUpper(c), unicode.ToLower(c)}
}

// Matching yields the runes of a text that match c, which is a rune of a pattern.
func (a Alphabet) Matching(c rune) iter.Seq[rune] {
	return func(yield func(rune) bool) {
		switch {
		case a.DNA:
			eachCodeWithin(basesOf(c), yield)
		case a.IgnoreCase && c < char.Invalid:
			a.eachCase(c, yield)
		default:
			yield(c)
		}
	}
}

// eachCase yields c in each case that a text in this encoding can have.
func (a Alphabet) eachCase(c rune, yield func(rune) bool) {
	for other := unicode.SimpleFold(c); other != c; other = unicode.SimpleFold(other) {
		canOccur := a.Encoding != char.Bytes || other < utf8.RuneSelf
		if canOccur && !yield(other) {
			return
		}
	}
	yield(c)
}

// Width returns the number of bytes that c takes in a text.
func (a Alphabet) Width(c rune) int {
	if a.Encoding == char.Bytes || c >= char.Invalid {
		return 1
	}
	return utf8.RuneLen(c)
}

// Forward returns the offset n runes after offset i, or the end of text if that is nearer.
func (a Alphabet) Forward(text []byte, i, n int) int {
	if end, ok := a.quickStep(text, i, n); ok {
		return end
	}
	return a.Encoding.Forward(text, i, n)
}

// Back returns the offset n runes before offset i, or 0 if that is nearer.
func (a Alphabet) Back(text []byte, i, n int) int {
	if start, ok := a.quickStep(text, i, -n); ok {
		return start
	}
	return a.Encoding.Back(text, i, n)
}

// quickStep moves n runes from offset i, in either direction, if each of those runes is one
// byte. It decodes nothing. That made a search for 1,000 bases with k = 250 1.7 times as fast.
func (a Alphabet) quickStep(text []byte, i, n int) (offset int, ok bool) {
	offset = i + max(min(n, len(text)-i), -i)
	return offset, offset == i || a.OneByteEach(text[min(i, offset):max(i, offset)])
}
