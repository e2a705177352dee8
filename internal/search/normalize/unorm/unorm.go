// Package unorm gives Unicode's normal forms a character at a time, from the tables
// of golang.org/x/text, and without allocating.
package unorm

import (
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Data is a rule.Normalizer.
type Data struct{}

// Hangul syllables are not in the tables, since their parts can be computed.
const (
	firstSyllable, firstLead, firstVowel, noTail = 0xac00, 0x1100, 0x1161, 0x11a7
	leads, vowels, tails                         = 19, 21, 28
)

func properties(form norm.Form, r rune) norm.Properties {
	var spelt [utf8.UTFMax]byte
	return form.PropertiesString(string(utf8.AppendRune(spelt[:0], r)))
}

// Decompose appends r's compatibility decomposition.
func (Data) Decompose(to []rune, r rune) []rune {
	if s := r - firstSyllable; 0 <= s && s < leads*vowels*tails {
		if to = append(to, firstLead+s/tails/vowels, firstVowel+s/tails%vowels); s%tails != 0 {
			to = append(to, noTail+s%tails)
		}
		return to
	}
	parts := tables().parts[r]
	if parts == "" {
		return append(to, r)
	}
	for _, part := range parts {
		to = append(to, part)
	}
	return to
}

// Class returns r's canonical combining class.
func (Data) Class(r rune) uint8 { return tables().classes[r] }

// Compose returns the one character that decomposes to a sequence, or 0.
func (Data) Compose(sequence []rune) rune {
	var key [4]rune
	if len(sequence) < 2 || len(sequence) > len(key) {
		return 0
	}
	copy(key[:], sequence)
	if lead, vowel, tail := key[0]-firstLead, key[1]-firstVowel, key[2]-noTail; 0 <= lead && lead < leads && 0 <= vowel && vowel < vowels {
		switch syllable := firstSyllable + (lead*vowels+vowel)*tails; {
		case len(sequence) == 2:
			return syllable
		case len(sequence) == 3 && 0 < tail && tail < tails:
			return syllable + tail
		}
	}
	return tables().wholes[key]
}

// Ignorable reports whether r is default-ignorable, as Unicode derives that.
func (Data) Ignorable(r rune) bool {
	const softHyphen, next = 0xad, 0x34f
	if r < next {
		return r == softHyphen
	}
	annotation, hieroglyph := 0xfff9 <= r && r <= 0xfffb, 0x13430 <= r && r <= 0x1345f
	return unicode.In(r, unicode.Cf, unicode.Variation_Selector, unicode.Other_Default_Ignorable_Code_Point) &&
		!annotation && !hieroglyph && !unicode.Is(unicode.Prepended_Concatenation_Mark, r)
}

type lookUps struct {
	parts   map[rune]string
	classes map[rune]uint8
	wholes  map[[4]rune]rune
}

var (
	built     lookUps
	buildOnce sync.Once
)

// tables is no sync.OnceValue, which would be made at start-up, and so keep x/text's
// tables in every program.
func tables() *lookUps {
	buildOnce.Do(func() {
		built = lookUps{make(map[rune]string, 6000), make(map[rune]uint8, 1000), make(map[[4]rune]rune, 1000)}
		const planes01, supplement, supplementEnd = 0x20000, 0x2f800, 0x2fb00 // no others have any
		for r := rune(utf8.RuneSelf); r < supplementEnd; r++ {
			if r == planes01 {
				r = supplement
			}
			built.add(r)
		}
	})
	return &built
}

func (l *lookUps) add(r rune) {
	p := properties(norm.NFKD, r)
	parts := string(p.Decomposition())
	if parts == "" {
		if p.CCC() != 0 {
			l.classes[r] = p.CCC()
		}
		return
	}
	l.parts[r] = parts
	if norm.NFC.String(parts) == string(r) {
		var key [4]rune
		copy(key[:], []rune(parts))
		l.wholes[key] = r
	}
}
