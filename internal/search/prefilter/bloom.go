package prefilter

import (
	"math"

	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/simd"
)

// The costs of a probe and of a round.
const (
	bloomProbeCost = 2.4
	bloomRoundCost = 1.3
)

// enterBlooms tries a few numbers of probes, with as many rounds as pay.
func (g *group) enterBlooms(c *contest) {
	full, rounds := 1-math.Exp(-float64(len(g.patterns))/simd.RoundBits), 1
	stray := func(rounds int) float64 { return math.Pow(full, float64(rounds)) * simd.BlockSize * strayCost }
	for rounds < simd.MaxRounds && stray(rounds)-stray(rounds+1) > bloomRoundCost/2 {
		rounds++
	}
	span := min(g.shortest, simd.MaxGram)
	for probes := min(span, simd.MaxProbes); probes >= min(span, 5); probes -= 2 {
		c.enter(float64(probes)*bloomProbeCost+float64(rounds)*bloomRoundCost, func() design {
			// Spread out, since neighbours foretell one another.
			var offsets []int
			for i := range probes {
				offsets = append(offsets, g.offset(i*(span-1)/max(probes-1, 1), 1))
			}
			d := design{gate: simd.NewBloom(offsets, rounds, g.caseBit()), engine: spec.Bloom, span: span}
			for _, x := range g.patterns {
				d.gate.AllowAt(x, -g.offset(0, len(x)))
			}
			return d
		})
	}
}
