package single

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/strmatch/strmatch/internal/sample"
)

// The results would be right without Two-Way, only quadratically late.
func TestGivesUpOnlyOnHostileText(t *testing.T) {
	gaveUp := func(pattern, text []byte) bool {
		s := New(pattern)
		s.Count(text)
		return s.fallback.Ready()
	}
	for _, text := range [][]byte{sample.Repeat("a", 100_000), sample.Repeat("abc", 100_000)} {
		assert.True(t, gaveUp(text[:4000], text))
	}
	r := sample.Rand(1)
	for _, text := range [][]byte{sample.Prose(r, 100_000), sample.Uniform(r, "acgt", 100_000)} {
		assert.False(t, gaveUp(sample.Factor(r, text, 40), text))
	}
}
