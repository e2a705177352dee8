package prefilter

import (
	"bytes"
	"math/bits"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/simd"
	inputs "github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
	"github.com/strmatch/strmatch/internal/view"
)

func words(list string) [][]byte { return view.Each(strings.Fields(list)) }

// candidates scans a whole text.
func candidates(s *Scanner, text []byte, h *History) (all []int) {
	var hits [32]simd.Hit
	for pos := 0; pos <= len(text); {
		var n int
		pos, n = s.Scan(text, pos, len(text)+1, hits[:], h)
		for _, hit := range hits[:n] {
			for mask := hit.Mask; mask != 0; mask &= mask - 1 {
				all = append(all, hit.Pos+bits.TrailingZeros64(mask))
			}
		}
	}
	return all
}

// useAVX2 is for the tests of choices that depend on the costs of one level.
func useAVX2(t *testing.T) {
	if !slices.Contains(simd.Levels(), simd.AVX2) {
		t.Skip("needs AVX2")
	}
	t.Cleanup(simd.Force(simd.AVX2))
}

func TestEveryMatchIsACandidate(t *testing.T) {
	methods := []spec.Method{spec.Auto, spec.Teddy, spec.LowTeddy, spec.Rare, spec.Trigrams, spec.Grams, spec.Bloom}
	testkit.EachKernel(t, func(t *testing.T) {
		r := inputs.Rand(1)
		for round := range 8 * len(methods) {
			back := round%2 == 0
			folded := round/2%2 == 0
			text := inputs.Uniform(r, "abcdefgh~ ", 2*minRareScan)
			patterns := make([][]byte, 1+r.IntN(40))
			shortest := 1 + r.IntN(12)
			for i := range patterns {
				patterns[i] = inputs.Factor(r, text, shortest+r.IntN(30))
			}
			searched := text
			if folded {
				searched = bytes.ToUpper(text)
			}
			s := New(patterns, back, folded, methods[round%len(methods)])
			got := candidates(&s, searched, new(History))
			for pos := range len(text) + 1 {
				matches := func(x []byte) bool {
					if back {
						return bytes.HasSuffix(text[:pos], x)
					}
					return bytes.HasPrefix(text[pos:], x)
				}
				if slices.ContainsFunc(patterns, matches) {
					_, found := slices.BinarySearch(got, pos)
					require.True(t, found, "%s misses position %d in round %d", s.Name(), pos, round)
				}
			}
		}
	})
}

func TestAFewWordsGetALowTeddyWithoutASample(t *testing.T) {
	useAVX2(t)
	patterns := words("timeout refused panic fatal denied")
	var s Scanner
	allocations := testing.AllocsPerRun(1, func() { s = New(patterns, false, false, spec.Auto) })
	assert.Equal(t, spec.LowTeddy, s.method)
	assert.LessOrEqual(t, allocations, 4.0)
}

func TestRefiningBucketsCutsFalsePositives(t *testing.T) {
	g := group{}.with(words("all are ask bat big can cow did eat far fun get hat ink job key law man old put"))
	text := inputs.Uniform(inputs.Rand(1), "abcdefghijklmnopqrstuvwxyz", 100_000)
	count := func(buckets []uint8) int {
		s := Scanner{main: g.buildTeddy(buckets, []int{0, 1, 2}, spec.LowTeddy)}
		return len(candidates(&s, text, nil))
	}
	refined := g.assignBuckets(3)
	evenCut := make([]uint8, len(refined))
	for i := range evenCut {
		evenCut[i] = uint8(i * simd.Buckets / len(evenCut))
	}
	assert.Less(t, count(refined), count(evenCut))
}

func TestAFewShortPatternsGetAPrefilterOfTheirOwn(t *testing.T) {
	useAVX2(t)
	r := inputs.Rand(1)
	patterns := words("~ qz xxx")
	for range 1000 {
		patterns = append(patterns, inputs.Uniform(r, "acgt", 20))
	}
	s := New(patterns, false, false, spec.Auto)
	text := inputs.Uniform(r, "acgt", 10_000)
	assert.Less(t, len(candidates(&s, text, nil)), len(text)/100)
	assert.Contains(t, candidates(&s, append(text, "qz"...), nil), len(text))
}

func TestRareBytesSkipTheTextBetweenThem(t *testing.T) {
	useAVX2(t)
	s := New(words("@in @at @on @to @the @and @one @are @not @ten @sea"), false, false, spec.Auto)
	require.Equal(t, spec.Rare, s.method)

	// With a main prefilter that passes everything, the candidates show what it scanned.
	s.main = simd.NewTeddy([]int{0}, false)
	s.main.AllowAll(0, 1)
	text := inputs.Repeat("plain text ", 20_000)
	text[5000] = '@'
	assert.Equal(t, []int{5000}, candidates(&s, text, new(History)))

	var h History
	candidates(&s, inputs.Repeat("@ plain text", 5000), &h)
	assert.Positive(t, h.pause, "bytes that prove to be common are given up")
}
