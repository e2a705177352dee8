package strmatch_test

import (
	"io"
	"math/bits"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/guard"
	"github.com/strmatch/strmatch/internal/sample"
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
		assert.Less(t, allocatedBy(func() { err = build() }), 64<<10, name)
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
	_, classic := heapKept(func() *strmatch.AhoCorasick { return must(strmatch.NewAhoCorasick(patterns)) })
	_, tuned := heapKept(func() *strmatch.Set { return must(strmatch.NewSet(patterns)) })
	assert.Less(t, max(classic, tuned), 160*len(patterns))
	runtime.KeepAlive(patterns)
}
