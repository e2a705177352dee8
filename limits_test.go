package strmatch_test

import (
	"bytes"
	"io"
	"math"
	"math/bits"
	"os"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/testutil/guard"
	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
)

func errorOf[T any](_ T, err error) error { return err }

// Each limit of docs/limits.md, passed by as little as can be.
func TestLimitsAreRefusedBeforeMemoryIsTaken(t *testing.T) {
	treeLimit, automatonLimit := 1<<29, 1<<28
	if bits.UintSize == 32 {
		treeLimit, automatonLimit = 1<<24-1, 1<<23-1
	}
	text := guard.Bytes(t, treeLimit+1) // never touched, so it takes no memory
	patterns := append(slices.Repeat([][]byte{text[:1<<20]}, 256), text[:1])
	for name, build := range map[string]func() error{
		"NewAutomaton":       func() error { return errorOf(strmatch.NewAutomaton(text[:1<<18])) },
		"NewAhoCorasick":     func() error { return errorOf(strmatch.NewAhoCorasick(patterns)) },
		"NewSet":             func() error { return errorOf(strmatch.NewSet(patterns, strmatch.IgnoreCase())) },
		"NewReplacer":        func() error { return errorOf(strmatch.NewReplacer(patterns, patterns)) },
		"NewRedactor":        func() error { return errorOf(strmatch.NewRedactor(patterns, nil)) },
		"NewMcCreight":       func() error { return errorOf(strmatch.NewMcCreight(text[:treeLimit+1])) },
		"NewUkkonen":         func() error { return errorOf(strmatch.NewUkkonen(text[:treeLimit+1])) },
		"OnlineSuffixTree":   func() error { return errorOf(new(strmatch.OnlineSuffixTree).Write(text[:treeLimit+1])) },
		"NewSuffixAutomaton": func() error { return errorOf(strmatch.NewSuffixAutomaton(text[:automatonLimit+1])) },
		"WriteSuffixTrieDOT": func() error { return strmatch.WriteSuffixTrieDOT(io.Discard, text) },
		"FibonacciWord":      func() error { return errorOf(strmatch.FibonacciWord(45)) },
	} {
		var err error
		assert.Less(t, testkit.AllocatedBy(func() { err = build() }), 64<<10, name)
		require.ErrorIs(t, err, strmatch.ErrTooLarge, name)
		assert.Regexp(t, `limit (is|of) \d+`, err.Error(), name)
	}
	documents := slices.Repeat([][]byte{text}, 1<<15)
	require.ErrorIs(t, errorOf(strmatch.NewDocumentIndex(documents)), strmatch.ErrTooLarge)
}

func TestEmptyPatternInAList(t *testing.T) {
	patterns := []string{"a", "b", ""}
	for _, err := range []error{
		errorOf(strmatch.NewAhoCorasick(patterns)), errorOf(strmatch.NewSet(patterns)),
		errorOf(strmatch.NewReplacer(patterns, patterns)), errorOf(strmatch.NewRedactor(patterns, "")),
	} {
		require.ErrorIs(t, err, strmatch.ErrEmptyPattern)
		assert.ErrorContains(t, err, "index 2")
	}
}

func TestLargeDictionariesStaySmall(t *testing.T) {
	r := sample.Rand(1)
	patterns := make([][]byte, 100_000)
	for i := range patterns {
		patterns[i] = sample.Uniform(r, "etaoinshrd", 5+r.IntN(9))
	}
	_, classic := testkit.HeapKept(func() *strmatch.AhoCorasick { return must(strmatch.NewAhoCorasick(patterns)) })
	_, tuned := testkit.HeapKept(func() *strmatch.Set { return must(strmatch.NewSet(patterns)) })
	assert.Less(t, max(classic, tuned), 160*len(patterns))
	runtime.KeepAlive(patterns)
}

// hugeText names a file of over 2 GiB, or skips a test that is too large for CI.
func hugeText(t *testing.T) string {
	name := os.Getenv("HUGE_TEXT")
	if name == "" {
		t.Skip("docs/performance.md says how to run this")
	}
	return name
}

func TestHugeStream(t *testing.T) {
	hugeText(t)
	const chunks = 4200 // of 1 MiB, which is past 2^32
	chunk := append(sample.Repeat(".", 1<<20-len("\u212aelvin")), "\u212aelvin"...)
	input := func() io.Reader {
		readers := make([]io.Reader, chunks)
		for i := range readers {
			readers[i] = bytes.NewReader(chunk)
		}
		return io.MultiReader(readers...)
	}
	for _, m := range []strmatch.Matcher{
		strmatch.New("elvin"), strmatch.NewBDM("......\u212aelvin"),
		must(strmatch.NewSet([]string{"kelvin", "elvin"}, strmatch.IgnoreCase(), strmatch.LeftmostLongest())),
	} {
		var found int64
		for match, err := range strmatch.Scan(m, input()) {
			found++
			require.NoError(t, err)
			require.Equal(t, found<<20, match.End)
		}
		require.EqualValues(t, chunks, found)
	}
	var written int64
	w := must(strmatch.NewRedactor([]string{"kelvin"}, "", strmatch.IgnoreCase())).Writer(testkit.WriterFunc(func(p []byte) (int, error) {
		written += int64(bytes.Count(p, []byte(".")))
		require.Equal(t, -1, bytes.IndexByte(p, 'n'))
		return len(p), nil
	}))
	must(io.Copy(w, input()))
	require.NoError(t, w.Close())
	require.Equal(t, int64(chunks)*(1<<20-8), written)
}

func TestHugeSuffixArray(t *testing.T) {
	text := must(os.ReadFile(hugeText(t)))
	require.Greater(t, int64(len(text)), int64(1<<31))
	start := time.Now()
	s := strmatch.NewSuffixArray(text)
	t.Logf("%d bytes in %v", len(text), time.Since(start))
	require.NoError(t, s.Verify())
	r := sample.Rand(1)
	for _, part := range [][]byte{text, text[math.MaxInt32:], text[math.MaxInt32:]} {
		checkIndexes(t, []strmatch.TextIndex{s}, text, sample.Factor(r, part, 40))
	}
}
