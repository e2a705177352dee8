package prefilter

import (
	"bytes"
	"math/bits"
	"slices"

	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/simd"
)

const (
	// sampleSize is about the most bytes in a sample. It is a guess: a longer sample would
	// give better estimates, and a slower set-up.
	sampleSize = 8 << 10

	// These are the costs of a false positive in a sample. A hash passes about as much of a
	// real text as of a sample. A bucket passes mixtures of its patterns, and a real text has
	// fewer of those. Both were fitted with AVX2 on an AMD Zen 3, by timing every plan for
	// 150 lists and texts.
	hashRejectCost   = 16
	bucketRejectCost = 8
)

// A sample is a text to try prefilters on. It is some of the patterns, end to end, since
// nothing else at hand is as like the texts that they will be searched for in.
type sample struct {
	text []byte
	// planted has a mask for each block, of the positions where the patterns were put. Any
	// other candidate counts as a false positive.
	planted []uint64
	others  int // the number of positions that are not planted
}

func (g *group) newSample() *sample {
	// Take patterns evenly from the whole list, supposing them to be of a typical length.
	const typicalLen = 8
	step := 1 + len(g.patterns)*typicalLen/sampleSize
	var text []byte
	var positions []int
	for i := 0; i < len(g.patterns) && len(text) < sampleSize; i += step {
		x := g.visible(g.patterns[i])
		positions = append(positions, len(text)-g.offset(0, len(x)))
		text = append(text, x...)
		// A prefilter with a stride may be better at even offsets than at odd ones, as in
		// Russian. An occasional space gives patterns of even length both kinds.
		if len(positions)%8 == 0 {
			text = append(text, ' ')
		}
	}
	text = appendRun(text)
	planted := make([]uint64, len(text)/simd.BlockSize+1)
	for _, pos := range positions {
		planted[pos/simd.BlockSize] |= 1 << (pos % simd.BlockSize)
	}
	return &sample{text: text, planted: planted, others: max(len(text)-len(positions), 1)}
}

// appendRun doubles the length of a sample that is mostly one byte, with a run of that byte.
// Patterns that are padded with zeros or spaces are sought in texts with long runs of them,
// and a prefilter that passes a run passes every position of it.
func appendRun(text []byte) []byte {
	var counts [256]int
	for _, c := range text {
		counts[c]++
	}
	most := slices.Max(counts[:])
	// The share is more than a half, since half of the bytes of UTF-16 can be zeros.
	if most <= len(text)*3/5 {
		return text
	}
	c := byte(slices.Index(counts[:], most))
	return append(text, bytes.Repeat([]byte{c}, len(text))...)
}

// falsePositiveCost scans the sample, and returns the cost of a plan's false positives.
func (s *sample) falsePositiveCost(p *plan) float64 {
	count := 0
	var hits [32]simd.Hit
	for pos := 0; pos < len(s.text); {
		var n int
		pos, n = p.filter.Scan(s.text, pos, len(s.text), hits[:])
		for _, hit := range hits[:n] {
			count += bits.OnesCount64(hit.Mask &^ s.planted[hit.Pos/simd.BlockSize])
		}
	}
	perBlock := simd.BlockSize * float64(count) / float64(s.others)
	if p.method == spec.Grams || p.method == spec.Bloom {
		return perBlock * hashRejectCost
	}
	return perBlock * bucketRejectCost
}
