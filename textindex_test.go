package strmatch_test

import (
	"bytes"
	"reflect"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"pgregory.net/rapid"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
)

func online(text []byte) *strmatch.OnlineSuffixTree {
	tree := new(strmatch.OnlineSuffixTree)
	for _, chunk := range cut(text, 1, 0, 3) {
		must(tree.Write(chunk))
	}
	return tree
}

func allIndexes(text []byte) []strmatch.TextIndex {
	return []strmatch.TextIndex{
		strmatch.NewSuffixArray(text), strmatch.NewWideSuffixArray(text), must(strmatch.NewSuffixAutomaton(text)),
		must(strmatch.NewMcCreight(text)), must(strmatch.NewUkkonen(text)), online(text),
	}
}

type answers struct {
	contains                   bool
	count, first, last, prefix int
	all                        []int
}

func bruteAnswers(text, pattern []byte) answers {
	a := answers{contains: bytes.Contains(text, pattern), first: bytes.Index(text, pattern), last: bytes.LastIndex(text, pattern)}
	for _, m := range indexLoop(text, pattern) {
		a.all, a.count = append(a.all, m.Start), a.count+1
	}
	for a.prefix = len(pattern); !bytes.Contains(text, pattern[:a.prefix]); {
		a.prefix--
	}
	return a
}

func checkIndexes(t testkit.T, indexes []strmatch.TextIndex, text []byte, patterns ...[]byte) {
	t.Helper()
	for _, x := range patterns {
		want := bruteAnswers(text, x)
		for i, index := range indexes {
			got := answers{index.Contains(x), index.Count(x), index.First(x), index.Last(x), index.LongestPrefix(x), index.Locate(x)}
			if !slices.Equal(got.all, want.all) || (got.all == nil) != (want.all == nil) ||
				[4]int{got.count, got.first, got.last, got.prefix} != [4]int{want.count, want.first, want.last, want.prefix} ||
				got.contains != want.contains {
				t.Errorf("index %d, %T of %.200q for %.200q:\ngot  %+v\nwant %+v", i, index, text, x, got, want)
				t.FailNow()
			}
		}
	}
}

// checkStructures checks the array against a plain sort, and the trees against
// the array and each other.
func checkStructures(t testkit.T, indexes []strmatch.TextIndex, text []byte) {
	t.Helper()
	order := make([]int, len(text))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(p, q int) int { return bytes.Compare(text[p:], text[q:]) })
	for _, index := range indexes {
		ok := true
		switch index := index.(type) {
		case *strmatch.SuffixArray:
			ok = arrayIsRight(index, text, order)
		case *strmatch.SuffixTree:
			ok = treeIsRight(index, text, order) && reflect.DeepEqual(index, indexes[3])
		case *strmatch.SuffixAutomaton:
			ok = index.Len() == len(text) && index.States() <= max(2*len(text)-1, len(text)+1)
		}
		if !ok {
			t.Errorf("%T of %.200q is wrong", index, text)
			t.FailNow()
		}
	}
}

func checkEveryShortWord(t *testing.T, alphabet string, maxLen int) {
	short, r := slices.Collect(sample.Words(alphabet, 7-len(alphabet))), sample.Rand(1)
	for text := range sample.Words(alphabet, maxLen) {
		indexes := allIndexes(text)
		checkStructures(t, indexes, text)
		if len(text) <= maxLen/2 {
			checkIndexes(t, indexes, text, short...)
		}
		factor := sample.Factor(r, text, r.IntN(len(text)+1))
		checkIndexes(t, indexes, text, factor, append(factor, alphabet[r.IntN(len(alphabet))]), short[r.IntN(len(short))])
	}
}

func TestIndexesOfEveryBinaryWord(t *testing.T) {
	t.Parallel()
	checkEveryShortWord(t, "\x00b", testkit.Effort(16, 9))
}

func TestIndexesOfEveryTernaryWord(t *testing.T) {
	t.Parallel()
	checkEveryShortWord(t, "\x00b\xff", testkit.Effort(10, 5))
}

func checkWithFactors(t testkit.T, text []byte, count int) {
	t.Helper()
	indexes, r := allIndexes(text), sample.Rand(1)
	checkStructures(t, indexes, text)
	for range count {
		factor := sample.Factor(r, text, r.IntN(1+len(text)>>r.IntN(12)))
		checkIndexes(t, indexes, text, factor, append(factor, byte(r.IntN(256)), 'a'))
	}
}

func TestIndexesOfRandomTexts(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		alphabet := drawAlphabet(t)
		checkWithFactors(t, drawText(t, alphabet, drawWord(t, alphabet, 40)), 20)
	})
}

func TestIndexesOfLongTexts(t *testing.T) {
	t.Parallel()
	r, n := sample.Rand(1), testkit.Effort(12_000, 3000)
	for _, text := range [][]byte{
		sample.Prose(r, n), sample.Uniform(r, "ab", n), sample.Uniform(r, sample.AllBytes, n), sample.Fibonacci(n), sample.Repeat("a", n/4),
	} {
		checkWithFactors(t, text, 60)
	}
}

func TestZeroIndexes(t *testing.T) {
	checkIndexes(t, []strmatch.TextIndex{
		new(strmatch.SuffixArray), new(strmatch.SuffixTree), new(strmatch.SuffixAutomaton), new(strmatch.OnlineSuffixTree),
		new(strmatch.OnlineSuffixTree).Tree(),
	}, nil, nil, []byte{0})
}

func TestIndexesAreSharable(t *testing.T) {
	text := sample.Repeat("a", 20_000)
	for _, index := range allIndexes(text)[:5] {
		inParallel(func() {
			for range 20 {
				assert.Equal(t, 10_000, index.Last(text[:10_000]))
			}
		})
		assert.Zero(t, testing.AllocsPerRun(2, func() { index.Count(text[:9]) }), "%T", index)
	}
}

func FuzzIndexes(f *testing.F) {
	f.Add([]byte("ananas"), []byte("ana"), uint8(0))
	f.Add([]byte("ab\x00abbb\xff"), []byte("b"), uint8(99))
	f.Fuzz(func(t *testing.T, text, pattern []byte, power uint8) {
		text = append(lengthen(text, power/2), pattern[:min(len(pattern), 100)/2]...)
		indexes := allIndexes(text)
		checkStructures(t, indexes, text)
		checkIndexes(t, indexes, text, pattern[:min(len(pattern), 100)], text[len(text)/3:], text[len(text)/2:][:len(text)/9])
	})
}

// Only a text this long brings in the trees' scouts and the array's prefetching.
func TestIndexesPastTheCache(t *testing.T) {
	t.Parallel()
	r, n := sample.Rand(1), testkit.Effort(400_000, 60_000)
	text := slices.Concat(sample.Prose(r, n), sample.Uniform(r, sample.AllBytes, n), sample.Uniform(r, "acgt", n))
	indexes := allIndexes(text)
	assert.True(t, reflect.DeepEqual(indexes[3], indexes[4]), "the two trees differ")
	for range 30 {
		factor := sample.Factor(r, text, 1+r.IntN(20))
		checkIndexes(t, indexes, text, factor, append(factor, 0xff))
	}
}
