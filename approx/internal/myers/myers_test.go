package myers

import (
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch/approx/internal/alphabet"
	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/text/char"
)

// The tests of package approx compare the results with a plain table. These tests show the
// ideas, and notice if a shortcut is no longer taken.

func compile(t *testing.T, pattern string) *Pattern {
	t.Helper()
	p, ok := Compile([]rune(pattern), alphabet.Alphabet{Encoding: char.UTF8}, false, math.MaxInt)
	require.True(t, ok)
	return &p
}

func TestTableOfThePackageComment(t *testing.T) {
	p, text := compile(t, "cat"), []byte("scant")
	var column Column
	assert.Equal(t, []End{{3, 3, 1}, {4, 4, 1}, {5, 5, 1}}, p.AppendEnds(nil, text, 0, 1, &column))
	assert.Equal(t, 1, p.Start(text, 5, 1, &column))
	assert.Equal(t, NoStart, p.Start(text, 2, 1, &column))
	assert.Equal(t, 1, p.Mismatches(text, 4, 1))
	assert.Empty(t, column.active, "a pattern of one block needs no Column")
}

func TestCutOffLeavesOutLowerBlocks(t *testing.T) {
	r := sample.Rand(1)
	p := compile(t, string(sample.Uniform(r, "ACGT", 6400)))
	var column Column
	assert.Empty(t, p.AppendEnds(nil, sample.Uniform(r, "ACGT", 10000), 0, 10, &column))
	assert.LessOrEqual(t, len(column.active), 2)
}

func TestLoneFirstBlockStaysInRegisters(t *testing.T) {
	r := sample.Rand(3)
	var column Column
	compile(t, string(sample.Uniform(r, "ACGT", 200))).AppendEnds(nil, sample.Uniform(r, "ACGT", 1000), 0, 10, &column)
	assert.Greater(t, column.firstOnlyBytes, 900)
}

func TestHintsSettleMostRunes(t *testing.T) {
	p := compile(t, "да\u0534")
	assert.EqualValues(t, 1, *p.hints.of('а'))
	assert.Zero(t, *p.hints.of('я'))
	assert.EqualValues(t, noHint, *p.hints.of('д'), "U+0534 has the same low bits")
	assert.Equal(t, []int{1, 2, 3, 0, 0}, []int{p.class('а'), p.class('д'), p.class(0x534), p.class('я'), p.class(0x530)})
}

func TestStartComputesOnlyABand(t *testing.T) {
	text := sample.Uniform(sample.Rand(2), "ACGT", 7000)
	var column Column
	assert.Equal(t, 600, compile(t, string(text[600:])).Start(text, len(text), 10, &column))
	assert.LessOrEqual(t, len(column.active)-column.dropped, 2)
}

func TestQuickReject(t *testing.T) {
	p := compile(t, "necessary")
	assert.True(t, p.QuickReject([]byte(" necklaces "), 1, 1))
	assert.False(t, p.QuickReject([]byte(" necssary  "), 1, 1))
	assert.False(t, p.QuickReject([]byte(" necklacés "), 1, 1), "it judges only ASCII")
}

func TestDistanceShortcuts(t *testing.T) {
	long := strings.Repeat("0123456789", 100)
	for _, c := range []struct {
		name, a, b       string
		distance, strips int
	}{
		{"short words", "kitten", "sitting", 3, 0},
		{"common prefix and suffix", long + "é" + long, long + "è" + long, 1, 1},
		{"no shortcut", "a" + long + "a", "b" + long + "b", 2, 16},
	} {
		d, strips := distance([]byte(c.a), []byte(c.b))
		assert.Equal(t, c.distance, d, c.name)
		assert.Equal(t, c.strips, strips, c.name)
	}
}
