package engine

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/text/char"
	"github.com/strmatch/strmatch/internal/view"
)

// These tests count work. The tests of package approx check the results.

func compile(t *testing.T, o Options, k int, patterns ...string) *Plan {
	t.Helper()
	o.Alphabet.Encoding = char.UTF8
	p, err := Compile(view.Each(patterns), k, o)
	require.NoError(t, err)
	return &p
}

func workOf(p *Plan, text string, call func(*search)) work {
	s := p.newSearch([]byte(text))
	defer s.release()
	call(s)
	return s.work
}

func findFirst(s *search) { s.run(span{0, len(s.text)}, withStarts, func(Match) bool { return false }) }
func findAll(s *search)   { s.run(span{0, len(s.text)}, withStarts, func(Match) bool { return true }) }
func countAll(s *search) {
	s.run(span{0, len(s.text)}, withoutStarts, func(Match) bool { return true })
}
func findBest(s *search) { s.best(span{0, len(s.text)}) }

func random(seed uint64, alphabet string, n int) string {
	return string(sample.Uniform(sample.Rand(seed), alphabet, n))
}

func randomDNA(seed uint64, n int) string { return random(seed, "ACGT", n) }

func TestWorkIsOnlyForMatchesAskedFor(t *testing.T) {
	dna := randomDNA(1, 8000)
	run := strings.Repeat("A", 20000)
	for _, c := range []struct {
		name          string
		pattern, text string
		options       Options
		maxRereads    int
	}{
		{"every end", dna, dna + dna, Options{EveryEnd: true}, 1},
		// The first 800 candidates lie too near the start of the text to be matches.
		{"mismatches", run[:8000], run[:7999] + "C" + run, Options{Hamming: true}, 802},
		{"ties with one start", dna[:7300] + strings.Repeat("x", 700), dna, Options{}, 25},
		{"a tie at every offset", run[:7999] + "C", run, Options{}, 4},
	} {
		p := compile(t, c.options, 800, c.pattern)
		assert.LessOrEqual(t, workOf(p, c.text, findFirst).rereads, c.maxRereads, "Find, %s", c.name)
		assert.LessOrEqual(t, workOf(p, c.text, findBest).rereads, c.maxRereads, "Best, %s", c.name)
	}
}

func TestCountFindsNoStartsWithoutTies(t *testing.T) {
	p := compile(t, Options{}, 1, "necessary")
	text := strings.Repeat("a nesessary evil ", 100)
	assert.Equal(t, 100, workOf(p, text, findAll).rereads)
	assert.Zero(t, workOf(p, text, countAll).rereads)
}

func TestEarlyMatchEndsTheSearch(t *testing.T) {
	text := randomDNA(1, 1<<20)
	p := compile(t, Options{}, 8, text[100:140])
	assert.Equal(t, 1, workOf(p, text, findFirst).batches)
	assert.Equal(t, 1, workOf(p, text, findBest).batches, "nothing beats an exact match")
	assert.Less(t, workOf(p, text, findAll).batches, 20, "batches grow")
	assert.Equal(t, 1, workOf(p, text[:10_000], findAll).batches, "a short text is not split")
}

func TestRarePiecesSpareTheSweep(t *testing.T) {
	text := randomDNA(1, 1<<20)
	w := workOf(compile(t, Options{}, 2, text[5000:5040]), text, findAll)
	assert.Zero(t, w.sweptBytes)
	assert.Less(t, w.verifiedBytes, 200)
}

func TestMostFalseHitsAreNotVerified(t *testing.T) {
	text := randomDNA(1, 1<<20)
	w := workOf(compile(t, Options{Method: ByPieces}, 2, randomDNA(2, 21)), text, findAll)
	assert.Greater(t, w.pieceHits, 100)
	assert.Less(t, w.verifiedBytes, w.pieceHits*21, "verifying a hit reads more than the pattern's length")
}

func TestCommonPiecesAreGivenUp(t *testing.T) {
	text := randomDNA(1, 2<<20)
	pattern := randomDNA(2, 40)
	forced := workOf(compile(t, Options{Method: ByPieces}, 8, pattern), text, findAll)
	chosen := workOf(compile(t, Options{}, 8, pattern), text, findAll)
	assert.Positive(t, chosen.pieceHits)
	assert.Less(t, chosen.pieceHits, forced.pieceHits/20)
	assert.Greater(t, chosen.sweptBytes, len(text)*9/10)
	assert.Less(t, chosen.verifiedBytes, len(text)/20)
}

func TestHopelessPiecesAreNotTried(t *testing.T) {
	assert.Zero(t, workOf(compile(t, Options{}, 8, randomDNA(2, 32)), randomDNA(1, 1000), findAll).pieceHits)
}

func TestOneCommonPatternIsSweptAlone(t *testing.T) {
	text := randomDNA(1, 1<<20)
	var patterns []string
	for seed := range uint64(50) {
		patterns = append(patterns, random(seed, "acgt", 15))
	}
	patterns = append(patterns, "ACG"+"uvwxyz")
	w := workOf(compile(t, Options{}, 2, patterns...), text, findAll)
	assert.Greater(t, w.sweptBytes, len(text)/2)
	assert.LessOrEqual(t, w.sweptBytes, len(text))
}

func TestLanesServeForLargeK(t *testing.T) {
	text := randomDNA(1, 1<<20)
	for _, k := range []int{32, 100, 250} {
		w := workOf(compile(t, Options{}, k, randomDNA(2, 4*k)), text, findAll)
		assert.Less(t, w.verifiedBytes, len(text)/5, "k = %d", k)
	}
}

// The start of the pattern suggests a large alphabet, but the text and the end of the pattern
// have only two letters. So the first suffixes match nearly everywhere.
func TestSuffixesGrowUntilSelective(t *testing.T) {
	text := random(1, "ab", 2<<20)
	w := workOf(compile(t, Options{}, 20, random(2, "cdefghijklmnop", 500)+random(3, "ab", 150)), text, findAll)
	assert.Less(t, w.verifiedBytes, len(text)/10)
}

func TestLongDNAIsSampled(t *testing.T) {
	text := randomDNA(1, 1<<20)
	for _, m := range []int{330, 1000} {
		w := workOf(compile(t, Options{}, 32, text[500_000:][:m]), text, findAll)
		assert.Equal(t, len(text), w.sampledBytes)
		assert.Zero(t, w.pieceHits+w.sweptBytes)
		assert.Less(t, w.verifiedBytes, len(text)/50)
	}
}

// Every sample of the text is a hit, though the pattern is nowhere near.
func TestCommonSamplesAreGivenUp(t *testing.T) {
	text := strings.Repeat("A", 4<<20)
	w := workOf(compile(t, Options{}, 32, text[:10]+randomDNA(1, 990)), text, findAll)
	assert.Positive(t, w.sampledBytes)
	assert.Less(t, w.sampledBytes, len(text)/4)
	assert.Less(t, w.verifiedBytes, len(text)/100)
}

func TestQuickRejectOfShortTexts(t *testing.T) {
	p := compile(t, Options{}, 1, "necessary")
	assert.True(t, p.quickReject([]byte("necessa")), "too short")
	assert.True(t, p.quickReject([]byte("a line with neither half of the word")))
	assert.False(t, p.quickReject([]byte("a line with a necessity")))
}

func TestFirstBatchRepaysALongWarmUp(t *testing.T) {
	assert.Equal(t, 1, workOf(compile(t, Options{}, 250, randomDNA(2, 1000)), randomDNA(1, 100_000), findAll).batches)
}

func TestShortTextIsNotSwept(t *testing.T) {
	assert.Zero(t, workOf(compile(t, Options{}, 8, randomDNA(2, 32)), randomDNA(1, 100), findAll).sweptBytes)
}

// A text on which every prefilter fails must still be read only about once.
func TestVerifyingIsLinear(t *testing.T) {
	text := strings.Repeat("a", 300_000)
	for _, method := range []Method{Cheapest, BySamples, ByPieces, ByLanes} {
		p := compile(t, Options{Method: method}, 3, "bbbb"+text[:3000])
		assert.Less(t, workOf(p, text, findAll).verifiedBytes, 2*len(text), "method %d", method)
	}
}

func TestDenseMatchesNeedBoundedMemory(t *testing.T) {
	p := compile(t, Options{EveryEnd: true}, 1, slices.Repeat([]string{"aaa"}, 20)...)
	workOf(p, strings.Repeat("-", 300_000)+strings.Repeat("a", 100_000), func(s *search) {
		countAll(s)
		assert.Less(t, cap(s.candidates), 100_000)
		assert.Less(t, cap(s.ends), 50_000)
	})
}

func TestLargePlanHasItsOwnPool(t *testing.T) {
	assert.Same(t, &sharedPool, compile(t, Options{}, 1, "small").pool())
	assert.NotSame(t, &sharedPool, compile(t, Options{}, 1, strings.Repeat("long", 5000)).pool())
	assert.NotSame(t, &sharedPool, compile(t, Options{}, 1, slices.Repeat([]string{"many"}, 5000)...).pool())
}

func TestBackOff(t *testing.T) {
	var b backOff
	var attempts []int
	for turn := range 50 {
		if !b.skipsTurn() {
			attempts = append(attempts, turn)
			b.fail()
		}
	}
	assert.Equal(t, []int{0, 2, 6, 14, 30, 46}, attempts)
}
