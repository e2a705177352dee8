package strmatch_test

import (
	"bytes"
	"index/suffixarray"
	"math"
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
)

func commonPrefix(a, b []byte) (n int) {
	for n < min(len(a), len(b)) && a[n] == b[n] {
		n++
	}
	return n
}

func arrayIsRight(s *strmatch.SuffixArray, text []byte, order []int) bool {
	var previous []byte
	for rank, offset := range order {
		if s.At(rank) != offset || s.LCP(rank) != commonPrefix(previous, text[offset:]) {
			return false
		}
		previous = text[offset:]
	}
	n := len(text)
	return s.Len() == n && bytes.Equal(s.Text(), text) && [4]int{s.At(-1), s.At(n), s.LCP(-1), s.LCP(n)} == [4]int{-1, -1, -1, -1}
}

func TestWorkedSuffixArrays(t *testing.T) {
	for text, want := range map[string][2][]int{
		"ananas": {{0, 2, 4, 1, 3, 5}, {0, 3, 1, 0, 2, 0}},
		"ababbb": {{0, 2, 5, 1, 4, 3}, {0, 2, 0, 1, 1, 2}},
	} {
		s := strmatch.NewSuffixArray(text)
		for rank := range len(text) {
			assert.Equal(t, [2]int{want[0][rank], want[1][rank]}, [2]int{s.At(rank), s.LCP(rank)})
		}
		assert.EqualValues(t, 15, s.DistinctFactors())
		assert.Equal(t, want[0], strmatch.SortSuffixes([]rune(text)))
		assert.Equal(t, want[0], strmatch.SortSuffixesWide([]rune(text)))
	}
}

func TestFactorsOfEveryShortWord(t *testing.T) {
	for text := range sample.Words("\x00ab", testkit.Effort(7, 5)) {
		distinct := map[string]bool{}
		start := 0
		length := 0
		for i := range text {
			for j := i + 1; j <= len(text); j++ {
				distinct[string(text[i:j])] = true
				if j-i > length && bytes.Contains(text[i+1:], text[i:j]) {
					start, length = i, j-i
				}
			}
		}
		s := strmatch.NewSuffixArray(text)
		gotStart, gotLength := s.LongestRepeat()
		require.Equal(t, [3]int{start, length, len(distinct)}, [3]int{gotStart, gotLength, int(s.DistinctFactors())}, "%q", text)
	}
}

func TestLongestCommonFactor(t *testing.T) {
	for u := range sample.Words("\x00a", testkit.Effort(7, 5)) {
		for v := range sample.Words("\x00a", 6) {
			want := 0
			for i := range u {
				for j := range v {
					want = max(want, commonPrefix(u[i:], v[j:]))
				}
			}
			if i, j, n := strmatch.LongestCommonFactor(u, v); n != want || !bytes.Equal(u[i:i+n], v[j:j+n]) {
				t.Fatalf("%q and %q: got %d, %d, %d; want length %d", u, v, i, j, n, want)
			}
		}
	}
}

func checkDocuments(t require.TestingT, index *strmatch.DocumentIndex, documents [][]byte, x []byte) {
	var want []strmatch.Position
	prefix := 0
	for d, text := range documents {
		a := bruteAnswers(text, x)
		for _, offset := range a.all {
			want = append(want, strmatch.Position{Document: d, Offset: offset})
		}
		prefix = max(prefix, a.prefix)
	}
	require.Equal(t, len(documents), index.Documents())
	first, hasFirst := index.First(x)
	last, hasLast := index.Last(x)
	require.Equal(t, want, index.Locate(x))
	require.Equal(t, [2]int{len(want), prefix}, [2]int{index.Count(x), index.LongestPrefix(x)})
	require.True(t, index.Contains(x) == (want != nil) && hasFirst == (want != nil) && hasLast == hasFirst)
	if want != nil {
		require.Equal(t, []strmatch.Position{want[0], want[len(want)-1]}, []strmatch.Position{first, last})
	}
}

func TestDocumentIndex(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		alphabet, longest := drawAlphabet(t), rapid.SampledFrom([]int{1, 8, 400}).Draw(t, "longest")
		var documents [][]byte
		for range rapid.IntRange(0, 300).Draw(t, "documents") {
			documents = append(documents, drawWord(t, alphabet, longest))
		}
		index := must(strmatch.NewDocumentIndex(documents))
		joined := bytes.Join(documents, []byte{0})
		r := sample.Rand(1)
		for range 10 {
			checkDocuments(t, index, documents, sample.Factor(r, joined, min(len(joined), r.IntN(7))))
		}
	})
	checkDocuments(t, new(strmatch.DocumentIndex), nil, nil)

	// Enough waste to bring in the tables, whose prefixes must also end with a document.
	run := sample.Repeat("\x00", 9000)
	documents := [][]byte{run, nil, run[:7000], run}
	index := must(strmatch.NewDocumentIndex(documents))
	for range 100 {
		require.Equal(t, 2002, index.Count(run[:8000]))
	}
	checkDocuments(t, index, documents, run[:7000])
	checkDocuments(t, index, documents, append(run, 0))
}

func TestSavedArraysAnswerAsBuiltOnes(t *testing.T) {
	text := []byte("ananas and bananas\x00\xff!")
	var fresh bytes.Buffer
	must(strmatch.NewSuffixArray(text).WriteTo(&fresh))
	for _, file := range [][]byte{fresh.Bytes(), must(os.ReadFile("testdata/version1-32bit.sa")), must(os.ReadFile("testdata/version1-64bit.sa"))} {
		loaded := []strmatch.TextIndex{must(strmatch.ReadSuffixArray(bytes.NewReader(file))), must(strmatch.ViewSuffixArray(file))}
		checkStructures(t, loaded, text)
		checkIndexes(t, loaded, text, nil, text[len(text)/2:], []byte("a"))
		s, err := strmatch.ReadSuffixArray(bytes.NewReader(file[:50]))
		require.ErrorIs(t, err, strmatch.ErrFormat)
		require.Nil(t, s)
	}
}

func TestLookupIsThatOfTheStandardLibrary(t *testing.T) {
	text := sample.Uniform(sample.Rand(1), "ab", 203)
	theirs := suffixarray.New(text)
	for _, ours := range []*strmatch.SuffixArray{strmatch.NewSuffixArray(text), strmatch.NewWideSuffixArray(text)} {
		for x := range sample.Words("abc", 4) {
			for _, n := range []int{-1, 0, 1, 5, math.MaxInt} {
				require.Equal(t, theirs.Lookup(x, n), ours.Lookup(x, n), "%d of %s", n, x)
			}
		}
	}
}
