package strmatch_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
)

// eachWord calls check on all short words, and on longer ones that are drawn.
func eachWord(t *testing.T, check func(t testkit.T, x string)) {
	for x := range sample.Words("\x00a\xff", testkit.Effort(8, 6)) {
		check(t, string(x))
	}
	rapid.Check(t, func(t *rapid.T) {
		letters := rapid.SampledFrom([]string{"ab", "abcd", sample.AllBytes}).Draw(t, "letters")
		unit := rapid.SliceOfN(rapid.SampledFrom([]byte(letters)), 1, 30).Draw(t, "unit")
		check(t, strings.Repeat(string(unit), 3)[rapid.IntRange(0, 2*len(unit)).Draw(t, "cut"):])
	})
}

func TestPrefixesAndGoodSuffix(t *testing.T) {
	assert.Equal(t, []int{3, 3, 3, 5, 1}, strmatch.GoodSuffix("abaab"))
	eachWord(t, func(t testkit.T, x string) {
		prefixes, good := make([]int, len(x)), make([]int, len(x))
		for i := range len(x) {
			for i+prefixes[i] < len(x) && strings.HasPrefix(x, x[i:][:prefixes[i]+1]) {
				prefixes[i]++
			}
			serves := func(d int) bool {
				from := max(i+1, d)
				return x[from:] == x[from-d:len(x)-d] && (d > i || x[i-d] != x[i])
			}
			for good[i] = 1; !serves(good[i]); {
				good[i]++
			}
		}
		require.Equal(t, prefixes, strmatch.Prefixes(x), x)
		require.Equal(t, good, strmatch.GoodSuffix(x), x)
	})
}

func rotations(x string) (all []string) {
	for i := range len(x) {
		all = append(all, x[i:]+x[:i])
	}
	return all
}

func TestLyndonWords(t *testing.T) {
	eachWord(t, func(t testkit.T, x string) {
		factors := strmatch.LyndonFactors(x)
		require.Equal(t, x, strings.Join(factors, ""))
		for i, w := range factors {
			require.True(t, i == 0 || factors[i-1] >= w, x)
			require.False(t, slices.ContainsFunc(rotations(w)[1:], func(r string) bool { return r <= w }), x)
		}
		least := 0
		if all := rotations(x); x != "" {
			least = slices.Index(all, slices.Min(all))
		}
		require.Equal(t, least, strmatch.LeastRotation(x), x)
	})
}

func TestLongestPalindrome(t *testing.T) {
	eachWord(t, func(t testkit.T, x string) {
		var want [2]int
		back := []byte(x)
		slices.Reverse(back)
		for i := range len(x) {
			for j := i + want[1] + 1; j <= len(x); j++ {
				if x[i:j] == string(back[len(x)-j:len(x)-i]) {
					want = [2]int{i, j - i}
				}
			}
		}
		start, length := strmatch.LongestPalindrome(x)
		require.Equal(t, want, [2]int{start, length}, x)
	})
}

func TestLZFactors(t *testing.T) {
	eachWord(t, func(t testkit.T, x string) {
		var want []string
		for i, j := 0, 1; i < len(x); i, j = j, j+1 {
			for j < len(x) && strings.Index(x, x[i:j+1]) < i {
				j++
			}
			want = append(want, x[i:j])
		}
		require.Equal(t, want, strmatch.LZFactors(x))
	})
}

func TestBWT(t *testing.T) {
	eachWord(t, func(t testkit.T, x string) {
		var suffixes []string
		for i := range len(x) + 1 {
			suffixes = append(suffixes, x[i:])
		}
		slices.Sort(suffixes)
		var want []byte
		for _, s := range suffixes {
			if s != x {
				want = append(want, x[len(x)-len(s)-1])
			}
		}
		last, primary := strmatch.BWT(x)
		require.Equal(t, string(want), last)
		require.Equal(t, slices.Index(suffixes, x), primary)
		require.Equal(t, x, must(strmatch.InverseBWT(last, primary)))
		// Whatever else is accepted must be a transform too.
		for primary := -1; primary <= len(x)+1; primary++ {
			if word, err := strmatch.InverseBWT(x, primary); err == nil {
				last, rank := strmatch.BWT(word)
				require.True(t, last == x && rank == primary, x)
			}
		}
	})
}

func TestCommonFactor(t *testing.T) {
	assert.Empty(t, strmatch.CommonFactor([]string{}))
	assert.Equal(t, "a", strmatch.CommonFactor([]string{"é\xa9a", "\xc3a\xc3"}), "a stray byte is no part of a character")
	rapid.Check(t, func(t *rapid.T) {
		texts := rapid.SliceOfN(rapid.StringOfN(rapid.RuneFrom([]rune("aéè")), 0, 25, -1), 1, 4).Draw(t, "texts")
		var want []rune
		first := []rune(texts[0])
		for i := range first {
			for j := i + len(want) + 1; j <= len(first); j++ {
				if !slices.ContainsFunc(texts, func(text string) bool { return !strings.Contains(text, string(first[i:j])) }) {
					want = first[i:j]
				}
			}
		}
		require.Equal(t, string(want), strmatch.CommonFactor(texts))
	})
}

func TestCommonSubsequence(t *testing.T) {
	assert.Empty(t, strmatch.CommonSubsequence([]rune("é"), []rune("è")))
	rapid.Check(t, func(t *rapid.T) {
		word := rapid.StringOfN(rapid.RuneFrom([]rune("abcdef")), 0, 150, -1)
		u, v := word.Draw(t, "u"), word.Draw(t, "v")
		got := strings.Join(strmatch.CommonSubsequence(strings.Split(u, ""), strings.Split(v, "")), "")
		require.True(t, strmatch.IsSubsequence(got, u) && strmatch.IsSubsequence(got, v))
		require.Len(t, got, len(strmatch.LongestCommonSubsequence(u, v)))
	})
}
