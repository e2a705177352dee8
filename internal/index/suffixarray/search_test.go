package suffixarray

import (
	"bytes"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch/internal/index/offsets"
	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
)

func newTable(text []byte) *Table {
	return &Table{Text: text, Order: offsets.SortedSuffixes(text, 256, false)}
}

func (s *Table) count(pattern []byte) int {
	lo, hi := s.Ranks(pattern)
	return hi - lo
}

// tables returns how many of the tables built on need s has.
func (s *Table) tables() (n int) {
	for _, built := range []bool{s.lcp.Peek() != nil, s.intervalLCPs.Peek() != nil, s.minMaxTree.Peek() != nil} {
		if built {
			n++
		}
	}
	return n
}

func TestIntervalLCPsMatchNoByteTwice(t *testing.T) {
	patterns := slices.Collect(sample.Words("ab", 5))[1:]
	for text := range sample.Words("ab", testkit.Effort(11, 7)) {
		s := newTable(text)
		for _, x := range patterns {
			want := 0
			for i := range text {
				if bytes.HasPrefix(text[i:], x) {
					want++
				}
			}
			q := query{Table: s, pattern: x, useIntervalLCPs: true}
			if lo, hi := q.ranks(); hi-lo != want || -q.budget > len(x) {
				t.Fatalf("%s in %s: counted %d with %d bytes matched", x, text, hi-lo, -q.budget)
			}
		}
	}
}

func TestTablesAreBuiltOnNeed(t *testing.T) {
	r := sample.Rand(1)
	text := slices.Concat(sample.Prose(r, 50_000), sample.Repeat("a", 50_000))
	s := newTable(text)
	for range 1000 {
		x := sample.Factor(r, text[:50_000], 30+r.IntN(200))
		first, _ := s.FirstAndLast(x)
		require.Equal(t, bytes.Index(text, x), first)
		require.Positive(t, s.count(x[:1]))
	}
	assert.Zero(t, s.tables())
	_, last := s.FirstAndLast([]byte("a"))
	assert.Equal(t, len(text)-1, last)
	assert.Equal(t, 1, s.tables())
	for range 100 {
		require.Equal(t, 25_001, s.count(text[75_000:]))
	}
	assert.Equal(t, 3, s.tables())
}

// A step that one word settles does not reach compare, and so spends none of the budget.
func TestOneWordSettlesMostSteps(t *testing.T) {
	text := sample.Uniform(sample.Rand(1), "acgt", 10_000)
	q := newTable(text).newQuery([]byte("gattNaca")) // absent, so every step finds a difference
	budget := q.budget
	lo, hi := q.ranks()
	assert.Equal(t, lo, hi)
	assert.Equal(t, budget, q.budget)
}

func TestOnlyLargeTextsArePrefetched(t *testing.T) {
	for n, want := range map[int]bool{10_000: false, 2 << 20: true} {
		q := newTable(sample.Repeat("a", n)).newQuery([]byte("b"))
		q.ranks()
		assert.Equal(t, want, q.prefetches > 0, "%d bytes", n)
	}
}

func TestShortLCPsNeedNoSamples(t *testing.T) {
	s := newTable(slices.Concat(sample.Uniform(sample.Rand(1), "cgt", 1000), sample.Repeat("a", 1000)))
	s.Borrowed = true
	assert.Equal(t, 10, s.LCP(10))
	assert.Nil(t, s.samples.Peek())
	assert.Equal(t, 900, s.LCP(900))
	assert.NotNil(t, s.samples.Peek())
}
