package prefilter

import (
	"bytes"
	"fmt"
	"math/bits"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/testutil/guard"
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

var methods = []spec.Method{spec.Auto, spec.Teddy, spec.LowTeddy, spec.Rare, spec.Trigrams, spec.Grams, spec.Bloom}

// checkCandidates checks that the candidates are in order, and that every match is among
// them. It puts the text against a guard page on one side, and then on the other.
func checkCandidates(t *testing.T, g group, method spec.Method, text []byte) {
	t.Helper()
	var matches []int
	for pos := range len(text) + 1 {
		isAtPos := func(x []byte) bool {
			start := pos + g.offset(0, len(x))
			return start >= 0 && bytes.HasPrefix(text[start:], x)
		}
		if slices.ContainsFunc(g.patterns, isAtPos) {
			matches = append(matches, pos)
		}
	}

	s := New(g.patterns, g.back, g.folded, method)
	pages := guard.Bytes(t, len(text)+1)
	for _, guarded := range [][]byte{pages[:len(text)], pages[len(pages)-len(text):]} {
		for i, c := range text {
			guarded[i] = c
			if i%3 == 0 {
				guarded[i] = g.otherCase(c)
			}
		}
		got := candidates(&s, guarded, new(History))
		require.True(t, slices.IsSorted(got) && len(slices.Compact(slices.Clone(got))) == len(got), s.Name())
		for _, pos := range matches {
			if _, found := slices.BinarySearch(got, pos); !found {
				t.Fatalf("%s misses position %d of %q", s.Name(), pos, g.patterns)
			}
		}
	}
}

func TestEveryMatchIsACandidate(t *testing.T) {
	testkit.EachKernel(t, func(t *testing.T) {
		r := inputs.Rand(1)
		for round := range 8 * len(methods) {
			text := inputs.Uniform(r, "abcdefgh~ ", 2*minRareScan)
			g := group{patterns: make([][]byte, 1+r.IntN(40)), back: round%2 == 0, folded: round/2%2 == 0}
			shortest := 1 + r.IntN(12)
			for i := range g.patterns {
				g.patterns[i] = inputs.Factor(r, text, shortest+r.IntN(30))
			}
			checkCandidates(t, g, methods[round%len(methods)], text)
		}
	})
}

// FuzzCandidates plants the patterns in a long text, some gap apart.
func FuzzCandidates(f *testing.F) {
	f.Add("@home|a@b|~", "plain text ", uint16(1500), uint8(0))
	f.Add("q|aQ|Qb|~Q~", "xQ", uint16(1100), uint8(254))
	f.Add("quiz|\xffq|aqua", "ua", uint16(700), uint8(1))
	f.Add("a|bc|def|ghij|a long pattern|Q", "bcdeghi", uint16(3), uint8(3))
	f.Fuzz(func(t *testing.T, list, filler string, gap uint16, flags uint8) {
		g := group{back: flags&1 != 0, folded: flags&2 != 0}
		if g.folded {
			list = strings.ToLower(list)
		}
		distinct := slices.Compact(slices.Sorted(strings.SplitSeq(list[:min(len(list), 400)], "|")))
		g.patterns = view.Each(slices.DeleteFunc(distinct, func(x string) bool { return x == "" }))
		if len(g.patterns) == 0 || filler == "" {
			return
		}
		var text []byte
		for i := 0; len(text) < int(flags/4)*100+int(gap%4096); i++ {
			text = append(text, inputs.Repeat(filler, i*int(gap)%2500)...)
			text = append(text, g.patterns[i%len(g.patterns)]...)
		}
		for _, level := range simd.Levels() {
			restore := simd.Force(level)
			t.Cleanup(restore)
			for _, method := range []spec.Method{spec.Rare, spec.Trigrams} {
				checkCandidates(t, g, method, text)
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

func TestShortPatternsGetTrigramBucketsOfTheirOwn(t *testing.T) {
	patterns := make([]simd.Placed, 400)
	for i := range patterns {
		patterns[i].Bytes = make([]byte, trigramSpan)
	}
	for i := range 20 {
		patterns[i].Bytes = make([]byte, 3)
	}
	cutIntoBuckets(patterns)
	assert.NotEqual(t, patterns[0].Bucket, patterns[19].Bucket, "the few short ones fill several")
	assert.NotEqual(t, patterns[19].Bucket, patterns[20].Bucket)
}

func TestRareBytesSkipTheTextBetweenThem(t *testing.T) {
	useAVX2(t)
	s := New(words("@home @work"), false, false, spec.Auto)
	require.Equal(t, spec.Rare, s.method)

	// With a main prefilter that passes everything, the candidates show what it scanned.
	s.main = simd.NewTeddy([]int{0}, false)
	s.main.AllowAll(0, 1)
	text := inputs.Repeat("plain text ", 20_000)
	copy(text[5000:], "@h")
	copy(text[9000:], "@x") // no pattern has this neighbour
	assert.Equal(t, []int{5000}, candidates(&s, text, new(History)))

	var h History
	candidates(&s, inputs.Repeat("@ plain text", 15_000), &h)
	assert.Positive(t, h.pause, "bytes that prove to be common are given up")
}

func TestPaddedPatternsDoNotPassARunOfTheirPadding(t *testing.T) {
	useAVX2(t)
	var patterns [][]byte
	for i := range 2000 {
		patterns = append(patterns, fmt.Appendf(nil, "        %d", i))
	}
	s := New(patterns, false, false, spec.Auto)
	assert.Less(t, len(candidates(&s, inputs.Repeat(" ", 10_000), new(History))), 100)
}
