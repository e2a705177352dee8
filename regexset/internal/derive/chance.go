package derive

import (
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/search/prefilter/rarity"
)

// These are guesses at shares of a text's positions. They only rank the choices of a search.
const (
	// No character is taken to be rarer than this, since some kind of text is full of it.
	leastFirstChance = 0.002
	// Characters are not independent: after the start of a word, the rest is likely. So each
	// later one has nextWeight times its usual chance, and at least leastNextChance.
	leastNextChance = 0.02
	nextWeight      = 2
	// A letter of an alphabet such as Cyrillic, in a text that is written in it.
	twoByteChance = 0.05
	// What the bytes outside ASCII add to a set that also has ASCII bytes.
	strayChance = 0.01
)

// literalChance estimates the share of a text's positions at which s ends.
func literalChance(s string) float64 {
	chance := 1.0
	least, weight := leastFirstChance, 1.0
	for _, r := range s {
		switch utf8.RuneLen(r) {
		case 1:
			chance *= max(weight*float64(rarity.Frequencies[r]), least)
		case 2:
			chance *= twoByteChance
		default:
			chance *= least
		}
		least, weight = leastNextChance, nextWeight
	}
	return chance
}

// Chance estimates the share of a text's bytes that are members of s.
func (s *ByteSet) Chance() float64 {
	var ascii, others float64
	for c, frequency := range &rarity.Frequencies {
		switch {
		case !s.Has(byte(c)):
		case c < utf8.RuneSelf:
			ascii += float64(frequency)
		default:
			others += float64(frequency)
		}
	}
	if ascii > 0 {
		others = min(others, strayChance)
	}
	return min(max(ascii+others, leastFirstChance), 1)
}
