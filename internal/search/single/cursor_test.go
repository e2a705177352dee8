package single

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/search/window"
	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/testutil/sample"
)

// afterSearch returns a Cursor that has searched the whole text.
func afterSearch(pattern, text []byte) *Cursor {
	c := new(Cursor)
	p := newPattern(pattern)
	c.Start(&p, spec.Boundaries{})
	c.Advance(window.Window{Text: text}, new(spec.Sink))
	return c
}

// The results would be right without Two-Way, only quadratically late.
func TestGivesUpOnlyOnHostileText(t *testing.T) {
	gaveUp := func(pattern, text []byte) bool { return afterSearch(pattern, text).fallback.Ready() }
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
	p := Compile(text[:4000], false)
	sink := new(spec.Sink)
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

func TestBudget(t *testing.T) {
	const patternLen = 1000
	var b budget
	b.spend(patternLen)
	b.spend(patternLen)
	assert.False(t, b.exhausted(patternLen), "two whole comparisons are always allowed")

	for range 10 {
		b.spend(patternLen)
	}
	assert.True(t, b.exhausted(patternLen))
	b.earn(10 * patternLen)
	assert.False(t, b.exhausted(patternLen), "advancing pays for comparing")

	b.startFallback(patternLen)
	b.advanceFallback(4 * patternLen)
	assert.True(t, b.inFallback(), "Two-Way runs for several times the pattern's length")
	b.advanceFallback(100 * patternLen)
	assert.False(t, b.inFallback())
}

func TestProbesAdaptToTheText(t *testing.T) {
	r := sample.Rand(1)
	dna := sample.Uniform(r, "acgt", 100_000)
	pattern := sample.Factor(r, dna, 20)

	c := afterSearch(pattern, dna)
	assert.Greater(t, c.probes.current().Len(), firstProbes, "a small alphabet needs more probes")
	_, hasPairs := simd.NewPairs(pattern)
	assert.Equal(t, hasPairs, c.probes.usesPairs())

	c = afterSearch(pattern, slices.Concat(dna, make([]byte, 5*probeLifetime)))
	assert.Equal(t, minProbes, c.probes.current().Len(), "they go when the text changes")
}

func TestARarePatternSoonLosesAProbe(t *testing.T) {
	pattern := []byte("quiz")
	assert.Equal(t, minProbes, afterSearch(pattern, sample.Repeat("plain text ", 200_000)).probes.current().Len())
	assert.Equal(t, firstProbes, afterSearch(pattern, sample.Repeat("plain text ", 3000)).probes.current().Len())
}

func TestNoMatchIsLostWhereAProbeIsDropped(t *testing.T) {
	for _, pattern := range []string{"qz", "quz", "a long quiz"} {
		for at := firstLifetime - 20; at < firstLifetime+2*simd.BlockSize; at++ {
			text := make([]byte, 2*firstLifetime)[at%7:]
			copy(text[at:], pattern)
			copy(text[len(text)-len(pattern):], pattern)
			p := Compile([]byte(pattern), false)
			assert.Equal(t, 2, p.Count(text), "%q at %d", pattern, at)
		}
	}
}

func TestALongScanEndsAtACacheLine(t *testing.T) {
	text := make([]byte, 100_000)
	p := probes{bytes: chooseProbes([]byte("a quiz")), life: 1}
	for from := range 100 {
		end := p.scanEnd(text, from, len(text))
		assert.Greater(t, end, from)
		assert.Zero(t, simd.Misalignment(text, end+p.bytes.Offsets()[0]))
	}
}

func TestAPatternThatIsProbedWholeIsNotVerified(t *testing.T) {
	c := afterSearch([]byte("the"), sample.Repeat("the ", 10_000))
	assert.Zero(t, c.budget)

	c = afterSearch([]byte("which"), sample.Repeat("which is the one to be found? ", 100_000))
	assert.Equal(t, len("which"), c.probes.current().Len(), "a common pattern comes to be probed whole")
}

// Counted one by one, these matches would take centuries.
func TestARunIsCountedAtOnce(t *testing.T) {
	const last = math.MaxInt / 4
	for leftmost, want := range map[bool]int{false: last + 1, true: last/2 + 1} {
		p := Compile([]byte("aa"), leftmost)
		var c Cursor
		c.Start(&p, spec.Boundaries{})
		var counter spec.Sink
		c.reportRun(0, last, 1, &counter)
		assert.Equal(t, want, counter.N)
	}
}
