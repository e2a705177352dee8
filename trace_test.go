package strmatch_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
)

func checkTrace(t *testing.T, m strmatch.Matcher, x, text []byte) {
	t.Helper()
	var want strmatch.Stats
	var matches []strmatch.Match
	window, perLetter := 0, make([]int, len(text))
	for step := range must(strmatch.Trace(m, text)) {
		switch step.Kind {
		case strmatch.StepShift:
			require.Greater(t, step.Window, window)
			window, want.Shifts = step.Window, want.Shifts+1
		case strmatch.StepMatch:
			matches, want.Matches = append(matches, step.Match), want.Matches+1
			require.Equal(t, window, step.Match.Start)
		case strmatch.StepCompare:
			require.Equal(t, text[step.Offset] == x[step.Offset-window], step.OK)
			fallthrough
		case strmatch.StepLookUp:
			perLetter[step.Offset]++
			want.Comparisons, want.Delay = want.Comparisons+1, max(want.Delay, perLetter[step.Offset])
		}
		require.Equal(t, window, step.Window)
	}
	require.Equal(t, indexLoop(text, x), matches)
	require.Equal(t, want, stats(m, text))
}

func TestTraces(t *testing.T) {
	eachAlgorithm(t, func(t *testing.T, a strmatch.Algorithm) {
		if a.Name == "finder" || a.Name == "set" {
			_, err := strmatch.Measure(must(a.New([]byte("a"))), "a")
			require.ErrorIs(t, err, errors.ErrUnsupported)
			return
		}
		for _, c := range slices.Concat(sample.Hostile(5, 40), sample.Hostile(70, 200), []sample.Case{{Text: []byte("ab")}, {Pattern: []byte("a")}}) {
			if m, err := a.New(c.Pattern); !errors.Is(err, strmatch.ErrEmptyPattern) {
				checkTrace(t, m, c.Pattern, c.Text)
			}
		}
		steps := must(strmatch.Trace(must(a.New([]byte("aba"))), "abaaba"))
		all := slices.Collect(steps)
		for stop := range all {
			var got []strmatch.Step
			for step := range steps {
				got = append(got, step)
				if len(got) > stop {
					break
				}
			}
			require.Equal(t, all[:stop+1], got)
		}
		assert.PanicsWithValue(t, testkit.ErrFault, func() {
			for range steps {
				panic(testkit.ErrFault)
			}
		}, "the caller's own panic must get through")
	})
	checkTrace(t, strmatch.NewBDMWithWindow([]byte("abaab"), 2), []byte("abaab"), sample.Fibonacci(50))
	_, err := strmatch.Trace(countingMatcher{KMP: strmatch.NewKMP("a")}, "a")
	require.ErrorIs(t, err, errors.ErrUnsupported)
}
