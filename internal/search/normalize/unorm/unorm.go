// Package unorm provides the data behind Unicode's normal forms (annex 15), one character at
// a time and without allocating. The data come from golang.org/x/text, whose own API works on
// strings, and are copied into maps on first use.
//
// Nothing here runs at start-up, so the linker leaves the tables out of a program that never
// refers to [Data].
package unorm

import (
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Data implements spec.NormalForms.
type Data struct{}

// Decompose appends the full compatibility decomposition of r, which may be r itself.
func (Data) Decompose(to []rune, r rune) []rune {
	if firstSyllable <= r && r < firstSyllable+syllables {
		return appendJamo(to, r)
	}
	parts := loadTables().decompositions[r]
	if parts == "" {
		return append(to, r)
	}
	for _, part := range parts {
		to = append(to, part)
	}
	return to
}

// Class returns the canonical combining class of r, which must be decomposed already.
func (Data) Class(r rune) uint8 { return loadTables().classes[r] }

// Compose returns the one character whose canonical decomposition is runes, or 0 if there is
// no such character.
func (Data) Compose(runes []rune) rune {
	var key sequence
	if len(runes) < 2 || len(runes) > len(key) {
		return 0
	}
	if syllable := composeJamo(runes); syllable != 0 {
		return syllable
	}
	copy(key[:], runes)
	return loadTables().compositions[key]
}

// Ignorable reports whether r has the property Default_Ignorable_Code_Point. Package unicode
// has no table for it, so it is derived from other properties, as Unicode derives it.
func (Data) Ignorable(r rune) bool {
	const softHyphen, graphemeJoiner = 0xad, 0x34f // the first two
	if r < graphemeJoiner {
		return r == softHyphen
	}
	if !unicode.In(r, unicode.Cf, unicode.Variation_Selector, unicode.Other_Default_Ignorable_Code_Point) {
		return false
	}
	// These format characters are excepted, because they should be visible.
	isAnnotation := 0xfff9 <= r && r <= 0xfffb
	isHieroglyphControl := 0x13430 <= r && r <= 0x1345f
	return !isAnnotation && !isHieroglyphControl && !unicode.Is(unicode.Prepended_Concatenation_Mark, r)
}

// Hangul syllables are not in the tables. They are numbered by their parts, called jamo: a
// leading consonant, a vowel, and a trailing consonant, which is number 0 if there is none.
const (
	firstSyllable = 0xac00
	firstLeading  = 0x1100
	firstVowel    = 0x1161
	noTrailing    = 0x11a7

	leadings  = 19
	vowels    = 21
	trailings = 28
	syllables = leadings * vowels * trailings
)

// appendJamo appends the parts of a Hangul syllable.
func appendJamo(to []rune, syllable rune) []rune {
	number := syllable - firstSyllable
	to = append(to, firstLeading+number/trailings/vowels, firstVowel+number/trailings%vowels)
	if trailing := number % trailings; trailing != 0 {
		to = append(to, noTrailing+trailing)
	}
	return to
}

// composeJamo returns the Hangul syllable that two or more runes make up, or 0.
func composeJamo(runes []rune) rune {
	leading := runes[0] - firstLeading
	vowel := runes[1] - firstVowel
	if leading < 0 || leading >= leadings || vowel < 0 || vowel >= vowels {
		return 0
	}
	syllable := firstSyllable + (leading*vowels+vowel)*trailings
	if len(runes) == 2 {
		return syllable
	}
	if trailing := runes[2] - noTrailing; len(runes) == 3 && 0 < trailing && trailing < trailings {
		return syllable + trailing
	}
	return 0
}

// A sequence is a canonical decomposition, padded with zeros. None has more than four runes.
type sequence [4]rune

// tables hold the characters that have an entry. The others are the great majority.
type tables struct {
	decompositions map[rune]string
	classes        map[rune]uint8
	compositions   map[sequence]rune
}

var (
	loaded   tables
	loadOnce sync.Once
)

// loadTables does not use sync.OnceValue. That would be called at start-up, and so would keep
// the tables of x/text in every program.
func loadTables() *tables {
	loadOnce.Do(func() {
		// The sizes are those of Unicode 15, rounded.
		loaded.decompositions = make(map[rune]string, 6000)
		loaded.classes = make(map[rune]uint8, 1000)
		loaded.compositions = make(map[sequence]rune, 1000)
		// Past the first two planes, only the supplement of compatibility ideographs has entries.
		loaded.addRange(utf8.RuneSelf, 0x20000)
		loaded.addRange(0x2f800, 0x2fb00)
	})
	return &loaded
}

// addRange adds the entries of the characters from first up to end.
func (t *tables) addRange(first, end rune) {
	for r := first; r < end; r++ {
		properties := norm.NFKD.PropertiesString(string(r))
		parts := string(properties.Decomposition())
		if parts == "" {
			if class := properties.CCC(); class != 0 {
				t.classes[r] = class
			}
			continue
		}
		t.decompositions[r] = parts
		if norm.NFC.String(parts) == string(r) {
			var key sequence
			copy(key[:], []rune(parts))
			t.compositions[key] = r
		}
	}
}
