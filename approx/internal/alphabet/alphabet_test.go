package alphabet

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/strmatch/strmatch/internal/text/char"
)

func TestMatching(t *testing.T) {
	for _, c := range []struct {
		alphabet Alphabet
		c        rune
		want     string
	}{
		{Alphabet{Encoding: char.UTF8}, 'k', "k"},
		{Alphabet{Encoding: char.UTF8, IgnoreCase: true}, 'k', "Kk\u212a"}, // the Kelvin sign
		{Alphabet{Encoding: char.Bytes, IgnoreCase: true}, 'k', "Kk"},
		{Alphabet{Encoding: char.UTF8, DNA: true}, 't', "TUtu"},
		{Alphabet{Encoding: char.UTF8, DNA: true}, 'R', "AGRagr"},
	} {
		assert.Equal(t, c.want, string(slices.Sorted(c.alphabet.Matching(c.c))))
	}
}

func TestStepsDecodeOnlyWhereNeeded(t *testing.T) {
	a, text := Alphabet{Encoding: char.UTF8}, []byte("un café noir")
	for _, c := range []struct {
		from, runes, want int
		quick             bool
	}{
		{0, 6, 6, true}, {0, 7, 8, false}, {9, 100, 13, true},
		{13, -5, 8, true}, {13, -6, 6, false}, {2, -100, 0, true},
	} {
		if c.runes > 0 {
			assert.Equal(t, c.want, a.Forward(text, c.from, c.runes))
		} else {
			assert.Equal(t, c.want, a.Back(text, c.from, -c.runes))
		}
		_, quick := a.quickStep(text, c.from, c.runes)
		assert.Equal(t, c.quick, quick, "%+v", c)
	}
}
