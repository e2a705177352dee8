package strmatch_test

import (
	"bytes"
	"math"
	"math/bits"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
)

// These tests are the theorems of the textbook: each bound on all short inputs,
// and the input that reaches it.

func stats(m strmatch.Matcher, text []byte) strmatch.Stats { return must(strmatch.Measure(m, text)) }

func distinct(x []byte) int { return len(slices.Compact(slices.Sorted(slices.Values(x)))) }

func endingInB(m int) []byte { return append(sample.Repeat("a", m-1), 'b') }

// throughTheEnd counts the comparisons of a search that does not stop where the
// window no longer fits.
func throughTheEnd(m strmatch.Matcher, text []byte) (n int) {
	for step := range must(strmatch.Trace(m, slices.Concat(text, make([]byte, m.MaxLen())))) {
		if step.Kind == strmatch.StepCompare && step.Offset < len(text) {
			n++
		}
	}
	return n
}

func TestBoundsHoldOnShortInputs(t *testing.T) {
	t.Parallel()
	texts := slices.Collect(sample.Words("abc", testkit.Effort(6, 4)))
	for x := range sample.Words("abc", 4) {
		m := len(x)
		if m == 0 {
			continue
		}
		naive := strmatch.NewNaive(x)
		mp := strmatch.NewMorrisPratt(x)
		kmp := strmatch.NewKMP(x)
		simon := strmatch.NewSimon(x)
		automaton := must(strmatch.NewAutomaton(x))
		shiftAnd := strmatch.NewShiftAnd(x)
		aho := must(strmatch.NewAhoCorasick([][]byte{x}))
		boyerMoore := strmatch.NewBoyerMoore(x)
		horspool := strmatch.NewHorspool(x)
		twoWay := strmatch.NewTwoWay(x)
		bdm := strmatch.NewBDM(x)
		bndm := strmatch.NewBNDM(x)
		bom := strmatch.NewBOM(x)
		for _, text := range texts {
			n := len(text)
			if n < m {
				continue
			}
			mpStats := stats(mp, text)
			kmpStats := stats(kmp, text)
			simonStats := stats(simon, text)
			for bound, holds := range map[string]bool{
				"naive: m(n-m+1)":    stats(naive, text).Comparisons <= m*(n-m+1),
				"Morris-Pratt: 2n-1": throughTheEnd(mp, text) <= 2*n-1,
				"Morris-Pratt: 2n-m": mpStats.Comparisons <= 2*n-m && mpStats.Delay <= m,
				"KMP":                kmpStats.Comparisons <= mpStats.Comparisons,
				"KMP's delay":        kmpStats.Delay <= int(math.Log(float64(m+1))/math.Log(math.Phi)),
				"Simon":              simonStats.Comparisons <= kmpStats.Comparisons,
				"Simon's delay":      simonStats.Delay <= min(bits.Len(uint(m)), distinct(x)),
				"one step a letter":  stats(automaton, text).Comparisons == n && stats(shiftAnd, text).Comparisons == n,
				"Boyer-Moore: 3n":    stats(boyerMoore, text).Comparisons <= 3*n,
				"Horspool":           stats(horspool, text).Comparisons <= m*(n-m+1),
				"Two-Way: 2n-m":      stats(twoWay, text).Comparisons <= 2*n-m,
				"BNDM is BDM":        stats(bndm, text) == stats(bdm, text),
				"BOM":                stats(bom, text).Comparisons <= m*(n-m+1),
				"Aho-Corasick: 2n":   stats(aho, text).Comparisons <= 2*n,
			} {
				if !holds {
					t.Fatalf("%s fails for %s in %s", bound, x, text)
				}
			}
		}
	}
}

func TestComparisonBoundsAreReached(t *testing.T) {
	const n = 100
	text := sample.Repeat("a", n)
	assert.Equal(t, 2*n-1, throughTheEnd(strmatch.NewMorrisPratt("ab"), text))
	assert.Equal(t, 2*n-1, throughTheEnd(strmatch.NewKMP("ab"), text))
	for m := 2; m < 20; m++ {
		x := endingInB(m)
		assert.Equal(t, m*(n-m+1), stats(strmatch.NewNaive(x), text).Comparisons)
		assert.Equal(t, 2*n-m, stats(strmatch.NewMorrisPratt(x), text).Comparisons)
		assert.Equal(t, 2*n-m, stats(strmatch.NewKMP(x), text).Comparisons)
		assert.Equal(t, 2*m-3, strmatch.TableComparisons(x))
		assert.Equal(t, m*(n-m+1), stats(strmatch.NewBDM(text[:m]), text).Comparisons)
		assert.Equal(t, m*(n-m+1), stats(strmatch.NewBOM(text[:m]), text).Comparisons)
		assert.Equal(t, m*(n-m+1), stats(strmatch.NewHorspool(text[:m]), text).Comparisons)
		assert.Equal(t, n, stats(strmatch.NewBoyerMoore(text[:m]), text).Comparisons, "Galil's rule")
		assert.Equal(t, n/m, stats(strmatch.NewBoyerMoore(sample.Repeat("b", m)), text).Comparisons)
	}
}

func TestSizesOfTables(t *testing.T) {
	for x := range sample.Words("abc", testkit.Effort(9, 6)) {
		if m := len(x); m >= 2 && (strmatch.TableComparisons(x) > 2*m-3 || strmatch.NewSimon(x).Arrows() > 2*m || strmatch.NewBOM(x).Arrows() > 2*m-1) {
			t.Fatalf("%s: %d comparisons, %d arrows", x, strmatch.TableComparisons(x), strmatch.NewSimon(x).Arrows())
		}
	}
	assert.Equal(t, 2*9, strmatch.NewSimon("abbbbbbbb").Arrows())
	assert.Equal(t, 2*9-1, must(strmatch.NewSuffixAutomaton("abbbbbbbb")).States())
}

// worstDelay follows each prefix of x with a letter that x lacks.
func worstDelay(m strmatch.Matcher, x []byte) (delay int) {
	for i := range len(x) + 1 {
		delay = max(delay, stats(m, slices.Concat(x[:i], make([]byte, len(x)))).Delay)
	}
	return delay
}

func TestDelaysAreReached(t *testing.T) {
	for k, delay := range map[int]int{7: 5, 11: 9} {
		x := []byte(must(strmatch.FibonacciWord(k)))
		assert.Equal(t, delay, worstDelay(strmatch.NewKMP(x), x), "length %d", len(x))
		assert.Equal(t, 2, worstDelay(strmatch.NewSimon(x), x))
	}
	run := sample.Repeat("a", 30)
	assert.Equal(t, 30, worstDelay(strmatch.NewMorrisPratt(run), run))
	// a, ab, abac, abacabad: each has one more arrow from its last state but one.
	var border []byte
	for c := range byte(7) {
		x := append(slices.Clone(border), 'a'+c)
		assert.Equal(t, bits.Len(uint(len(x))), worstDelay(strmatch.NewSimon(x), x))
		border = slices.Concat(x, border)
	}
}

func TestAveragesOnUniformText(t *testing.T) {
	const n = 50_000
	r := sample.Rand(1)
	for _, alphabet := range []string{"abc", "acgt", sample.AllBytes} {
		text := sample.Uniform(r, alphabet, n)
		for _, m := range []int{16, 64, 1024} {
			x := sample.Factor(r, text, m)
			assert.LessOrEqual(t, stats(strmatch.NewNaive(x), text).Comparisons, 2*n)
			logM := math.Log(float64(m)) / math.Log(float64(len(alphabet)))
			backward := stats(strmatch.NewBDM(x), text)
			assert.Less(t, float64(backward.Comparisons), 1.5*n*(logM+1)/float64(m)+2*float64(m))
			assert.Equal(t, backward, stats(strmatch.NewBNDM(x), text))
			assert.Less(t, stats(strmatch.NewBOM(x), text).Comparisons, 2*backward.Comparisons)
		}
	}
}

func TestLinearBoundsOnHostileTexts(t *testing.T) {
	for _, m := range []int{5, 33, 200} {
		for _, c := range sample.Hostile(m, 3000) {
			assert.LessOrEqual(t, stats(strmatch.NewBoyerMoore(c.Pattern), c.Text).Comparisons, 3*len(c.Text))
			assert.LessOrEqual(t, stats(strmatch.NewTwoWay(c.Pattern), c.Text).Comparisons, 2*len(c.Text)-len(c.Pattern))
		}
	}
}

func TestMostOfProseIsSkipped(t *testing.T) {
	r := sample.Rand(1)
	text := sample.Prose(r, 50_000)
	for range 5 {
		x := sample.Factor(r, text, 64)
		for _, m := range []strmatch.Matcher{strmatch.NewBoyerMoore(x), strmatch.NewHorspool(x), strmatch.NewBNDM(x), strmatch.NewBOM(x)} {
			assert.Less(t, stats(m, text).Comparisons, len(text)/3, "%T", m)
		}
	}
}

// Any base makes these two collide modulo 2^64.
func TestKarpRabinOnThueMorse(t *testing.T) {
	x, y := []byte("a"), []byte("b")
	for range 11 {
		x, y = slices.Concat(x, y), slices.Concat(y, x)
	}
	text := bytes.Repeat(y, 8)
	got := stats(strmatch.NewKarpRabin(x), text)
	assert.Equal(t, len(text)-len(x)+1+len(x)*got.Matches, got.Comparisons, "only true matches are verified")
}

func TestFineAndWilf(t *testing.T) {
	gcd := func(p, q int) int {
		for q != 0 {
			p, q = q, p%q
		}
		return p
	}
	for x := range sample.Words("ab", testkit.Effort(13, 9)) {
		periods := strmatch.Periods(x)
		for _, p := range periods {
			for _, q := range periods {
				if p+q-gcd(p, q) <= len(x) && !slices.Contains(periods, gcd(p, q)) {
					t.Fatalf("%s has periods %d and %d, but not their gcd", x, p, q)
				}
			}
		}
	}
	// One letter fewer is not enough: 8 + 13 - 1 = 20.
	periods := strmatch.Periods(sample.Fibonacci(19))
	require.Subset(t, periods, []int{8, 13})
	assert.NotContains(t, periods, 1)
}
