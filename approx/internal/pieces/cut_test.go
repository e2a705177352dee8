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
		assert.Equal(t, c.want, cut([]byte(c.pattern), 2, 0, c.alphabet, 3), c.name)
	}
}

func TestCutLeavesRoomForSwaps(t *testing.T) {
	plain := alphabet.Alphabet{Encoding: char.UTF8}
	assert.Equal(t, []piece{{[]byte("nece"), 5}, {[]byte("sary"), 0}}, cut([]byte("necessary"), 2, 1, plain, 3))
	assert.Equal(t, []piece{{[]byte("a"), 4}, {[]byte("c"), 2}, {[]byte("e"), 0}}, cut([]byte("aécde"), 3, 1, plain, 1))
	assert.Nil(t, cut([]byte("abcd"), 3, 1, plain, 1))
}
