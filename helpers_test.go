package strmatch_test

import (
	"bytes"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/sample"
	"github.com/strmatch/strmatch/internal/simd"
)

// A tester is a *testing.T or a *rapid.T.
type tester interface {
	require.TestingT
	Helper()
}

// effort returns full, or reduced under -short, as on an emulator.
func effort(full, reduced int) int {
	if testing.Short() {
		return reduced
	}
	return full
}

// eachKernel runs f with each family of kernels that the CPU has.
func eachKernel(t *testing.T, f func(t *testing.T)) {
	for _, level := range simd.Levels() {
		t.Run(level.String(), func(t *testing.T) {
			defer simd.Force(level)()
			f(t)
		})
	}
}

// checkMatcher checks every method of m against the matches wanted.
func checkMatcher(t tester, m strmatch.Matcher, text []byte, want []strmatch.Match, about string) {
	t.Helper()
	got := strmatch.FindAll(m, text)
	first, ok := m.Find(text)
	var wantFirst strmatch.Match
	if len(want) > 0 {
		wantFirst = want[0]
	}
	// Formatting is left until something is wrong: this runs millions of times.
	if slices.Equal(got, want) && m.Count(text) == len(want) && first == wantFirst && ok == (len(want) > 0) &&
		!slices.ContainsFunc(got, func(g strmatch.Match) bool { return g.End-g.Start > m.MaxLen() }) {
		return
	}
	same := 0
	for same < min(len(got), len(want)) && got[same] == want[same] {
		same++
	}
	t.Errorf("%T for %.200q in %.300q:\nAll from match %d = %v\nwant %v\nFind = %v, %v; Count = %d, want %d; MaxLen = %d",
		m, about, text, same, got[same:min(same+8, len(got))], want[same:min(same+8, len(want))],
		first, ok, m.Count(text), len(want), m.MaxLen())
	t.FailNow()
}

// drawWord draws a word over alphabet.
func drawWord(t *rapid.T, alphabet string, maxLen int) []byte {
	return rapid.SliceOfN(rapid.SampledFrom([]byte(alphabet)), 0, maxLen).Draw(t, "word")
}

func drawAlphabet(t *rapid.T) string {
	return rapid.SampledFrom([]string{"a", "ab", "acgt", "\x00\x80\xff", sample.AllBytes}).Draw(t, "alphabet")
}

// drawText draws a text made of whole patterns, their pieces and noise.
func drawText(t *rapid.T, alphabet string, patterns ...[]byte) (text []byte) {
	for range rapid.IntRange(0, 30).Draw(t, "pieces") {
		x := rapid.SampledFrom(patterns).Draw(t, "pattern")
		cut := rapid.IntRange(0, len(x)).Draw(t, "cut")
		text = append(text, [][]byte{x, x[:cut], x[cut:], drawWord(t, alphabet, 40)}[rapid.IntRange(0, 3).Draw(t, "piece")]...)
	}
	return text
}

// must returns v, for a constructor that has no reason to fail.
func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// lengthen repeats a fuzzer's short text, to take it to the paths for long ones.
func lengthen(text []byte, power uint8) []byte {
	return bytes.Repeat(text[:min(len(text), 4000)], 1+int(power)*int(power)/10/(len(text)+1))
}

// heapKept returns what build returns, and the bytes of heap that it holds.
func heapKept[T any](build func() T) (T, int) {
	inUse := func() int {
		var stats runtime.MemStats
		runtime.GC()
		runtime.GC() // the second empties the pools
		runtime.ReadMemStats(&stats)
		return int(stats.HeapAlloc)
	}
	before := inUse()
	built := build()
	return built, inUse() - before
}

// allocatedBy returns the bytes that f allocates.
func allocatedBy(f func()) int {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f()
	runtime.ReadMemStats(&after)
	return int(after.TotalAlloc - before.TotalAlloc)
}
