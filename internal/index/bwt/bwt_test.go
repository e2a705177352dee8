package bwt

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch/internal/index/offsets"
	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
)

// transform returns the Burrows-Wheeler transform of a text that is not empty.
func transform(text []byte) (last []byte, primary int) {
	last = append(last, text[len(text)-1])
	for rank, offset := range offsets.SortedSuffixes(text, 256, false).Narrow {
		if offset == 0 {
			primary = rank + 1
		} else {
			last = append(last, text[offset-1])
		}
	}
	return last, primary
}

func TestInvertRestoresLongTexts(t *testing.T) {
	r := sample.Rand(1)
	for _, n := range []int{minCut - 1, minCut, minCut + stride - 1} {
		for _, text := range [][]byte{sample.Repeat("a", n), sample.Fibonacci(n), sample.Uniform(r, sample.AllBytes, n)} {
			require.True(t, bytes.Equal(text, Invert(transform(text))), n)
		}
	}
}

// Random letters are seldom a transform. Their links form several cycles, some with no cut.
func TestPiecesSpellWhatTheChainDoes(t *testing.T) {
	r := sample.Rand(2)
	for range 300 {
		last := sample.Uniform(r, "\x00a\xff", r.IntN(40*stride))
		for _, primary := range []int{0, len(last), r.IntN(len(last) + 1), len(last) / stride * stride} {
			want := make([]byte, len(last)+1)
			dummy := spellChain(want, makeLinks[uint32](last, primary))

			narrow, wide := make([]byte, len(want)), make([]byte, len(want))
			require.Equal(t, dummy, spellPieces(narrow, makeLinks[uint32](last, primary)))
			require.Equal(t, dummy, spellPieces(wide, makeLinks[uint64](last, primary)))
			require.True(t, bytes.Equal(want, narrow) && bytes.Equal(want, wide))
		}
	}
}

func TestLinksOfTheExample(t *testing.T) {
	want := []uint32{1<<8 | 'a', 5<<8 | 'n', 6<<8 | 'n', 4<<8 | 'b', 0, 2<<8 | 'a', 3<<8 | 'a'}
	assert.Equal(t, want, makeLinks[uint32]([]byte("annbaa"), 4))
}

// The transform of a run of one letter is that run, and its ranks fill a link to the top.
func TestInvertAtTheLimitOfNarrowLinks(t *testing.T) {
	if !testkit.Long() {
		t.Skip("it takes 32 MiB of text; run it with -long")
	}
	for _, n := range []int{maxNarrowRank, maxNarrowRank + 1} {
		run := bytes.Repeat([]byte{0xff}, n)
		assert.True(t, bytes.Equal(run, Invert(run, n)), n)
	}
}

// Only the lanes need memory besides the result and the links.
func TestLongChainsAreCut(t *testing.T) {
	run := sample.Repeat("a", minCut)
	assert.Greater(t, testing.AllocsPerRun(1, func() { Invert(run, len(run)) }), float64(laneCount))
}
