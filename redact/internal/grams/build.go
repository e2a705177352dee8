package grams

import (
	"encoding/binary"
	"iter"
	"math/bits"
	"unicode/utf8"

	"github.com/strmatch/strmatch/redact/internal/escape"
	"github.com/strmatch/strmatch/redact/internal/forms"
)

const (
	// A set has 2^order bits. It gets sparseBits for each gram if it then fits in the second-level
	// cache, and at least denseBits. These were the fastest on 1 to 100 tokens and passwords.
	sparseBits, denseBits = 128, 64
	minOrder              = 12
	cachedOrder           = 21
	maxOrder              = 25
	wordOrder             = 5

	// About how many grams a symbol and a gap add to a head, and how many more each adds the first
	// time. These are rounded from the sizes of the spellings of "-" and of a gap, less duplicates.
	gramsPerSymbol   = 100
	gramsPerGap      = 500
	gramsOfNewSymbol = 1000
	gramsOfFirstGap  = 6000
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
// Length, and no more than is [Visible] of any form, or of a part of a token. gap has the
// characters that may be escaped in a gap: [forms.Usual] or [forms.Optional].
func New(all iter.Seq2[forms.Kind, []byte], head int, gap string) *Filter {
	count := estimateGrams(all, head)
	order := max(min(bits.Len64(count*sparseBits), cachedOrder), bits.Len64(count*denseBits))
	order = min(max(order, minOrder), maxOrder)
	b := builder{
		Filter: &Filter{set: set{make([]uint32, 1<<(order-wordOrder)), uint32(32 - (order - wordOrder))}, head: head},
		gap:    gap,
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
		if kind == forms.Literal || !forms.IsOptional(form[end]) {
			visible--
		}
		end++
	}
	for limit := min(end+utf8.UTFMax-1, len(form)); end < limit && !utf8.RuneStart(form[end]); {
		end++
	}
	return form[:end]
}

func estimateGrams(all iter.Seq2[forms.Kind, []byte], head int) (count uint64) {
	var hasSymbol [256]bool
	hasGap := false
	for kind, form := range all {
		for _, b := range headOf(kind, form, head) {
			switch {
			case isPlain(kind, b):
				count++
			case forms.IsOptional(b):
				count += gramsPerGap
				hasGap = true
			case hasSymbol[b]:
				count += gramsPerSymbol
			default:
				count += gramsOfNewSymbol
				hasSymbol[b] = true
			}
		}
	}
	if hasGap {
		count += gramsOfFirstGap
	}
	return count
}

// A builder adds heads to a Filter, one character at a time.
type builder struct {
	*Filter
	gap   string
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
		size := prefixLength(head, func(c byte) bool { return isPlain(kind, c) })
		switch {
		case size > 0:
			b.addPlain(head[:size])
		case forms.IsOptional(head[0]):
			size = prefixLength(head, forms.IsOptional)
			b.addSpellings(gapSpellings(b.gap))
		default:
			var r rune
			r, size = utf8.DecodeRune(head)
			if size == 1 {
				b.addSpellings(byteSpellings(head[0]))
			} else {
				b.addRune(r)
			}
		}
		head = head[size:]
	}
}

// isPlain reports whether a byte of a form has only one spelling.
func isPlain(kind forms.Kind, b byte) bool {
	return kind == forms.Literal || escape.IsAlphanumeric(b)
}

func prefixLength(text []byte, has func(byte) bool) (length int) {
	for length < len(text) && has(text[length]) {
		length++
	}
	return length
}

// addPlain continues the head with some plain bytes.
func (b *builder) addPlain(text []byte) {
	for n := 1; n < Length; n++ {
		if rest := Length - n; rest <= len(text) {
			after := pack(text[:rest]) << (8 * n)
			for _, suffix := range b.last[n] {
				b.add(suffix | after)
			}
		}
	}
	for i := range len(text) - Length + 1 {
		b.add(binary.LittleEndian.Uint32(text[i:]))
	}
	for n := Length - 1; n > 0; n-- {
		if before := n - len(text); before > 0 {
			b.last[n] = appendJoined(b.last[n][:0], b.last[before], before, []piece{pack(text)})
		} else {
			b.last[n] = append(b.last[n][:0], pack(text[len(text)-n:]))
		}
	}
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
}

func (b *builder) addAll(grams []piece) {
	set := b.set
	for _, gram := range grams {
		set.add(gram)
	}
}
