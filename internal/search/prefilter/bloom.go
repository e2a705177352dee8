package prefilter

import (
	"math"

	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/simd"
)

// The costs of a probe and of a round, with AVX-512.
const (
	bloomProbeCost = 2.4
	bloomRoundCost = 1.3
)

// offerBlooms offers Bloom prefilters with a few different numbers of probes.
func (g *group) offerBlooms(p *planner) {
	const minProbes = 5 // a guess
	rounds := bloomRounds(len(g.patterns))
	span := min(g.shortest, simd.MaxGram)
	for probes := min(span, simd.MaxProbes); probes >= min(span, minProbes); probes -= 2 {
		cost := float64(probes)*bloomProbeCost + float64(rounds)*bloomRoundCost
		p.consider(cost, func() plan { return g.bloom(probes, rounds, span) })
	}
}

// bloomRounds returns the number of rounds for some patterns. It adds a round as long as
// that is expected to save half its own cost.
func bloomRounds(patterns int) int {
	const rejectCost = 10                                     // the cycles for one false positive; a guess
	filled := 1 - math.Exp(-float64(patterns)/simd.RoundBits) // the fraction of a round's bits that are set
	falsePositiveCost := func(rounds int) float64 {
		return math.Pow(filled, float64(rounds)) * simd.BlockSize * rejectCost
	}
	rounds := 1
	for rounds < simd.MaxRounds && falsePositiveCost(rounds)-falsePositiveCost(rounds+1) > bloomRoundCost/2 {
		rounds++
	}
	return rounds
}

func (g *group) bloom(probes, rounds, span int) plan {
	// The probes are spread evenly, since neighbouring bytes tell less than distant ones.
	var offsets []int
	for i := range probes {
		depth := i * (span - 1) / max(probes-1, 1)
		offsets = append(offsets, g.offset(depth, 1))
	}
	filter := simd.NewBloom(offsets, rounds, g.ignoredBit())
	for _, x := range g.patterns {
		filter.AllowAt(x, -g.offset(0, len(x)))
	}
	return plan{filter: filter, method: spec.Bloom, span: span}
}
