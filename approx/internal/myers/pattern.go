package myers

import (
	"math"
	"slices"
	"unicode/utf8"

	"github.com/strmatch/strmatch/approx/internal/alphabet"
	"github.com/strmatch/strmatch/internal/text/char"
)

// A Pattern holds the masks of one pattern. The mask of a text rune has a bit for each
// rune of the pattern that it matches.
//
// Masks are indexed by class. A rune's class is its index in runes plus 1, or 0 if it
// matches nothing in the pattern.
type Pattern struct {
	length   int // in runes
	blocks   int // the number of words in a mask
	encoding char.Encoding
	swaps    bool

	runes        []rune               // the text runes that match anything, ascending
	asciiClasses [utf8.RuneSelf]uint8 // ASCII sorts first, so its classes fit a byte
	hints        *hints               // nil if all the runes are ASCII

	forward  []uint64 // the masks, one class after another
	backward []uint64 // likewise for the reversed pattern
}

// hints spare most runes beyond ASCII a binary search. They are indexed by the low bits of a rune.
// A hint is the only class whose rune has those bits, or 0 if there is none, or noHint.
// They made a search of Russian 1.3 times as fast, with 32 runes and k = 8.
type hints [128]uint8

// noHint stands for several classes, or for a class that is too large for a hint.
const noHint = math.MaxUint8

func (h *hints) of(c rune) *uint8 { return &h[uint(c)%uint(len(h))] }

func (h *hints) add(c rune, class int) {
	hint := h.of(c)
	if *hint != 0 {
		class = noHint
	}
	*hint = uint8(min(class, noHint))
}

// Compile returns the masks for pattern, which must not be empty. With swaps, exchanging two
// adjacent runes is one edit. Compile returns false if the masks would take more than maxBytes.
func Compile(pattern []rune, a alphabet.Alphabet, swaps bool, maxBytes int) (p Pattern, ok bool) {
	p.length = len(pattern)
	p.blocks = (len(pattern) + blockRows - 1) / blockRows
	p.encoding = a.Encoding
	p.swaps = swaps
	p.assignClasses(pattern, a)
	if p.classes() > maxBytes/p.bytesPerClass() {
		return Pattern{}, false
	}
	p.fillMasks(pattern, a)
	return p, true
}

// Len returns the number of runes in the pattern.
func (p *Pattern) Len() int { return p.length }

// TableBytes returns the size of the masks.
func (p *Pattern) TableBytes() int { return p.classes() * p.bytesPerClass() }

func (p *Pattern) classes() int       { return len(p.runes) + 1 }
func (p *Pattern) bytesPerClass() int { return 2 * 8 * p.blocks }

func (p *Pattern) assignClasses(pattern []rune, a alphabet.Alphabet) {
	var runes []rune
	var listed [utf8.RuneSelf]bool // spares us from sorting the many repeats of ASCII runes
	for _, c := range pattern {
		for other := range a.Matching(c) {
			if other >= utf8.RuneSelf {
				runes = append(runes, other)
			} else if !listed[other] {
				listed[other] = true
				runes = append(runes, other)
			}
		}
	}
	slices.Sort(runes)
	p.runes = slices.Clone(slices.Compact(runes))
	for i, c := range p.runes {
		if c < utf8.RuneSelf {
			p.asciiClasses[c] = uint8(i + 1)
			continue
		}
		if p.hints == nil {
			p.hints = new(hints)
		}
		p.hints.add(c, i+1)
	}
}

func (p *Pattern) fillMasks(pattern []rune, a alphabet.Alphabet) {
	p.forward = make([]uint64, p.classes()*p.blocks)
	p.backward = make([]uint64, p.classes()*p.blocks)
	for row, c := range pattern {
		reversedRow := len(pattern) - 1 - row
		for other := range a.Matching(c) {
			class := p.class(other)
			p.mask(p.forward, class)[row/blockRows] |= 1 << (row % blockRows)
			p.mask(p.backward, class)[reversedRow/blockRows] |= 1 << (reversedRow % blockRows)
		}
	}
}

// mask returns the mask of a class, from p.forward or p.backward.
func (p *Pattern) mask(masks []uint64, class int) []uint64 { return masks[class*p.blocks:][:p.blocks] }

func (p *Pattern) class(c rune) int {
	if c < utf8.RuneSelf {
		return int(p.asciiClasses[c])
	}
	if p.hints == nil {
		return 0
	}
	if hint := int(*p.hints.of(c)); hint != noHint {
		if hint == 0 || p.runes[hint-1] != c {
			return 0
		}
		return hint
	}
	if i, found := slices.BinarySearch(p.runes, c); found {
		return i + 1
	}
	return 0
}

const notASCII = -1

// asciiClass returns the class of an ASCII byte, or notASCII. The loops try it before
// classAt or classBefore, which are too large for the compiler to inline.
func (p *Pattern) asciiClass(b byte) int {
	if b < utf8.RuneSelf {
		return int(p.asciiClasses[b])
	}
	return notASCII
}

// classAt returns the class of the rune that starts at offset i, and the offset after it.
func (p *Pattern) classAt(text []byte, i int) (class, next int) {
	c, next := p.encoding.At(text, i)
	return p.class(c), next
}

// classBefore returns the class of the rune that ends at offset i, and where it starts.
func (p *Pattern) classBefore(text []byte, i int) (class, start int) {
	c, start := p.encoding.Before(text, i)
	return p.class(c), start
}
