package prefilter

import (
	"bytes"
	"math"
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/search/prefilter/rarity"
)

// frequencies gives the fraction of the searched texts that each byte is expected to be.
type frequencies [256]float32

// estimate sets each byte's frequency to its frequency in text at large, or in the patterns
// if that is higher. A few patterns say little about a text, but they do show its script.
// So a byte that is not ASCII is expected only if some pattern has it.
func (f *frequencies) estimate(g *group) {
	// Counting some imaginary bytes, and not counting each byte's first occurrence, keeps a
	// few short patterns from making their bytes seem common. The number is a guess.
	const imaginaryBytes = 40
	patterns := g.patterns[:min(len(g.patterns), maxTeddyPatterns)]
	var counts [256]int32
	total := imaginaryBytes
	for i, x := range patterns {
		if i > 0 && bytes.EqualFold(x, patterns[i-1]) {
			continue // the case variants of a word, which are sorted together, count once
		}
		for _, c := range g.visible(x) {
			counts[c]++
			total++
		}
	}
	copy(f[:utf8.RuneSelf], rarity.Frequencies[:])
	for _, x := range patterns {
		for _, c := range g.visible(x) {
			f[c] = max(rarity.Frequencies[c], float32(counts[c]-1)/float32(total))
		}
	}
}

// byLowNibble returns the total frequency of the bytes with each low nibble.
func (f *frequencies) byLowNibble() (totals [16]float32) {
	for row := 0; row < len(f); row += len(totals) {
		for low, frequency := range (*[16]float32)(f[row:]) {
			totals[low] += frequency
		}
	}
	return totals
}

// givenNeighbours returns how often a probe passes when the probes beside it have passed,
// from how often it passes alone. The bytes of a text are not independent, so the result is
// higher: the power 7/8 of the rate. That exponent is a guess.
func givenNeighbours(rate float32) float32 {
	rate = min(rate, 1)
	eighthRoot := math.Sqrt(math.Sqrt(math.Sqrt(float64(max(rate, 1e-9)))))
	return float32(float64(rate) / eighthRoot)
}
