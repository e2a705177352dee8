package verify

import (
	"bytes"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
)

func bruteLongest(patterns [][]byte, text []byte, pos int, back bool) int32 {
	longest := int32(None)
	for p, x := range patterns {
		if (back && bytes.HasSuffix(text[:pos], x) || !back && bytes.HasPrefix(text[pos:], x)) &&
			(longest == None || len(x) > len(patterns[longest])) {
			longest = int32(p)
		}
	}
	return longest
}

// With a tag of one bit, half of the look-ups that should fail do not.
func TestLongestSurvivesFalseLookUps(t *testing.T) {
	defer func(was uint64) { tagMask = was }(tagMask)
	testkit.EachKernel(t, func(t *testing.T) {
		r := sample.Rand(1)
		for round := range testkit.Effort(400, 60) {
			tagMask = []uint64{1 << 63, fullTag}[round/4%2]
			back := round%2 == 0
			folded := round/2%2 == 0
			text := sample.Uniform(r, "aaaaaaaaaaaaaaaaaaab@`"[r.IntN(19):], 2*Margin+5*simd.BlockSize)
			var patterns [][]byte
			for least := 1 + r.IntN(12); len(patterns) < 2+round%50; {
				x := slices.Clone(sample.Factor(r, text, least+r.IntN(1+round%70)))
				x[r.IntN(len(x))] = 'a'
				patterns = append(patterns, x)
			}
			for n := round % 3 * len(patterns) / 16; n > 0; n-- { // few enough to get tables of their own
				patterns = append(patterns, sample.Factor(r, text, 1+r.IntN(maxShortLen)))
			}
			list := NewList(patterns, folded)
			searched := text
			if folded {
				searched = bytes.ToUpper(text)
			}
			trie, _ := New(&list, back)
			var hits []simd.Hit
			for pos := Margin; pos < len(text)-Margin; pos += simd.BlockSize {
				hits = append(hits, simd.Hit{Pos: pos, Mask: 1<<64 - 1})
			}
			batched := map[int]int32{}
			for len(hits) > 0 {
				base := hits[0].Pos
				var found []Found
				found, hits, _ = trie.LongestOfMany(searched, hits, new(Batch))
				for _, f := range found {
					batched[base+int(f.Pos)] = f.Pattern + 1
				}
			}
			for pos := range len(text) + 1 {
				want := bruteLongest(patterns, text, pos, back)
				got, _, _ := trie.Longest(searched, pos)
				require.Equal(t, want, got)
				if p := batched[pos] - 1; Margin <= pos && pos < len(text)-Margin && p != Unsure {
					require.Equal(t, want, p)
				}
			}
		}
	})
}

func newTrie(patterns [][]byte) *Trie {
	list := NewList(patterns, false)
	trie, _ := New(&list, false)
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

func TestAFewShortPatternsCostNoLookUps(t *testing.T) {
	words := randomWords(1000, 8)
	trie := newTrie(append(words, []byte("a"), []byte("be")))
	p, work, _ := trie.Longest(words[7], 0)
	assert.Equal(t, int32(7), p)
	assert.Equal(t, 8+len(words[7]), work, "one look-up and one comparison")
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
