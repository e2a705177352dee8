package strmatch_test

import (
	"fmt"
	"runtime"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
)

// growStack makes the goroutine's stack large, so that the collector will shrink it.
//
//go:noinline
func growStack(frames int) byte {
	var frame [1024]byte
	if frames > 0 {
		frame[frames%len(frame)] = growStack(frames - 1)
	}
	return frame[frames/2%len(frame)]
}

// The body of a loop over All lives on the caller's stack, which the collector may move at
// any call. The race detector adds calls, so this test is most telling under -race.
func TestAllWhileStacksMove(t *testing.T) {
	var finished atomic.Bool
	defer finished.Store(true)
	go func() {
		for !finished.Load() {
			runtime.GC()
		}
	}()

	kmp := strmatch.NewKMP("a")
	rounds, loops := testkit.Effort(100, 5), 5000
	inParallel(func() {
		matches := 0
		for range rounds {
			growStack(200)
			for range loops {
				for range strmatch.All(kmp, "a") {
					matches++
				}
			}
		}
		assert.Equal(t, rounds*loops, matches)
	})
}

func TestLongPatternsAllocateNothing(t *testing.T) {
	pattern := sample.Uniform(sample.Rand(1), "abcdeéfgh", 300_000)
	text := "É-" + string(pattern[:250_000]) + "É-" + string(pattern)
	for _, m := range []mode{{}, {"IgnoreCase"}, {"Skip:-"}, {"Normalize", "LeftmostLongest"}} {
		checkNoAllocation(t, strmatch.New(pattern, m.options()...), text)
		checkNoAllocation(t, must(strmatch.NewSet([][]byte{pattern, []byte("É")}, m.options()...)), text)
	}
}

// Over 256 patterns, the set of those seen is borrowed, and must come back empty.
func TestAppendOccurringWithManyPatterns(t *testing.T) {
	var patterns []string
	for i := range 1000 {
		patterns = append(patterns, fmt.Sprintf("<%d>", i))
	}
	set := must(strmatch.NewSet(patterns))
	for range 3 {
		assert.Equal(t, []int{-1, 3, 256, 999}, set.AppendOccurring([]int{-1}, []byte("<999> <3> <256> <999>")))
		assert.Equal(t, []int{257, 999}, set.AppendOccurring(nil, []byte("<257> <999>")))
	}
}

func TestZeroValuesMatchNothing(t *testing.T) {
	text := sample.Repeat("ab ", 5000)
	for _, set := range []*strmatch.Set{new(strmatch.Set), must(strmatch.NewSet[string](nil, strmatch.Normalize()))} {
		checkMatcher(t, set, text, nil, "no patterns")
		checkStream(t, set, cut(text, 1, 700), "no patterns")
		_, found := set.FindSuffix(text)
		assert.False(t, found)
		assert.Empty(t, set.AppendOccurring(nil, text))
	}
	for _, r := range []*strmatch.Replacer{new(strmatch.Replacer), must(strmatch.NewRedactor(nil, "#"))} {
		checkReplacer(t, r, cut(text, 1, 700), text, "no patterns")
	}
}

// The automaton is the largest of the tables that Set.Size says may be built later.
func TestSizeGrowsNoMoreThanDocumented(t *testing.T) {
	pattern := sample.Uniform(sample.Rand(1), "abcdefgh", 100_000)
	set := must(strmatch.NewSet([][]byte{pattern, pattern[1:]}, strmatch.LeftmostLongest()))
	before := set.Size()
	checkStream(t, set, cut(pattern[:2000], 1), "a long pattern")
	assert.Greater(t, set.Size(), 5*before)
	assert.Less(t, set.Size(), 20*before)
}
