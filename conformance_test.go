package strmatch_test

import (
	"bytes"
	"errors"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
)

func eachAlgorithm(t *testing.T, f func(t *testing.T, a strmatch.Algorithm)) {
	for _, a := range strmatch.Algorithms() {
		t.Run(a.Name, func(t *testing.T) { f(t, a) })
	}
}

// conform checks a's matcher for pattern against Naive on each text.
func conform(t testkit.T, a strmatch.Algorithm, pattern []byte, texts ...[]byte) {
	t.Helper()
	m, err := a.New(pattern)
	if len(pattern) == 0 && errors.Is(err, strmatch.ErrEmptyPattern) {
		require.Nil(t, m)
		return
	}
	require.NoError(t, err)
	require.Equal(t, len(pattern), m.MaxLen())
	naive := strmatch.NewNaive(pattern)
	for _, text := range texts {
		checkMatcher(t, m, text, strmatch.FindAll(naive, text), string(pattern))
	}
}

// indexLoop lists the occurrences of pattern by way of bytes.Index.
func indexLoop(text, pattern []byte) (all []strmatch.Match) {
	for from := 0; from <= len(text); from++ {
		i := bytes.Index(text[from:], pattern)
		if i < 0 {
			break
		}
		from += i
		all = append(all, strmatch.Match{Start: from, End: from + len(pattern)})
	}
	return all
}

func TestNaiveAgreesWithBytesIndex(t *testing.T) {
	for pattern := range sample.Words("abc", 3) {
		for text := range sample.Words("abc", 6) {
			checkMatcher(t, strmatch.NewNaive(pattern), text, indexLoop(text, pattern), string(pattern))
		}
	}
	rapid.Check(t, func(t *rapid.T) {
		alphabet := drawAlphabet(t)
		pattern := drawWord(t, alphabet, 100)
		text := drawText(t, alphabet, pattern)
		checkMatcher(t, strmatch.NewNaive(pattern), text, indexLoop(text, pattern), string(pattern))
	})
}

func TestEveryShortPatternAndText(t *testing.T) {
	t.Parallel()
	eachAlgorithm(t, func(t *testing.T, a strmatch.Algorithm) {
		for _, c := range []struct {
			alphabet string
			m, n     int
		}{{"ab", 6, testkit.Effort(10, 7)}, {"abc", 4, testkit.Effort(6, 4)}} {
			texts := slices.Collect(sample.Words(c.alphabet, c.n))
			for pattern := range sample.Words(c.alphabet, c.m) {
				conform(t, a, pattern, texts...)
			}
		}
	})
}

func TestRandomPatterns(t *testing.T) {
	eachAlgorithm(t, func(t *testing.T, a strmatch.Algorithm) {
		rapid.Check(t, func(t *rapid.T) {
			alphabet := drawAlphabet(t)
			pattern := bytes.Repeat(drawWord(t, alphabet, 40), rapid.IntRange(1, 5).Draw(t, "power"))
			conform(t, a, pattern, drawText(t, alphabet, pattern))
		})
	})
}

func TestEveryByteValue(t *testing.T) {
	text := []byte(sample.AllBytes + sample.AllBytes)
	eachAlgorithm(t, func(t *testing.T, a strmatch.Algorithm) {
		for c := range 256 {
			conform(t, a, text[c:c+1], text)
			conform(t, a, text[c:c+3], text)
		}
		conform(t, a, text[100:400], text)
	})
}

func TestLengthsAroundWordSizes(t *testing.T) {
	eachAlgorithm(t, func(t *testing.T, a strmatch.Algorithm) {
		r := sample.Rand(1)
		for _, size := range []int{32, 64, 128, 256} {
			for m := size - 2; m <= size+2; m++ {
				// One near miss for each letter, between two matches.
				pattern := sample.Uniform(r, "ab", m)
				text := bytes.Repeat(pattern, m+2)
				for i := range m {
					text[(i+1)*m+i] ^= 'a' ^ 'b'
				}
				conform(t, a, pattern, text, pattern, pattern[1:])
				for _, c := range sample.Hostile(m, 3*m) {
					conform(t, a, c.Pattern, c.Text)
				}
			}
		}
	})
}

// checkEarlyExit stops an iterator at each of its first matches. The runtime
// panics if one goes on.
func checkEarlyExit(t *testing.T, m strmatch.Matcher, text []byte) {
	t.Helper()
	all, seq := strmatch.FindAll(m, text), m.All(text)
	require.NotEmpty(t, all)
	for stop := 1; stop <= len(all); stop += 1 + stop/40*stop/8 {
		var got []strmatch.Match
		for match := range seq {
			got = append(got, match)
			if len(got) == stop {
				break
			}
		}
		require.True(t, slices.Equal(all[:stop], got), "the first %d matches", stop)
	}
}

func TestEarlyExit(t *testing.T) {
	eachAlgorithm(t, func(t *testing.T, a strmatch.Algorithm) {
		for _, m := range []int{0, 1, 5, 70} {
			if matcher, err := a.New(sample.Repeat("a", m)); !errors.Is(err, strmatch.ErrEmptyPattern) {
				checkEarlyExit(t, matcher, sample.Repeat("a", 3000))
			}
		}
	})
}

// inParallel runs f in several goroutines at once, for the race detector.
func inParallel(f func()) {
	var wg sync.WaitGroup
	for range 4 {
		wg.Add(1)
		go func() {
			defer wg.Done()
			f()
		}()
	}
	wg.Wait()
}

func TestConcurrentUse(t *testing.T) {
	eachAlgorithm(t, func(t *testing.T, a strmatch.Algorithm) {
		for _, c := range sample.Hostile(100, 20_000) {
			m, want := must(a.New(c.Pattern)), len(indexLoop(c.Text, c.Pattern))
			inParallel(func() {
				assert.Equal(t, want, m.Count(c.Text))
				assert.Len(t, strmatch.FindAll(m, c.Text), want)
			})
		}
	})
}

// checkNoAllocation checks Find and Count, and that All's cost is not per match.
func checkNoAllocation(t *testing.T, m strmatch.Matcher, text string) {
	t.Helper()
	if testkit.UnderRace {
		t.Skip("pools allocate under the race detector")
	}
	assert.Zero(t, testing.AllocsPerRun(3, func() {
		strmatch.Find(m, text)
		strmatch.Count(m, text)
	}))
	most, count, occurring := 1.0, 0, make([]int, 0, 10)
	switch m := m.(type) {
	case *strmatch.Finder:
		most = 0
		b := []byte(text)
		assert.Zero(t, testing.AllocsPerRun(3, func() {
			for range m.All(b) {
				count++
			}
		}))
	case *strmatch.Set:
		most = 0
		b := []byte(text)
		assert.Zero(t, testing.AllocsPerRun(3, func() {
			m.AppendOccurring(occurring, b)
			m.FindPrefix(b)
			m.FindSuffix(b)
			for range m.All(b) {
				count++
			}
		}))
	}
	assert.LessOrEqual(t, testing.AllocsPerRun(3, func() {
		ends := 0
		for match := range strmatch.All(m, text) {
			ends += match.End
		}
		count = ends
	}), most)
	assert.Equal(t, strmatch.Contains(m, text), count > 0)
}

func TestNoAllocation(t *testing.T) {
	eachAlgorithm(t, func(t *testing.T, a strmatch.Algorithm) {
		for _, c := range slices.Concat(sample.Hostile(4, 100), sample.Hostile(100, 10_000)) {
			checkNoAllocation(t, must(a.New(c.Pattern)), string(c.Text))
		}
	})
}

func TestPatternIsCopied(t *testing.T) {
	eachAlgorithm(t, func(t *testing.T, a strmatch.Algorithm) {
		pattern := []byte("needle")
		m := must(a.New(pattern))
		clear(pattern)
		assert.True(t, strmatch.Contains(m, "a needle"))
	})
}

func TestZeroMatchers(t *testing.T) {
	text := []byte("ab")
	for _, m := range []strmatch.Matcher{
		new(strmatch.Naive), new(strmatch.MorrisPratt), new(strmatch.KMP), new(strmatch.Simon), new(strmatch.Automaton),
		new(strmatch.ShiftAnd), new(strmatch.KarpRabin), new(strmatch.BDM), new(strmatch.BoyerMoore), new(strmatch.Horspool),
		new(strmatch.TwoWay), new(strmatch.BNDM), new(strmatch.BOM), new(strmatch.Finder),
	} {
		checkMatcher(t, m, text, indexLoop(text, nil), "the zero value")
	}
	checkMatcher(t, new(strmatch.AhoCorasick), text, nil, "the zero value")
	checkMatcher(t, new(strmatch.Set), text, nil, "the zero value")
}

func TestKarpRabinVerifiesCollisions(t *testing.T) {
	text := sample.Uniform(sample.Rand(1), "ab", 1000)
	m := strmatch.NewKarpRabinWithBase([]byte("aabab"), 1) // all anagrams collide
	checkMatcher(t, m, text, indexLoop(text, []byte("aabab")), "aabab")
}

func TestBDMPastItsWindow(t *testing.T) {
	text := sample.Uniform(sample.Rand(1), "ab", 1000)
	for pattern := range sample.Words("ab", 6) {
		checkMatcher(t, strmatch.NewBDMWithWindow(pattern, 3), text, indexLoop(text, pattern), string(pattern))
	}
}

func FuzzAlgorithms(f *testing.F) {
	for _, c := range sample.Hostile(70, 1500) {
		f.Add(c.Pattern, c.Text, uint8(1))
	}
	f.Add([]byte("xyx"), []byte("xyxyx"), uint8(200))
	f.Fuzz(func(t *testing.T, pattern, text []byte, power uint8) {
		pattern, text = pattern[:min(len(pattern), 300)], lengthen(text, power)
		for _, a := range strmatch.Algorithms() {
			conform(t, a, pattern, text)
		}
		checkIndex(t, text, pattern)
	})
}
