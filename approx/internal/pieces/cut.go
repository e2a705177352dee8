package pieces

import (
	"math"
	"unicode"

	"github.com/strmatch/strmatch/approx/internal/alphabet"
)

type piece struct {
	text       []byte
	runesAfter int // in the pattern
}

// cut returns count pieces of pattern that are about equally rare, with spacing runes between
// each piece and the next. It returns nil if a piece would have fewer than minBytes.
func cut(pattern []byte, count, spacing int, a alphabet.Alphabet, minBytes int) []piece {
	runes := a.Append(nil, pattern)
	if len(runes) < count+(count-1)*spacing {
		return nil
	}
	var pieces []piece
	weightLeft := weightOf(runes)
	for later := count - 1; later >= 0; later-- {
		length := len(runes)
		if later > 0 {
			available := runes[:len(runes)-later*(spacing+1)] // each later piece needs a rune
			share := (weightLeft - later*spacing*letterWeight) / (later + 1)
			length = prefixOfWeight(available, share)
		}
		size := a.Forward(pattern, 0, length)
		p := piece{pattern[:size], len(runes) - length}
		if a.DNA {
			p = p.longestRunOfBases()
		}
		if len(p.text) < minBytes {
			return nil
		}
		pieces = append(pieces, p)

		used := min(length+spacing, len(runes))
		weightLeft -= weightOf(runes[:used])
		pattern = pattern[a.Forward(pattern, size, spacing):]
		runes = runes[used:]
	}
	return pieces
}

// expectedHitRate returns the hits for each byte of a random text that is made of the same
// bytes as the pieces. We assume that no text has a smaller alphabet than DNA has.
func expectedHitRate(pieces []piece) float64 {
	const dnaAlphabetSize = 4
	var seen [256]bool
	alphabetSize := 0
	for _, p := range pieces {
		for _, b := range p.text {
			if !seen[b] {
				seen[b] = true
				alphabetSize++
			}
		}
	}
	alphabetSize = max(alphabetSize, dnaAlphabetSize)
	rate := 0.0
	for _, p := range pieces {
		rate += math.Pow(float64(alphabetSize), -float64(len(p.text)))
	}
	return rate
}

// A rune's weight says how much rarer it makes a piece. Runs of spaces or punctuation, as in
// indented text, are nearly as common as their first runes. The values are guesses.
// Against pieces of equal length, they made a search for 100 runes of an indented English
// dictionary 1.6 times as fast, with k = 3.
const (
	letterWeight = 8
	otherWeight  = 5
	repeatWeight = 1 // of a rune that is not a letter, and repeats the previous rune
)

func weightAt(runes []rune, i int) int {
	switch {
	case unicode.IsLetter(runes[i]):
		return letterWeight
	case i > 0 && runes[i] == runes[i-1]:
		return repeatWeight
	}
	return otherWeight
}

func weightOf(runes []rune) (weight int) {
	for i := range runes {
		weight += weightAt(runes, i)
	}
	return weight
}

// prefixOfWeight returns the length of the prefix whose weight is nearest to want. The prefix
// has at least one rune.
func prefixOfWeight(runes []rune, want int) (length int) {
	for weight := 0; length < len(runes); length++ {
		next := weightAt(runes, length)
		if length > 0 && weight+next/2 >= want {
			break
		}
		weight += next
	}
	return length
}

// longestRunOfBases shortens a piece of DNA to its longest run of codes that each stand for
// a single base, because an exact search cannot look for a code such as N.
func (p piece) longestRunOfBases() piece {
	var longest piece
	bases := make([]byte, len(p.text))
	runStart := 0
	for i, code := range p.text {
		base, ok := alphabet.SingleBase(code)
		if !ok {
			runStart = i + 1
			continue
		}
		bases[i] = base
		if run := bases[runStart : i+1]; len(run) > len(longest.text) {
			longest = piece{run, p.runesAfter + len(p.text) - (i + 1)}
		}
	}
	return longest
}
