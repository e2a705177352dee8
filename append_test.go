package strmatch_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
)

func requireNoAllocation(t *testing.T, f func(), what string) {
	t.Helper()
	if !testkit.UnderRace {
		require.Zero(t, testing.AllocsPerRun(5, f), what)
	}
}

// A wrapped hides a matcher's type, as one from another package would.
type wrapped struct{ strmatch.Matcher }

func TestAppendAll(t *testing.T) {
	text := strings.Repeat("bAnana ", 100)
	matchers := map[string]strmatch.Matcher{
		"Finder":      strmatch.New("ana"),
		"Normalize":   strmatch.New("ana", strmatch.Normalize(), strmatch.IgnoreCase()),
		"Set":         strmatch.Must(strmatch.NewSet([]string{"an", "nana"})),
		"KMP":         strmatch.NewKMP("ana"),
		"AhoCorasick": strmatch.Must(strmatch.NewAhoCorasick([]string{"an", "nana"})),
	}
	for name, m := range matchers {
		before := strmatch.Match{Pattern: -1}
		want := append([]strmatch.Match{before}, strmatch.FindAll(m, text)...)
		require.Greater(t, len(want), 100, name)
		require.Equal(t, want, strmatch.AppendAll([]strmatch.Match{before}, m, text), name)
		require.Equal(t, want[1:], strmatch.AppendAll(nil, wrapped{m}, []byte(text)), name)
		require.Nil(t, strmatch.AppendAll(nil, m, "plum"), name)
		requireNoAllocation(t, func() {
			var room [400]strmatch.Match
			strmatch.AppendAll(room[:0], m, text)
		}, name)
	}
}

func TestStringTwinsCopyNothing(t *testing.T) {
	set := strmatch.Must(strmatch.NewSet([]string{"ab", "abc", "c", "z"}))
	text := "abc" + strings.Repeat("-", 100) + "c"
	var prefix, suffix strmatch.Match
	occurring := make([]int, 0, set.Len())
	search := func() {
		prefix, _ = set.FindPrefixString(text)
		suffix, _ = set.FindSuffixString(text)
		occurring = set.AppendOccurringString(occurring[:0], text)
	}
	search()
	require.Equal(t, strmatch.Match{Start: 0, End: 3, Pattern: 1}, prefix)
	require.Equal(t, strmatch.Match{Start: 103, End: 104, Pattern: 2}, suffix)
	require.Equal(t, []int{0, 1, 2}, occurring)
	requireNoAllocation(t, search, "the twins")
}

func TestSetLen(t *testing.T) {
	require.Zero(t, new(strmatch.Set).Len())
	for _, patterns := range [][]string{nil, {"a"}, {"a", "a"}, {"tea", "teapot", "b"}} {
		for _, option := range []strmatch.Option{{}, strmatch.LeftmostFirst(), strmatch.IgnoreCase()} {
			require.Equal(t, len(patterns), strmatch.Must(strmatch.NewSet(patterns, option)).Len())
		}
	}
}

func TestMustPanicsWithTheError(t *testing.T) {
	set, err := strmatch.NewSet([]string{""})
	require.PanicsWithValue(t, err, func() { strmatch.Must(set, err) })
}

func TestReplacerAppend(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		letters := rapid.SampledFrom([]rune("abc"))
		longest := rapid.SampledFrom([]int{1, 3}).Draw(t, "longest")
		patterns := rapid.SliceOfN(rapid.StringOfN(letters, 1, longest, -1), 0, 3).Draw(t, "patterns")
		var replacements, pairs []string
		for _, pattern := range patterns {
			replacement := rapid.StringOfN(letters, 0, 9, -1).Draw(t, "replacement")
			replacements = append(replacements, replacement)
			pairs = append(pairs, pattern, replacement)
		}
		r := strmatch.Must(strmatch.NewReplacer(patterns, replacements, strmatch.LeftmostFirst()))
		text := rapid.StringOfN(letters, 0, 200, -1).Draw(t, "text")
		want := "> " + strings.NewReplacer(pairs...).Replace(text)

		require.Equal(t, want, string(r.Append([]byte("> "), []byte(text))))

		exactFit := append(make([]byte, 0, len(want)), "> "...)
		result := r.Append(exactFit, []byte(text))
		require.Equal(t, want, string(result))
		require.Same(t, &exactFit[0], &result[0], "dst had room")

		shared := slices.Grow([]byte("> "+text), len(want))
		require.Equal(t, want, string(r.Append(shared[:2], shared[2:])), "dst and text overlap")
		require.Equal(t, text, string(shared[2:]))
	})
}

func TestReplacerAppendAllocatesNothing(t *testing.T) {
	text := []byte(strings.Repeat("a <b> ", 100))
	dst := make([]byte, 0, 10*len(text))
	for _, patterns := range [][]string{{"<", ">"}, {"<b", "a "}, {"absent", "missing"}} {
		r := strmatch.Must(strmatch.NewReplacer(patterns, []string{"&lt;", "&gt;"}))
		requireNoAllocation(t, func() { r.Append(dst, text) }, patterns[0])
	}
	require.Equal(t, text, new(strmatch.Replacer).Append(nil, text))
}
