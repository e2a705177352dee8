package dict

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/single"
)

const (
	// Costs are in cycles, those of probes and gates for 64 bytes.
	wideProbeCost   = 1.2
	narrowProbeCost = 4
	candidateCost   = 60
	// Letters come in familiar groups, so a probe passes more than it would if
	// they were independent: its share is raised to this power.
	dependence = 0.8
)

// shares has, by bucket, the share of a text's positions expected to pass.
type shares [simd.Buckets]float64

func (s shares) times(other shares) shares {
	for b := range s {
		s[b] *= other[b]
	}
	return s
}

func (s shares) cost() (cost float64) {
	for _, share := range s {
		cost += share * simd.BlockSize * candidateCost
	}
	return cost
}

// chooseProbes adds the most telling probe for as long as one pays.
func (t *teddy) chooseProbes(group []int32) {
	probeCost := float64(narrowProbeCost)
	if simd.Active() == simd.AVX512 {
		probeCost = wideProbeCost
	}
	expected := expectedShares(t.d, group)
	passes, unprobed := make([]shares, t.span), make([]int, t.span)
	for offset := range passes {
		unprobed[offset] = offset
		for c, buckets := range t.allowed(offset) {
			for ; buckets != 0; buckets &= buckets - 1 {
				passes[offset][bits.TrailingZeros8(buckets)] += expected[c]
			}
		}
		for b, share := range passes[offset] {
			passes[offset][b] = math.Pow(min(share, 1), dependence)
		}
	}
	passing := shares(slices.Repeat([]float64{1}, simd.Buckets))
	for t.Len() < min(simd.MaxProbes, t.span) {
		best := slices.MinFunc(unprobed, func(a, b int) int {
			return cmp.Compare(passing.times(passes[a]).cost(), passing.times(passes[b]).cost())
		})
		next := passing.times(passes[best])
		if t.Len() > 0 && !t.exact && passing.cost()-next.cost() < probeCost {
			break
		}
		allowed := t.allowed(best)
		t.Add(best, &allowed)
		passing, unprobed = next, slices.DeleteFunc(unprobed, func(offset int) bool { return offset == best })
	}
	t.cycles = float64(t.Len())*probeCost + passing.cost()
}

// allowed returns the buckets that allow each byte at an offset in the span.
func (t *teddy) allowed(offset int) (allowed [256]uint8) {
	for b, bucket := range t.buckets {
		for _, p := range bucket {
			allowed[t.d.anchored(p, t.span)[offset]] |= 1 << b
		}
	}
	for c, letter := range t.d.letters {
		allowed[c] = allowed[letter]
	}
	return allowed
}

// expectedShares guesses the share of each byte in the texts to be searched: that
// in text at large, or that in the patterns if it is more.
func expectedShares(d *Dict, group []int32) (expected [256]float64) {
	counts := countLetters(group, d.key)
	for c := range expected {
		usual := 0.12 * math.Exp2(-float64(single.Rarity(byte(c)))/8)
		expected[c] = max(usual, float64(counts.of[c]-1)/float64(counts.total))
	}
	return expected
}
