package regexset_test

// The comparison with package regexp is in internal/engine, where each path can be forced.

import (
	"fmt"
	"math"
	"regexp/syntax"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/search/meter"
	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
	"github.com/strmatch/strmatch/regexset"
)

var rules = []string{`never\d`, `key=(\w+)(!)?`, `\d+`, `(?i)\bKEY\b`}

func TestEachMethodAndItsTwin(t *testing.T) {
	const text = "key=a1 22"
	all := []strmatch.Match{{Start: 0, End: 6, Pattern: 1}, {Start: 5, End: 6, Pattern: 2}, {Start: 7, End: 9, Pattern: 2}, {Start: 0, End: 3, Pattern: 3}}
	sources := slices.Clone(rules)
	s := strmatch.Must(regexset.New(sources, regexset.Option{}))
	clear(sources) // the Set must not depend on the caller's slice

	assert.True(t, s.Match([]byte(text)))
	assert.True(t, s.MatchString(text))
	assert.False(t, s.Match(nil))
	assert.Equal(t, 1, s.First([]byte(text)))
	assert.Equal(t, 1, s.FirstString(text))
	assert.Equal(t, []int{9, 1, 2, 3}, s.AppendMatching([]int{9}, []byte(text)))
	assert.Equal(t, []int{1, 2, 3}, s.AppendMatchingString(nil, text))
	assert.Equal(t, all, slices.Collect(s.All([]byte(text))))
	assert.Equal(t, all, slices.Collect(s.AllString(text)))
	assert.Equal(t, []int{0, 6, 4, 6, -1, -1}, s.Submatches([]byte(text), all[0]))
	assert.Equal(t, []int{0, 3}, s.SubmatchesString(text, all[3]))
	assert.Equal(t, len(rules), s.Len())
	assert.Equal(t, rules[1], s.Regexp(1).String())
	compiled := s.Regexp(1)
	assert.Same(t, compiled, s.Regexp(1))

	s.Literals(1)[0] = "changed"
	assert.Equal(t, []string{"key="}, s.Literals(1))
}

func TestLoopCanBreakAndSearchAgain(t *testing.T) {
	const text = "key=a1 22 key"
	for _, size := range []int{0, 1 << 20} {
		for _, sources := range [][]string{rules, rules[2:3]} {
			s := strmatch.Must(regexset.New(sources, regexset.CacheSize(size)))
			all := slices.Collect(s.AllString(text))
			for n := range all {
				var some []strmatch.Match
				for m := range s.AllString(text) {
					some = append(some, m)
					assert.True(t, s.MatchString("never1"))
					if len(some) > n {
						break
					}
				}
				assert.Equal(t, all[:n+1], some)
			}
		}
	}
}

func TestEmptySetMatchesNothing(t *testing.T) {
	for _, s := range []*regexset.Set{{}, strmatch.Must(regexset.New(nil))} {
		assert.False(t, s.MatchString("a"))
		assert.Equal(t, -1, s.FirstString(""))
		assert.Equal(t, []int{7}, s.AppendMatchingString([]int{7}, "a"))
		assert.Empty(t, slices.Collect(s.AllString("a")))
		assert.Nil(t, s.SubmatchesString("a", strmatch.Match{}))
		assert.Zero(t, s.Len())
		assert.Nil(t, s.Regexp(0))
		assert.Nil(t, s.Literals(0))
	}
}

func TestBadArguments(t *testing.T) {
	s := strmatch.Must(regexset.New([]string{`\b(.)+`, `x`}))
	for _, i := range []int{-1, 2, math.MaxInt, math.MinInt} {
		assert.Nil(t, s.Regexp(i))
		assert.Nil(t, s.Literals(i))
		assert.Nil(t, s.SubmatchesString("x", strmatch.Match{End: 1, Pattern: i}))
	}
	// Out of range, inside a rune, and not matched.
	for _, span := range [][2]int{{-1, 1}, {1, 0}, {0, 5}, {math.MinInt, math.MaxInt}, {0, 3}, {3, 4}, {1, 2}, {0, 0}} {
		assert.Nil(t, s.SubmatchesString("abé", strmatch.Match{Start: span[0], End: span[1]}), span)
	}

	_, err := regexset.New(rules, regexset.CacheSize(-1))
	require.ErrorContains(t, err, "CacheSize(-1)")
	s, err = regexset.New(rules, regexset.CacheSize(-1), regexset.CacheSize(math.MaxInt))
	require.NoError(t, err)
	assert.True(t, s.MatchString("key"))
}

func TestInvalidExpression(t *testing.T) {
	for _, bad := range []string{`a(`, `(?!a)`, `a{1001}`, "\xff"} {
		_, err := regexset.New([]string{"a", "b", bad})
		var cause *syntax.Error
		require.ErrorAs(t, err, &cause)
		assert.ErrorContains(t, err, "index 2")
	}
}

func TestTooLarge(t *testing.T) {
	for _, sources := range [][]string{
		make([]string, 1<<20+1),
		slices.Repeat([]string{strings.Repeat("a", 1<<20)}, 65),
		{"(?:" + strings.Repeat("a", 4000) + "){1000}"},
		{strings.Repeat("(", 1001) + strings.Repeat(")", 1001)},
	} {
		_, err := regexset.New(sources)
		require.ErrorIs(t, err, strmatch.ErrTooLarge)
	}
}

func TestSubmatchesAtTheLimitOfNesting(t *testing.T) {
	const depth = 999
	s := strmatch.Must(regexset.New([]string{strings.Repeat("(", depth) + "a" + strings.Repeat(")", depth)}))
	assert.Equal(t, slices.Repeat([]int{1, 2}, depth+1), s.SubmatchesString("ba", strmatch.Match{Start: 1, End: 2}))
}

func TestCacheSizeIsUsed(t *testing.T) {
	byRegexp := func(opts ...regexset.Option) int64 {
		s := strmatch.Must(regexset.New(rules, opts...))
		return meter.During(func() { s.AppendMatchingString(nil, "key=1") })[meter.RegexpBytes]
	}
	assert.Zero(t, byRegexp())
	assert.Positive(t, byRegexp(regexset.CacheSize(0)))
}

func TestWarmSearchesAllocateNothing(t *testing.T) {
	if testkit.UnderRace {
		t.Skip("the race detector empties pools")
	}
	long := append(sample.Prose(sample.Rand(1), 10_000), " \u212aey=é 12"...)
	for _, sources := range [][]string{rules, rules[2:]} {
		s := strmatch.Must(regexset.New(sources))
		found := make([]int, 0, len(sources))
		for _, text := range [][]byte{[]byte("key=1"), []byte("none"), long} {
			assert.Zero(t, testing.AllocsPerRun(10, func() {
				s.Match(text)
				s.First(text)
				s.AppendMatching(found, text)
			}))
		}
	}
}

func TestManyExpressionsTakeLittleMemory(t *testing.T) {
	sources := make([]string, testkit.Effort(100_000, 10_000))
	for i := range sources {
		sources[i] = fmt.Sprintf(`^/shop%d/items/(\w{1,40})$`, i)
	}
	s, kept := testkit.HeapKept(func() *regexset.Set {
		s := strmatch.Must(regexset.New(sources))
		assert.Equal(t, 9876, s.FirstString("/shop9876/items/7"))
		return s
	})
	assert.Less(t, kept/s.Len(), 500)
}
