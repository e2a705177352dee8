package single

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/search/window"
	"github.com/strmatch/strmatch/internal/testutil/sample"
)

// The results would be right without Two-Way, only quadratically late.
func TestGivesUpOnlyOnHostileText(t *testing.T) {
	gaveUp := func(pattern, text []byte) bool {
		var c Cursor
		p := New(pattern)
		c.Start(&p, spec.Boundaries{})
		c.Advance(window.Window{Text: text}, new(spec.Sink))
		return c.fallback.Ready()
	}
	for _, text := range [][]byte{sample.Repeat("a", 100_000), sample.Repeat("abc", 100_000)} {
		assert.True(t, gaveUp(text[:4000], text))
	}
	r := sample.Rand(1)
	for _, text := range [][]byte{sample.Prose(r, 100_000), sample.Uniform(r, "acgt", 100_000)} {
		assert.False(t, gaveUp(sample.Factor(r, text, 40), text))
	}
}

// Were the search to begin afresh at each window, each would cost the whole pattern.
func TestTinyWindowsStayWithTwoWay(t *testing.T) {
	text := sample.Repeat("a", 30_000)
	p, sink := Compile(text[:4000], false), new(spec.Sink)
	var c Cursor
	c.Start(&p, spec.Boundaries{})
	afresh := 0
	for end := 4000; end <= len(text); end++ {
		c.Advance(window.Window{Text: text[:end], Next: window.Pause}, sink)
		if c.at.Known < 3999 {
			afresh++
		}
	}
	assert.Equal(t, 26_001, sink.N)
	assert.Less(t, afresh, 10)
}
