package verify

import (
	"bytes"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/testutil/guard"
	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
)

// bruteLongest returns the longest pattern at a position, or with FirstWins the first.
func bruteLongest(patterns [][]byte, text []byte, pos int, config Config) int32 {
	best := int32(None)
	for p, x := range patterns {
		occurs := bytes.HasPrefix(text[pos:], x)
		if config.Back {
			occurs = bytes.HasSuffix(text[:pos], x)
		}
		if occurs && (best == None || !config.FirstWins && len(x) > len(patterns[best])) {
			best = int32(p)
		}
	}
	return best
}

// answersOfBatches returns, by position, what batches find at every position that has a margin.
func answersOfBatches(trie *Trie, text []byte) []int32 {
	answers := slices.Repeat([]int32{Unsure}, len(text)+1)
	var hits []simd.Hit
	// The blocks go right up to the margin, so that a guard page shows any read past it.
	first := (len(text) - Margin) % simd.BlockSize
	if trie.back {
		first = Margin
	}
	for pos := first; pos+simd.BlockSize <= len(text)+1; pos += simd.BlockSize {
		hit := simd.Hit{Pos: pos, Mask: 1<<64 - 1}
		if !trie.HasMargin(hit, len(text)) {
			continue
		}
		hits = append(hits, hit)
		for i := range simd.BlockSize {
			answers[hit.Pos+i] = None
		}
	}
	for len(hits) > 0 && trie.Batches() {
		origin := hits[0].Pos
		var found []Found
		found, hits, _ = trie.LongestOfMany(text, hits, new(Batch))
		for _, f := range found {
			answers[origin+int(f.Pos)] = f.Pattern
		}
	}
	return answers
}

// checkTrie compares every position of text with the brute-force answer. It puts the text
// at each end of pages, which are guarded.
func checkTrie(t *testing.T, pages []byte, patterns [][]byte, text []byte, folded bool, config Config) {
	t.Helper()
	list := NewList(patterns, folded)
	trie, _ := New(&list, config)
	searched := text
	if folded {
		searched = bytes.ToUpper(text)
	}
	for _, guarded := range [][]byte{pages[:len(text)], pages[len(pages)-len(text):]} {
		copy(guarded, searched)
		batched := answersOfBatches(&trie, guarded)
		for pos := range len(text) + 1 {
			want := bruteLongest(patterns, text, pos, config)
			got, _, _ := trie.Longest(guarded, pos)
			if got != want || trie.Batches() && batched[pos] != Unsure && batched[pos] != want {
				t.Fatalf("%+v at %d of %q: got %d, and %d in a batch; want %d of %q", config, pos, text, got, batched[pos], want, patterns)
			}
		}
	}
}

func TestLongestAgreesWithBruteForce(t *testing.T) {
	defer func(was uint64) { tagMask = was }(tagMask)
	testkit.EachKernel(t, func(t *testing.T) {
		r := sample.Rand(1)
		pages := guard.Bytes(t, 4096)
		for round := range testkit.Effort(2000, 200) {
			// With a tag of one bit, half of the look-ups that should fail do not.
			tagMask = []uint64{1 << 63, fullTag}[r.IntN(2)]
			text := sample.Uniform(r, "aaaaaaaaaaaaaaaaaaab@`\x00"[r.IntN(19):], 2*Margin+5*simd.BlockSize)
			var patterns [][]byte
			for least := 1 + r.IntN(12); len(patterns) < 1+round%50; {
				x := slices.Clone(sample.Factor(r, text, least+r.IntN(1+round%70)))
				x[r.IntN(len(x))] = 'a'
				patterns = append(patterns, x)
			}
			for range r.IntN(4) {
				patterns = append(patterns, sample.Factor(r, text, 1+r.IntN(3)))
			}
			config := Config{Back: r.IntN(2) == 0, FirstWins: r.IntN(4) == 0, Layout: DoubleArray + Layout(r.IntN(2))}
			checkTrie(t, pages, patterns, text, r.IntN(2) == 0, config)
		}
	})
}

func TestADoubleArrayTakesAll256Bytes(t *testing.T) {
	r := sample.Rand(1)
	text := make([]byte, 2*Margin+20*simd.BlockSize)
	for i := range text {
		text[i] = byte(r.IntN(256))
	}
	var patterns [][]byte
	for c := range 256 {
		patterns = append(patterns, []byte{byte(c), byte(c)}, sample.Factor(r, text, 1+r.IntN(9)))
	}
	testkit.EachKernel(t, func(t *testing.T) {
		pages := guard.Bytes(t, len(text))
		checkTrie(t, pages, patterns, text, false, Config{Layout: DoubleArray})
		checkTrie(t, pages, patterns, text, false, Config{Layout: DoubleArray, Back: true})
	})
}

func newTrie(patterns [][]byte) *Trie {
	list := NewList(patterns, false)
	trie, _ := New(&list, Config{})
	return &trie
}

func randomWords(count, length int) (words [][]byte) {
	r := sample.Rand(1)
	for range count {
		words = append(words, sample.Uniform(r, "abcdefghijklmnopqrstuvwxyz", length))
	}
	return words
}

// fullBatch returns hits that make batchSize consecutive positions candidates.
func fullBatch() (hits []simd.Hit) {
	for pos := 0; pos < batchSize; pos += simd.BlockSize {
		hits = append(hits, simd.Hit{Pos: Margin + pos, Mask: 1<<64 - 1})
	}
	return hits
}

func TestBloomFilterSparesLookUps(t *testing.T) {
	trie := newTrie(randomWords(1000, 6))
	text := sample.Uniform(sample.Rand(2), "abcdefghijklmnopqrstuvwxyz", batchSize+2*Margin)

	_, _, work := trie.LongestOfMany(text, fullBatch(), new(Batch))
	assert.Less(t, work, batchSize/2)
}

func TestTheLayoutSuitsTheList(t *testing.T) {
	short := []byte("be")
	var longPairs [][]byte
	for _, word := range randomWords(100, 200) {
		longPairs = append(longPairs, word, append(slices.Clone(word), '!'))
	}
	for name, test := range map[string]struct {
		patterns [][]byte
		isArray  bool
	}{
		"a few words":                    {randomWords(1000, 6), false},
		"a few words and a short one":    {append(randomWords(1000, 6), short), true},
		"many words":                     {randomWords(10_000, 6), true},
		"many long words":                {randomWords(10_000, 20), false},
		"a short word and long prefixes": {append(longPairs, short), false},
	} {
		assert.Equal(t, test.isArray, newTrie(test.patterns).array != nil, name)
	}
}

func TestADoubleArrayIsCompact(t *testing.T) {
	words := randomWords(50_000, 6)
	prefixes := map[string]bool{}
	for _, word := range words {
		for n := range word {
			prefixes[string(word[:n+1])] = true
		}
	}
	assert.Less(t, len(newTrie(words).array.cells), len(prefixes)*11/10)
}

func TestFirstWinsLeavesOutWhatCannotWin(t *testing.T) {
	list := NewList(bytes.Fields([]byte("teapot tea team tea ten")), false)
	for _, layout := range []Layout{DoubleArray, HashTable} {
		trie, held := New(&list, Config{FirstWins: true, Layout: layout})
		assert.ElementsMatch(t, []int32{0, 1, 4}, held)
		assert.False(t, trie.Holds(2))
		assert.False(t, trie.HasDuplicates())
	}
}

// The kernel pads the cells that it reads, which shows that it has run.
func TestKeepUsesItsKernel(t *testing.T) {
	testkit.EachKernel(t, func(t *testing.T) {
		var kept cellList
		cells := cellList{noPattern, noChildren, noTail}
		require.Equal(t, 2, kept.keep(&cells, &indexes, 3, noPattern))
		assert.Equal(t, []cell{noChildren | 1, noTail | 2}, kept[:2])
		assert.Equal(t, hasKeepKernel && simd.Active() != simd.Portable, cells[3] != 0)
	})
}

func TestABatchDecidesItsCandidatesAndPrefetchesALongList(t *testing.T) {
	for count, prefetches := range map[int]bool{100: false, 20_000: true} {
		words := randomWords(count, 8)
		var b Batch
		found, _, _ := newTrie(words).LongestOfMany(slices.Concat(words[:100]...), fullBatch(), &b)
		require.Len(t, found, batchSize/8)
		for i, f := range found {
			assert.Equal(t, Found{Pos: int32(8 * i), Pattern: int32(Margin/8 + i)}, f)
		}
		assert.Equal(t, prefetches, b.prefetched != 0)
	}
}

// The patterns are the pieces of list between commas. The text is repeated to fill a batch.
func FuzzTrie(f *testing.F) {
	f.Add([]byte("a,ab,abcdefghij,b,ab"), []byte("abcdefghij ab"), uint8(0))
	f.Add([]byte("\x00,\x00\x00\xff"), []byte("\x00\x00\xff"), uint8(5))
	pages := guard.Bytes(f, 4096)
	f.Fuzz(func(t *testing.T, list, unit []byte, choices uint8) {
		patterns := bytes.FieldsFunc(list, func(r rune) bool { return r == ',' })
		if len(patterns) == 0 || len(unit) == 0 {
			t.Skip()
		}
		text := sample.Repeat(string(unit), 2*Margin+2*simd.BlockSize)
		config := Config{Back: choices&1 != 0, FirstWins: choices&2 != 0, Layout: DoubleArray + Layout(choices>>2&1)}
		checkTrie(t, pages, patterns, text, false, config)
	})
}
