package strmatch_test

import (
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/testutil/guard"
	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
)

// The texts are long enough to be verified in batches, and the lists have duplicates and
// patterns that are longer than a batch can read.
func TestDenseDictionaries(t *testing.T) {
	testkit.EachKernel(t, func(t *testing.T) {
		r := sample.Rand(1)
		for _, m := range allModes {
			for range testkit.Effort(6, 1) {
				text := sample.Uniform(r, "aaabbAB c", 2500)
				var patterns [][]byte
				for range 25 {
					patterns = append(patterns, sample.Factor(r, text, 1+r.IntN(9)))
				}
				long := sample.Factor(r, text, 70)
				patterns = append(patterns, long, long[:55], long[15:], patterns[0])
				r.Shuffle(len(patterns), func(i, j int) { patterns[i], patterns[j] = patterns[j], patterns[i] })

				set := must(strmatch.NewSet(patterns, m.options()...))
				checkMatcher(t, set, text, m.bruteForce(patterns, text), m.describe(patterns))
			}
		}
	})
}

func TestSetsOfSingleBytes(t *testing.T) {
	modes := []mode{{}, {"IgnoreASCIICase"}, {"LeftmostFirst"}, {"LeftmostLongest", "IgnoreASCIICase"}}
	testkit.EachKernel(t, func(t *testing.T) {
		r := sample.Rand(1)
		pages := guard.Bytes(t, 3000)
		copy(pages, sample.Uniform(r, sample.AllBytes, len(pages)))
		for _, size := range []int{1, 2, 7, 20, 64, 256} {
			var patterns [][]byte
			for _, c := range r.Perm(256)[:size] {
				patterns = append(patterns, []byte{byte(c)})
			}
			// A kernel may read zeros past the end of a text.
			withZero := append(slices.Clone(patterns), []byte{0})
			for _, m := range modes {
				for _, list := range [][][]byte{patterns, withZero} {
					set := must(strmatch.NewSet(list, m.options()...))
					for _, n := range []int{0, 1, 63, 64, 65, 3000} {
						for _, text := range [][]byte{pages[:n], pages[1 : n+1], pages[len(pages)-n:]} {
							checkMatcher(t, set, text, m.bruteForce(list, text), m.describe(list))
						}
					}
				}
			}
		}
	})
}

// A pattern as long as a batch can read ends the first write, and the second continues its word.
func TestABatchLeavesTheEndOfAWriteUndecided(t *testing.T) {
	for length := 44; length <= 52; length++ {
		long := strings.Repeat("x", length-1)
		patterns := append(strings.Fields("a b c d e f g h"), long+"y", long+"z")
		set := must(strmatch.NewSet(patterns, strmatch.LeftmostLongest(), strmatch.WholeWords()))
		first := strings.Repeat("a ", 31) + " " + long + "y"

		var got []strmatch.StreamMatch
		for m, err := range strmatch.Scan(set, io.MultiReader(strings.NewReader(first), strings.NewReader("s"))) {
			require.NoError(t, err)
			got = append(got, m)
		}
		assert.Len(t, got, 31, "length %d", length)
	}
}

func TestFindPrefixSeesPatternsThatCannotWin(t *testing.T) {
	set := must(strmatch.NewSet([]string{"t", "tea", "teapot"}, strmatch.LeftmostFirst()))
	match, _ := set.FindPrefixString("teacup")
	assert.Equal(t, strmatch.Match{Start: 0, End: 3, Pattern: 1}, match)
}
