package grams

import (
	"iter"
	"math/bits"
	"unicode/utf8"

	"github.com/strmatch/strmatch/redact/internal/escape"
	"github.com/strmatch/strmatch/redact/internal/forms"
)

const (
	// The set has at least bitsPerGram bits for each gram, between 512 bytes and 4 MiB.
	bitsPerGram = 64
	minOrder    = 12
	maxOrder    = 25

	// About how many grams a symbol and a gap add to a head, and how many more the first
	// symbol and the first gap add. These were counted on random passwords.
	gramsPerSymbol     = 100
	gramsPerGap        = 500
	gramsOfFirstSymbol = 2000
	gramsOfFirstGap    = 8000
)

// Visible returns how many bytes the filter sees of the shortest spelling of a form, but no
// more than limit.
func Visible(kind forms.Kind, form []byte, limit int) (count int) {
	for i := 0; i < len(form) && count < limit; i++ {
		if kind == forms.Literal || !forms.IsOptional(form[i]) {
			count++
		}
	}
	return count
}

// New returns the filter for the heads of some forms. The length of the heads must be at least
// Length, and no more than is [Visible] of any form, or of a part of a token.
func New(all iter.Seq2[forms.Kind, []byte], head int) *Filter {
	order := bits.Len64(estimateGrams(all, head) * bitsPerGram)
	order = min(max(order, minOrder), maxOrder)
	b := builder{
		Filter: &Filter{bits: make([]uint64, 1<<order/64), shift: uint32(32 - order), head: head},
		runes:  map[rune]*spellings{},
		added:  map[*outline]bool{},
	}
	for kind, form := range all {
		b.addHead(kind, headOf(kind, form, head))
	}
	return b.Filter
}

// headOf returns the whole characters of a form that make up its first visible bytes. A part of a
// token may start anywhere, so all of a token is its head.
func headOf(kind forms.Kind, form []byte, visible int) []byte {
	if kind == forms.Token {
		return form
	}
	end := 0
	for visible > 0 {
		_, size := utf8.DecodeRune(form[end:])
		visible -= Visible(kind, form[end:end+size], size)
		end += size
	}
	return form[:end]
}

func estimateGrams(all iter.Seq2[forms.Kind, []byte], head int) uint64 {
	var plain, symbols, gaps uint64
	for kind, form := range all {
		for _, b := range headOf(kind, form, head) {
			switch {
			case kind == forms.Literal || !escape.Byte(b).IsSymbol():
				plain++
			case forms.IsOptional(b):
				gaps++
			default:
				symbols++
			}
		}
	}
	return plain + symbols*gramsPerSymbol + gaps*gramsPerGap + min(symbols, 1)*gramsOfFirstSymbol + min(gaps, 1)*gramsOfFirstGap
}

// A builder adds heads to a Filter, one character at a time.
type builder struct {
	*Filter
	last  pieces // the suffixes of all the spellings of the head so far
	spare pieces
	grams []piece

	runes map[rune]*spellings
	added map[*outline]bool // the spellings whose own grams are in the set
}

func (b *builder) addHead(kind forms.Kind, head []byte) {
	for n := range b.last {
		b.last[n] = b.last[n][:0]
	}
	for len(head) > 0 {
		first, size := head[0], 1
		switch {
		case kind == forms.Literal || !escape.Byte(first).IsSymbol():
			b.addPlain(first)
		case kind == forms.Loose && first == forms.Gap:
			b.addSpellings(gapSpellings())
		default:
			var r rune
			r, size = utf8.DecodeRune(head)
			if size == 1 {
				b.addSpellings(byteSpellings(first))
			} else {
				b.addRune(r)
			}
		}
		head = head[size:]
	}
}

// addPlain continues the head with a byte that has only one spelling.
func (b *builder) addPlain(plain byte) {
	folded := piece(plain | caseBit)
	longest := b.last[Length-1]
	for _, suffix := range longest {
		b.add(suffix | folded<<(8*(Length-1)))
	}
	for n := Length - 1; n > 1; n-- {
		b.last[n] = b.last[n-1]
		for i := range b.last[n] {
			b.last[n][i] |= folded << (8 * (n - 1))
		}
	}
	b.last[1] = append(longest[:0], folded)
}

func (b *builder) addRune(r rune) {
	if b.runes[r] == nil {
		b.runes[r] = runeSpellings(r)
	}
	b.addSpellings(b.runes[r])
	b.runes[r].grams = nil // they are in the set now, and a secret may have thousands of runes
}

// addSpellings continues the head with a symbol or a gap.
func (b *builder) addSpellings(s *spellings) {
	if len(b.added) == 0 {
		b.addAll(sharedSyntax().grams)
	}
	if !b.added[s.outline] {
		b.added[s.outline] = true
		b.addAll(s.grams)
	}
	b.grams = appendCrossing(b.grams[:0], &b.last, &s.first)
	b.addAll(b.grams)

	b.spare.setLast(&b.last, s.outline)
	b.last, b.spare = b.spare, b.last
	if mayBeEmpty := len(s.whole[0]) > 0; mayBeEmpty {
		b.last.removeDuplicates() // the older suffixes have all stayed, and would pile up
	}
}

func (b *builder) addAll(grams []piece) {
	for _, gram := range grams {
		b.add(gram)
	}
}
