// Package skip implements the option Skip. It copies a text without its skipped characters, so
// that the search can run on the copy at full speed, and it maps offsets back afterwards.
//
// We call the copy the stripped text. It has the same runes as the original, in the same order,
// except for the skipped ones. A run of skipped characters is a gap. No match crosses a gap of
// more than [MaxGap] bytes, so the stripped text is cut there, and each part is searched as if it
// were a whole text.
//
// # Invalid UTF-8
//
// A stray byte is a UTF-8 continuation byte that is part of no character. Dropping a gap could
// join it to an earlier byte: without its hyphen, "\xc3-\xa9" would be one rune, é, and not two.
// So a stray byte is copied as its stand-in, a valid rune that we reserve for it.
package skip

import (
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/strmatch/strmatch/approx/internal/alphabet"
	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/text/char"
)

// MaxGap is the most bytes in a gap that a match can cross. The root package has the same limit.
const MaxGap = 256

// The reserved runes lie in a plane of Unicode that has no characters.
const (
	firstStandIn = 0xdff00           // for the stray byte 0x80, and so on up to 0xbf
	lastReserved = firstStandIn + 64 // for any reserved rune of the original; it matches nothing
	firstStray   = char.Invalid + 0x80
	lastStray    = char.Invalid + 0xbf
)

// A Set holds the characters to skip. The zero value is empty.
type Set struct {
	encoding char.Encoding
	ascii    simd.ASCIISet
	others   []rune // with case ignored, k and s bring the Kelvin sign and the long s
	// hasStandIns is set if a pattern has a stand-in, which a reserved rune in a text must
	// then be kept from matching.
	hasStandIns bool
}

// NewSet returns the set of chars, and of the runes that the alphabet equates with them.
func NewSet(chars string, a alphabet.Alphabet) (Set, error) {
	s := Set{encoding: a.Encoding}
	for i, c := range chars {
		if c >= utf8.RuneSelf {
			return Set{}, fmt.Errorf("approx: Skip takes only ASCII characters, and has another at offset %d", i)
		}
		for _, same := range a.Equivalents(c) {
			s.add(same)
		}
	}
	return s, nil
}

func (s *Set) add(c rune) {
	if c < utf8.RuneSelf {
		s.ascii.Add(byte(c))
	} else if !s.Has(c) {
		s.others = append(s.others, c)
	}
}

// IsEmpty reports whether nothing is skipped.
func (s *Set) IsEmpty() bool { return s.ascii == simd.ASCIISet{} }

// Has reports whether c is skipped.
func (s *Set) Has(c rune) bool {
	if c < utf8.RuneSelf {
		return s.ascii.Has(byte(c))
	}
	return slices.Contains(s.others, c)
}

// StripPattern returns a pattern in the form that a stripped text has. It must be given every
// pattern before a [Buffer] uses s. The message of an error continues a sentence whose subject
// is the pattern.
func (s *Set) StripPattern(pattern []byte) ([]byte, error) {
	if s.IsEmpty() {
		return pattern, nil
	}
	stripped := make([]byte, 0, len(pattern))
	for i := 0; i < len(pattern); {
		c, next := s.encoding.At(pattern, i)
		if isReserved(c) {
			return nil, fmt.Errorf("has the unassigned rune %U at offset %d, which Skip does not allow", c, i)
		}
		if standIn, ok := standInFor(c); ok {
			stripped = utf8.AppendRune(stripped, standIn)
			s.hasStandIns = true
		} else if !s.Has(c) {
			stripped = append(stripped, pattern[i:next]...)
		}
		i = next
	}
	return stripped, nil
}

func isReserved(c rune) bool { return firstStandIn <= c && c <= lastReserved }

// standInFor returns the rune that takes the place of c, or false if c stands for itself.
func standInFor(c rune) (standIn rune, ok bool) {
	if firstStray <= c && c <= lastStray {
		return firstStandIn + c - firstStray, true
	}
	return lastReserved, isReserved(c)
}

// gapLen returns the size of the gap that text begins with, which may be 0.
func (s *Set) gapLen(text []byte) int {
	size := 0
	for size < len(text) {
		if s.ascii.Has(text[size]) {
			size++
			continue
		}
		c, next := s.encoding.At(text, size)
		if !s.Has(c) {
			break
		}
		size = next
	}
	return size
}

// isPlain reports whether dropping the skipped ASCII bytes is all that text needs.
func (s *Set) isPlain(text []byte) bool {
	if s.encoding.OneByteEach(text) {
		return true
	}
	return len(s.others) == 0 && !s.hasStandIns && utf8.Valid(text)
}
