package search

// The root package checks the matches. These tests notice if a fast path is no longer taken.

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/strmatch/strmatch/internal/search/meter"
	"github.com/strmatch/strmatch/internal/search/normalize/unorm"
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
)

func compile(patterns string, opts spec.Options) *Engine {
	return testkit.Must(NewMany(bytes.Fields([]byte(patterns)), &opts))
}

func TestShortLineIsRejectedQuickly(t *testing.T) {
	testkit.NeedShortKernels(t)
	line := testkit.InsidePage("an ordinary line of a log")
	assert.True(t, compile("timeout refused panic", spec.Options{}).QuickReject(line))
	assert.True(t, NewOne([]byte("panic"), new(spec.Options)).QuickReject(line))
}

func TestEarlyFirstMatchNeedsNoCursor(t *testing.T) {
	testkit.NeedShortKernels(t)
	e := compile("timeout refused panic", spec.Options{})
	text := testkit.InsidePage("a panic" + string(make([]byte, 700)))
	work := meter.During(func() {
		m, _ := e.First(text)
		assert.Equal(t, spec.Match{Start: 2, End: 7, Pattern: 2}, m)
	})
	assert.Zero(t, work[meter.Cursors])
}

func TestCanonicalLineIsNotNormalized(t *testing.T) {
	e := compile("timeout refused", spec.Options{NormalForms: unorm.Data{}})
	line := []byte("timeout after 3 s")
	work := meter.During(func() {
		assert.Equal(t, 1, e.Count(line))
		_, found := e.Affix(line, spec.Prefix)
		assert.True(t, found)
	})
	assert.Zero(t, work[meter.Normalizers])
}

func TestNoPatternsTakeNoWork(t *testing.T) {
	text := bytes.Repeat([]byte("é "), 10_000)
	for _, e := range []*Engine{&NoPatterns, compile("", spec.Options{NormalForms: unorm.Data{}})} {
		work := meter.During(func() { assert.Zero(t, e.Count(text)) })
		assert.Zero(t, work[meter.Normalizers]+work[meter.Scans]+work[meter.AutomatonBytes])
	}
}

func TestLongPatternKeepsItsCursorsOutOfTheSharedPool(t *testing.T) {
	opts := spec.Options{Skip: "-"}
	assert.Same(t, &smallCursors, compile("short", opts).cursorPool())
	assert.NotSame(t, &smallCursors, NewOne(make([]byte, 1<<20), &opts).cursorPool())
}
