package strmatch_test

import (
	"bytes"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/testutil/guard"
	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
)

func checkIndex(t *testing.T, text, pattern []byte) {
	t.Helper()
	first, last := bytes.Index(text, pattern), bytes.LastIndex(text, pattern)
	if got := strmatch.Index(text, pattern); got != first {
		t.Fatalf("Index(%.300q, %.100q) = %d, want %d", text, pattern, got, first)
	}
	if got := strmatch.LastIndex(text, pattern); got != last {
		t.Fatalf("LastIndex(%.300q, %.100q) = %d, want %d", text, pattern, got, last)
	}
	if got, ok := strmatch.New(pattern).FindLast(text); ok != (last >= 0) || ok && got.Start != last {
		t.Fatalf("FindLast of %.100q in %.300q = %v, %v, want %d", pattern, text, got, ok, last)
	}
}

func checkFinder(t *testing.T, text, pattern []byte) {
	t.Helper()
	checkMatcher(t, strmatch.New(pattern), text, indexLoop(text, pattern), string(pattern))
	checkIndex(t, text, pattern)
}

// Each length puts the text's free end, and so its blocks, at a new alignment.
func TestFinderBetweenGuardPages(t *testing.T) {
	page := guard.Bytes(t, 4096)
	patternPage := guard.Bytes(t, 4096)
	testkit.EachKernel(t, func(t *testing.T) {
		r := sample.Rand(1)
		for n := 0; n < 1400; n += 1 + n/330*testkit.Effort(2, 36) {
			for _, m := range []int{0, 1, 2, 3, 4, 9, 31, 32, 33, 64, 65, 130} {
				for _, text := range [][]byte{page[:n], page[len(page)-n:]} {
					pattern := patternPage[len(patternPage)-m:]
					copy(pattern, sample.Uniform(r, "ab\x00", m))
					copy(text, sample.Uniform(r, "ab\x00", n))
					checkFinder(t, text, pattern)
					if m <= n {
						copy(text[n-m:], pattern)
						checkFinder(t, text, pattern)
						copy(text, pattern)
						checkFinder(t, text, pattern)
					}
				}
			}
		}
	})
}

func TestOneMatchAtEveryOffset(t *testing.T) {
	testkit.EachKernel(t, func(t *testing.T) {
		for _, pattern := range []string{"x", "xy", "x.....y", "x" + string(sample.Repeat(".", 70)) + "y"} {
			for at := 0; at+len(pattern) <= 3300; at += testkit.Effort(1, 7) {
				text := sample.Repeat(".", 3300)
				copy(text[at:], pattern)
				checkFinder(t, text, []byte(pattern))
			}
		}
	})
}

// Long texts make the prefilter add probes, test pairs, drop them again, and hand
// over to Two-Way and back.
func TestFinderAdapts(t *testing.T) {
	r := sample.Rand(1)
	n := testkit.Effort(300_000, 60_000)
	text := slices.Concat(sample.Uniform(r, "acgt", n), sample.Prose(r, n), sample.Repeat("a", n),
		sample.Uniform(r, "ac", n), sample.Repeat("-", testkit.Effort(9<<20, 0)), sample.Uniform(r, "acgt", n))
	testkit.EachKernel(t, func(t *testing.T) {
		for _, m := range []int{4, 6, 8, 9, 16, 25, 300} {
			for part := range 4 {
				checkFinder(t, text, sample.Factor(r, text[part*n:][:n], m))
			}
		}
		for _, m := range []int{2, 9, 100, 3000} {
			for _, c := range sample.Hostile(m, n/2) {
				checkFinder(t, c.Text, c.Pattern)
			}
		}
	})
}

func TestIndexTakesNamedTypes(t *testing.T) {
	type name string
	type blob []byte
	assert.Equal(t, 1, strmatch.Index(name("banana"), name("ana")))
	assert.Equal(t, 3, strmatch.LastIndex(blob("banana"), blob("ana")))
	assert.Equal(t, 0, strmatch.LastIndex(blob(nil), blob(nil)))
}

func TestIndexDoesNotAllocate(t *testing.T) {
	for _, c := range sample.Hostile(100, 100_000) {
		assert.Zero(t, testing.AllocsPerRun(2, func() {
			strmatch.Index(c.Text, c.Pattern)
			strmatch.LastIndex(c.Text, c.Pattern)
		}), c.Name)
	}
}
