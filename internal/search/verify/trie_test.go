package verify

import (
	"bytes"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
)

func bruteLongest(patterns [][]byte, text []byte, anchor int, back bool) int32 {
	longest := int32(None)
	for p, x := range patterns {
		if (back && bytes.HasSuffix(text[:anchor], x) || !back && bytes.HasPrefix(text[anchor:], x)) &&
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
			tagMask = []uint64{1 << 63, ^uint64(0) >> tagShift << tagShift}[round/4%2]
			back, folded := round%2 == 0, round/2%2 == 0
			text := sample.Uniform(r, "aaaaaaaaaaaaaaaaaaab@`"[r.IntN(19):], 2*Margin+5*simd.BlockSize)
			var patterns [][]byte
			for least := 1 + r.IntN(12); len(patterns) < 2+round%50; {
				x := slices.Clone(sample.Factor(r, text, least+r.IntN(1+round%70)))
				x[r.IntN(len(x))] = 'a'
				patterns = append(patterns, x)
			}
			for n := round % 3 * len(patterns) / 16; n > 0; n-- { // few enough to be brief
				patterns = append(patterns, sample.Factor(r, text, 1+r.IntN(briefLen)))
			}
			list, searched := NewList(patterns, folded), text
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
			for anchor := range len(text) + 1 {
				want := bruteLongest(patterns, text, anchor, back)
				got, _, _ := trie.Longest(searched, anchor)
				require.Equal(t, want, got)
				if p := batched[anchor] - 1; Margin <= anchor && anchor < len(text)-Margin && p != Unsure {
					require.Equal(t, want, p)
				}
			}
		}
	})
}
