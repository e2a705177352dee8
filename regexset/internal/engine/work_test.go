package engine

import (
	"bytes"
	"fmt"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/search/meter"
	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
)

func newEngine(opts Options, sources ...string) *Engine { return strmatch.Must(New(sources, opts)) }

// workOf returns the work of finding which expressions match text.
func workOf(e *Engine, text []byte) meter.Counts {
	return meter.During(func() { e.AppendMatching(nil, text) })
}

func TestOnlyWindowsAreRead(t *testing.T) {
	filler := sample.Prose(sample.Rand(1), 20_000)
	text := slices.Concat(filler, []byte(" token 123-4567 "), filler, []byte(" token 123-4567 "), filler)
	for _, source := range []string{
		`token\d`,
		`(?s).{9}token.\d{9}`, // bounded only by length
		`\d[a-z]*token\w*!`,   // bounded only by its bytes
		`(?s).*token\d.*`,     // bounded once it is trimmed
		`\d{3}\W\d{5}`,        // no literal, but a shape
		`^\w*token\d`,         // anchored
	} {
		for _, sources := range [][]string{{source}, {source, "absent", "missing"}} {
			work := workOf(newEngine(Options{CacheSize: ampleCache}, sources...), text)
			assert.Less(t, work[meter.DFABytes], int64(500), sources)
			assert.Zero(t, work[meter.RegexpBytes], sources)
		}
	}
}

func TestEveryClauseIsRequired(t *testing.T) {
	// With fewer expressions, step 1 would give up on such dense literals.
	sources := append(slices.Repeat([]string{"absent"}, 100), `(?s)firstword.*secondword`)
	e := newEngine(Options{ampleCache, FilterAll}, sources...)
	for _, unit := range []string{"firstword ", "secondword "} {
		assert.Zero(t, workOf(e, sample.Repeat(unit, 100))[meter.DFABytes])
		assert.Zero(t, workOf(e, sample.Repeat(unit, 10_000))[meter.DFABytes])
	}
}

func TestOverlappingWindowsTakeLinearTime(t *testing.T) {
	text := sample.Repeat("key", 60_000)
	for _, source := range []string{`key\w*\W`, `\W\w*key`, `(?s)..key.{0,100}\W`, `(?s)\W.{0,300}key`, `\w{50}key\W`} {
		for _, route := range []Route{FilterAll, SkipAll} {
			sources := append(slices.Repeat([]string{"absent"}, 200), source) // so that step 1 does not give up
			work := workOf(newEngine(Options{ampleCache, route}, sources...), text)
			assert.LessOrEqual(t, work[meter.DFABytes], int64(3*len(text)), source)
			assert.Zero(t, work[meter.RegexpBytes], source)
		}
	}
}

func TestSearchStopsOnceItKnows(t *testing.T) {
	text := append([]byte("first1 "), sample.Repeat("second ", 50_000)...)
	e := newEngine(Options{ampleCache, FilterAll}, `first\d`, `second\W\W`)
	assert.Less(t, meter.During(func() { e.Match(text) })[meter.DFABytes], int64(100))
	assert.Less(t, meter.During(func() { e.First(text) })[meter.DFABytes], int64(100))
}

func TestLeadingExpressionsNeedNoPass(t *testing.T) {
	text := sample.Prose(sample.Rand(1), 10_000)
	anchored := newEngine(Options{CacheSize: ampleCache}, `^first`, `^second`, `^third`, `^fourth`)
	assert.Zero(t, workOf(anchored, text)[meter.Cursors])

	e := newEngine(Options{CacheSize: ampleCache}, `^first`, `(?s).`, `third`, `fourth`)
	assert.Zero(t, meter.During(func() { e.First(text) })[meter.Cursors])
	assert.Positive(t, workOf(e, text)[meter.Cursors])
}

func TestFewSingleBytesStayOutOfTheFilter(t *testing.T) {
	few := []string{`\w@`, `first`, `second`, `third`}
	assert.NotContains(t, newEngine(Options{}, few...).filter.literals, "@")
	many := append([]string{`\D@`, `\W@`, `\S@`, `.@`}, few...)
	assert.Contains(t, newEngine(Options{}, many...).filter.literals, "@")
}

func TestShortTextsNeedNoStateForEachCount(t *testing.T) {
	e := newEngine(Options{CacheSize: ampleCache}, `a.{0,100}b.{0,200}c`)
	work := meter.During(func() {
		for text := range slices.Chunk(sample.Prose(sample.Rand(1), 10_000), 80) {
			answerOf(e, text)
		}
	})
	assert.Less(t, work[meter.DFATransitions], int64(200))
}

func TestPassGivesUpOnDenseLiterals(t *testing.T) {
	sources := []string{`Z9b`, `aaaa`, `^aab`, `aaaaa`, `aaaZ`, `aaaaaa`, `\W`}
	e := newEngine(Options{CacheSize: ampleCache}, sources...)
	work := workOf(e, sample.Repeat("a", 1<<20))
	assert.Less(t, work[meter.Scans]+work[meter.VerifiedBytes]+work[meter.AutomatonBytes], int64(100_000))
	check(t, sources, append(sample.Repeat("a", 2000), "Z9b"...), append(sample.Repeat("a", 400), "Z!"...))
}

func TestCrowdReadsShortTextsTogether(t *testing.T) {
	sources := []string{`\W{4}`, `literal`, `\w\s\w{9}`, `[a-m]{5}`, `\s.{0,20}\s\s`, `\w\W\W`, `\S\s\d`}
	e := newEngine(Options{CacheSize: ampleCache}, sources...)
	work := workOf(e, []byte("the quick brown fox"))
	assert.Positive(t, work[meter.LaneBytes])
	assert.Zero(t, work[meter.DFABytes])
	check(t, sources, []byte("a literal, abcde"), []byte(" 0123456789012345678901234  1"), []byte("é 1"), nil)
}

func TestLiteralNeedsNoDFA(t *testing.T) {
	e := newEngine(Options{CacheSize: ampleCache}, `(ключ)`)
	assert.Zero(t, meter.During(func() { answerOf(e, []byte("a ключ")) })[meter.DFABytes])
}

func TestRarePrefixIsFoundAlone(t *testing.T) {
	s := newEngine(Options{}, `https?://`).existsMatcher(0).skipping()
	assert.IsType(t, &strmatch.Finder{}, s.literals)
}

func TestRareFirstByteIsScannedForAlone(t *testing.T) {
	if simd.Active() == simd.Portable {
		t.Skip("this CPU has no kernels")
	}
	e := newEngine(Options{CacheSize: ampleCache}, `h(?:ttp|ost)s?:`)
	assert.Zero(t, workOf(e, sample.Repeat("текст ", 10*maxDebt))[meter.Scans])
	assert.Positive(t, workOf(e, sample.Repeat("the text ", 10*maxDebt))[meter.Scans])
}

// exploding has a DFA of a million states, and does not match a text of a and b.
const exploding = `a[ab]{20}[^ab]`

func TestThrashingDFAGivesUp(t *testing.T) {
	text := sample.Uniform(sample.Rand(1), "ab", 400_000)
	for _, size := range []int{50, len(text)} {
		e := newEngine(Options{ampleCache, DFAOnly}, exploding)
		work := meter.During(func() {
			for piece := range slices.Chunk(text, size) {
				assert.False(t, e.Match(piece))
			}
		})
		assert.Less(t, work[meter.DFATransitions], int64(len(text)/20))
		assert.Positive(t, work[meter.RegexpBytes])

		// The DFA is used again once the texts are easier.
		easy := sample.Repeat("abb", 1000)
		e.Match(easy)
		assert.Zero(t, workOf(e, easy)[meter.RegexpBytes])
	}
}

func TestAllContinuesWhereDFAGaveUp(t *testing.T) {
	r := sample.Rand(1)
	var text []byte
	for range 100 {
		text = append(append(text, sample.Uniform(r, "ab", 200)...), '!')
	}
	check(t, []string{exploding, `[ab]{20}a[ab]*!`}, text)
}

func TestGoroutinesShareTheCache(t *testing.T) {
	const cacheSize = 64 << 10
	r := sample.Rand(1)
	var sources []string
	for i := range 20 {
		sources = append(sources, randomExpr(r), fmt.Sprintf(`a[ab]{%d}[^ab]`, i))
	}
	o := newOracle(sources)
	texts := make([][]byte, testkit.Effort(200, 20))
	wants := make([]answer, len(texts))
	for i := range texts {
		texts[i] = bytes.Join([][]byte{randomText(r, sources), sample.Uniform(r, "ab", 100)}, nil)
		wants[i] = o.answer(texts[i])
	}

	for _, size := range []int{tinyCache, cacheSize, ampleCache} {
		e := newEngine(Options{CacheSize: size}, sources...)
		var searchers sync.WaitGroup
		for seed := range uint64(8) {
			searchers.Add(1)
			go func() {
				defer searchers.Done()
				for _, i := range sample.Rand(seed).Perm(len(texts)) {
					got := answerOf(e, texts[i])
					assert.True(t, got.sameMatches(&wants[i]), "%q", texts[i])
					assert.LessOrEqual(t, e.CacheUsed(), size)
					for j, m := range got.All[:min(len(got.All), 20)] {
						assert.Equal(t, wants[i].Submatches[j], e.Submatches(texts[i], m))
					}
				}
			}()
		}
		searchers.Wait()
	}
}

func TestCacheSizeBoundsTheHeap(t *testing.T) {
	const cacheSize = 256 << 10
	text := sample.Uniform(sample.Rand(1), "ab", 3000)
	kept := func(size int) int {
		_, bytes := testkit.HeapKept(func() *Engine {
			e := newEngine(Options{size, DFAOnly}, slices.Repeat([]string{exploding}, 30)...)
			e.Match(text)
			return e
		})
		return bytes
	}
	assert.Greater(t, kept(ampleCache), 10*cacheSize)
	assert.Less(t, kept(cacheSize)-kept(0), cacheSize*5/4)
}
