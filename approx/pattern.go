package approx

import (
	"fmt"
	"iter"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/text/char"
)

const asciiLetters = utf8.RuneSelf

// A pattern tells, for each letter of a text, which of its own letters that one matches.
type pattern struct {
	length, k int
	rule      char.Encoding
	maxLen    int // in bytes, of a match

	// Each letter that matches any has a class, which is its index in letters plus 1.
	letters []rune // ascending
	ascii   [asciiLetters]uint8
	// The masks have words for each class, with a bit for each letter of the pattern.
	words             int
	forward, backward []uint64
}

// iupac lists the codes for sets of bases, so that the bits of a code's index are its bases.
const iupac = " ACMGRSVTWYHKDBN"

func basesOf(c rune) int {
	if c >= asciiLetters {
		return 0
	}
	if c = unicode.ToUpper(c); c == 'U' {
		c = 'T'
	}
	return max(slices.Index([]byte(iupac), byte(c)), 0)
}

// matching yields the letters of a text that a letter of a pattern matches.
func (o *options) matching(c rune) iter.Seq[rune] {
	return func(yield func(rune) bool) {
		switch {
		case o.dna:
			bases := basesOf(c)
			for _, code := range iupac[1:] + "U" {
				if basesOf(code)&^bases == 0 && (!yield(code) || !yield(unicode.ToLower(code))) {
					return
				}
			}
		case o.ignoreCase && c < char.Invalid:
			for other := unicode.SimpleFold(c); other != c; other = unicode.SimpleFold(other) {
				if (!o.bytes || other < asciiLetters) && !yield(other) {
					return
				}
			}
			fallthrough
		default:
			yield(c)
		}
	}
}

// check returns the error for a pattern that cannot be searched for.
func (o *options) check(x []rune, k int) error {
	if k >= len(x) {
		return fmt.Errorf("has %d letters, so k must be less than that, not %d", len(x), k)
	}
	for i, c := range x {
		switch {
		case o.dna && basesOf(c) == 0:
			return fmt.Errorf("has %q at offset %d, which is no IUPAC code", min(c, utf8.MaxRune+1), i)
		case o.bytes && o.ignoreCase && c >= asciiLetters:
			return fmt.Errorf("is not ASCII at offset %d, where Bytes and IgnoreCase conflict", i)
		}
	}
	return nil
}

// classify does the part of compiling x that takes little memory.
func (p *pattern) classify(x []rune, k int, o *options) {
	p.length, p.k, p.rule, p.words = len(x), k, o.rule(), (len(x)+63)/64
	width := func(c rune) int {
		if o.bytes || c >= char.Invalid {
			return 1
		}
		return utf8.RuneLen(c)
	}
	p.maxLen = k * width(utf8.MaxRune)
	var letters []rune
	for _, c := range x {
		widest := 0
		for other := range o.matching(c) {
			if widest = max(widest, width(other)); other >= asciiLetters || p.ascii[other] == 0 {
				letters = append(letters, other)
			}
			if other < asciiLetters {
				p.ascii[other] = 1
			}
		}
		p.maxLen += widest
	}
	slices.Sort(letters)
	p.letters = slices.Clone(slices.Compact(letters))
	for i, c := range p.letters {
		if c < asciiLetters {
			p.ascii[c] = uint8(i + 1)
		}
	}
}

// maskWords returns the length of forward, and of backward.
func (p *pattern) maskWords() int { return (len(p.letters) + 1) * p.words }

func (p *pattern) fillMasks(x []rune, o *options) {
	p.forward, p.backward = make([]uint64, p.maskWords()), make([]uint64, p.maskWords())
	for i, c := range x {
		for other := range o.matching(c) {
			row, mirrored := p.class(other)*p.words, len(x)-1-i
			p.forward[row+i/64] |= 1 << (i % 64)
			p.backward[row+mirrored/64] |= 1 << (mirrored % 64)
		}
	}
}

func (p *pattern) class(c rune) int {
	if c < asciiLetters {
		return int(p.ascii[c])
	}
	if i, ok := slices.BinarySearch(p.letters, c); ok {
		return i + 1
	}
	return 0
}

// quickClass returns the class of an ASCII letter, and -1 for any other byte.
func (p *pattern) quickClass(b byte) int {
	if b < asciiLetters {
		return int(p.ascii[b])
	}
	return -1
}

func (p *pattern) classAt(text []byte, i int) (class, next int) {
	c, next := p.rule.At(text, i)
	return p.class(c), next
}

func (p *pattern) classBefore(text []byte, i int) (class, start int) {
	c, start := p.rule.Before(text, i)
	return p.class(c), start
}

// mismatches compares p with the window that ends at offset. It returns more than k
// as soon as that is sure, and if there is no room for a window.
func (p *pattern) mismatches(text []byte, offset int) (n int) {
	for i := 0; i < p.length && n <= p.k; i++ {
		if offset == 0 {
			return p.k + 1
		}
		var class int
		class, offset = p.classBefore(text, offset)
		n += int(^p.backward[class*p.words+i/64] >> (i % 64) & 1)
	}
	return n
}
