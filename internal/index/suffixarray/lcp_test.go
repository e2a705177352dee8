package suffixarray

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/strmatch/strmatch/internal/index/offsets"
	"github.com/strmatch/strmatch/internal/testutil/sample"
)

// checkLCP compares the LCP table with a comparison of the suffixes byte by byte.
func checkLCP(t *testing.T, s *Table) {
	t.Helper()
	var previous []byte
	for rank := range s.Len() {
		suffix := s.suffix(s.At(rank))
		want := 0
		for want < min(len(previous), len(suffix)) && previous[want] == suffix[want] {
			want++
		}
		if got := s.LCP(rank); got != want {
			t.Fatalf("LCP(%d) of %d is %d, not %d", rank, s.Len(), got, want)
		}
		previous = suffix
	}
}

// newDocuments returns the table of a text, with the end of a document after each size bytes.
func newDocuments(text []byte, size int, wide bool) *Table {
	s := &Table{Documents: new(Documents)}
	var letters []uint16
	for i, c := range text {
		s.Text = append(s.Text, c)
		letters = append(letters, uint16(c)+1)
		if (i+1)%size == 0 || i+1 == len(text) {
			s.Documents.Add(len(s.Text))
			s.Text = append(s.Text, 0)
			letters = append(letters, 0)
		}
	}
	s.Order = offsets.SortedSuffixes(letters, 257, wide)
	return s
}

func TestLCPTable(t *testing.T) {
	r := sample.Rand(1)
	for _, n := range []int{0, 1, 2, headSize - 1, headSize, headSize + 1, lcpBlock, lcpBlock + 1, lcpBlock + 2, 3000} {
		repeated := bytes.Repeat(sample.Uniform(r, "\x00ab", n/3), 3)
		for _, text := range [][]byte{make([]byte, n), sample.Fibonacci(n), sample.Uniform(r, "ab", n), repeated} {
			for _, wide := range []bool{false, true} {
				checkLCP(t, &Table{Text: text, Order: offsets.SortedSuffixes(text, 256, wide)})
				for _, size := range []int{1, headSize, 100, 1000} {
					checkLCP(t, newDocuments(text, size, wide))
				}
			}
		}
	}
	checkLCP(t, newTable(sample.Uniform(r, "ab", minPrefetched)))
}

func TestLCPTableTakesLinearTime(t *testing.T) {
	const n = 50_000
	half := sample.Uniform(sample.Rand(2), "acgt", n/2)
	for _, text := range [][]byte{make([]byte, n), sample.Fibonacci(n), bytes.Repeat(half, 2)} {
		// One block may overspend, by at most the whole text for each of its ranks.
		const most = n * (bytesBeforeSampling + lcpBlock + 1<<tableSampleShift)
		s := newTable(text)
		assert.Less(t, fillLCP(s, s.Order.Narrow, make([]int32, n)), int64(most))
	}
	s := newTable(half)
	assert.Zero(t, fillLCP(s, s.Order.Narrow, make([]int32, len(half))), "the heads settle random text")
}
