package pieces

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/strmatch/strmatch/approx/internal/alphabet"
	"github.com/strmatch/strmatch/internal/text/char"
)

func TestCut(t *testing.T) {
	plain := alphabet.Alphabet{Encoding: char.UTF8}
	dna := alphabet.Alphabet{Encoding: char.UTF8, DNA: true}
	for _, c := range []struct {
		name, pattern string
		alphabet      alphabet.Alphabet
		want          []piece
	}{
		{"halves", "necessary", plain, []piece{{[]byte("nece"), 5}, {[]byte("ssary"), 0}}},
		{"runes", "éléments", plain, []piece{{[]byte("élém"), 4}, {[]byte("ents"), 0}}},
		{"spaces count for little", "        return", plain, []piece{{[]byte("        re"), 4}, {[]byte("turn"), 0}}},
		{"ambiguous codes", "ANcguNGATTAC", dna, []piece{{[]byte("CGT"), 7}, {[]byte("GATTAC"), 0}}},
		{"too short", "hello", plain, nil},
	} {
		assert.Equal(t, c.want, cut([]byte(c.pattern), 2, c.alphabet, 3), c.name)
	}
}
