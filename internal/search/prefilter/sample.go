package prefilter

import (
	"math/bits"

	"github.com/strmatch/strmatch/internal/search/verify"
	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/view"
)

const (
	// sampleSize is about the most bytes in a sample. It is a guess: a longer sample would
	// give better estimates, and a slower set-up.
	sampleSize = 8 << 10

	// These are the cycles that it takes to reject one false positive: by the verifier's
	// Bloom filter, or by its trie if that filter passes it. Both are lowered by a third,
	// because no real text is quite as like the patterns as a sample is.
	bloomRejectCost = 10
	trieRejectCost  = 90
)

// A positionSet has a bit for each position of a sample.
type positionSet []uint64

func newPositionSet(text []byte) positionSet { return make(positionSet, len(text)/64+1) }

func (s positionSet) add(pos int) { s[pos/64] |= 1 << (pos % 64) }

// block returns the positions from pos on, which must be a multiple of 64, as a mask.
func (s positionSet) block(pos int) uint64 { return s[pos/64] }

// A sample is a text to try prefilters on. It is some of the patterns, end to end, since
// nothing else at hand is as like the texts that they will be searched for in.
type sample struct {
	text    []byte
	planted positionSet // where the patterns were put; any other candidate is a false positive
	others  int         // the number of positions that are not planted
	costly  positionSet // where the verifier's Bloom filter would pass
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
	}
	planted := newPositionSet(text)
	for _, pos := range positions {
		planted.add(pos)
	}
	return &sample{text: text, planted: planted, others: max(len(text)-len(positions), 1), costly: g.costlyPositions(text)}
}

// costlyPositions returns the positions of text that have the key of some pattern. A key
// is the bytes that the verifier's Bloom filter reads.
func (g *group) costlyPositions(text []byte) positionSet {
	keyLen := min(g.shortest, verify.BloomBytes)
	// The map holds the text's substrings, and not the keys, of which there may be millions.
	isKey := make(map[string]bool, len(text))
	for i := range len(text) - keyLen + 1 {
		isKey[view.String(text[i:i+keyLen])] = false
	}
	for _, x := range g.patterns {
		key := view.String(g.bytesAt(x, 0, keyLen))
		if _, inText := isKey[key]; inText {
			isKey[key] = true
		}
	}
	costly := newPositionSet(text)
	for i := range len(text) - keyLen + 1 {
		if isKey[view.String(text[i:i+keyLen])] {
			costly.add(i - g.offset(0, keyLen))
		}
	}
	return costly
}

// falsePositiveCost scans the sample, and returns the cost of a plan's false positives.
func (s *sample) falsePositiveCost(p *plan) float64 {
	cheapCost := bloomRejectCost
	if p.isTeddy() {
		// A Teddy goes by single bytes, in which a sample is even more like the patterns.
		cheapCost /= 2
	}
	total := 0
	var hits [32]simd.Hit
	for pos := 0; pos < len(s.text); {
		var n int
		pos, n = p.filter.Scan(s.text, pos, len(s.text), hits[:])
		for _, hit := range hits[:n] {
			falsePositives := hit.Mask &^ s.planted.block(hit.Pos)
			costly := s.costly.block(hit.Pos)
			total += cheapCost * bits.OnesCount64(falsePositives&^costly)
			total += trieRejectCost * bits.OnesCount64(falsePositives&costly)
		}
	}
	return simd.BlockSize * float64(total) / float64(s.others)
}
