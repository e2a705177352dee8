package prefilter

import (
	"math/bits"
	"slices"

	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/simd"
)

const (
	// Past maxTeddy patterns, eight buckets pass too much, unless they differ only in case.
	maxTeddy = 1024
	// A stray is rejected by the sieve, and may have cost the kernel a misprediction.
	teddyStrayCost = 24
	// mixedSpan is how far a Teddy looks past the end of its shortest pattern.
	mixedSpan = 8
)

// The cost of a probe, by level.
var (
	probeCosts   = [...]float32{simd.Portable: 70, simd.AVX2: 3.7, simd.AVX512: 1.2, simd.NEON: 7}
	lowProbeCost = float32(1.7)
)

// A column is what each bucket allows at one depth, as the sets of the two halves of
// the bytes. A bucket with a pattern that ends before it allows all.
type column struct{ lows, highs [simd.Buckets]uint16 }

// passes has, by bucket, the share of a text's positions expected to pass.
type passes [simd.Buckets]float32

func (p *passes) costWith(other *passes, buckets int) (cost float32) {
	for b := range p[:buckets] {
		cost += p[b] * other[b]
	}
	return cost * simd.BlockSize * teddyStrayCost
}

// teddy returns the cheaper of the kinds of Teddy that are allowed.
func (g *group) teddy(whole, lowOnly bool) design {
	span := max(min(g.shortest, maxKey), min(g.longest, mixedSpan))
	if !g.back {
		span = min(span, maxKey/2) // a stream tries that many starts by other means, at each write
	}
	buckets := g.deal(span)
	var room [maxKey]column
	columns := room[:span]
	for i, x := range g.patterns {
		b := buckets[i]
		for depth := range columns {
			lows, highs := uint16(0xffff), uint16(0xffff)
			if depth < len(x) {
				c := g.letter(x, depth)
				lows, highs = 1<<(c%16), 1<<(c/16)|1<<(g.otherCase(c)/16)
			}
			columns[depth].lows[b] |= lows
			columns[depth].highs[b] |= highs
		}
	}
	var expected shares
	expected.expect(g)
	var depths []int
	var d design
	used := min(len(g.patterns), simd.Buckets)
	if lowOnly {
		depths, d = expected.chooseProbes(columns, used, true)
	}
	if !lowOnly || whole && d.cost() > 3*float64(probeCosts[simd.Active()]) { // it seldom needs fewer
		if allDepths, all := expected.chooseProbes(columns, used, false); !lowOnly || all.cost() < d.cost() {
			depths, d = allDepths, all
		}
	}
	d.gate, d.span = g.buildTeddy(buckets, depths, d.engine == spec.LowTeddy), slices.Max(depths)+1
	return d
}

func (g *group) otherCase(c byte) byte {
	if g.folded && c-'a' < 26 {
		return c - 'a' + 'A'
	}
	return c
}

// chooseProbes adds the most telling probe for as long as one pays.
func (s *shares) chooseProbes(columns []column, buckets int, lowOnly bool) (depths []int, d design) {
	var byDepth [maxKey]passes
	var byLow [16]float32
	d.engine = spec.Teddy
	probeCost := probeCosts[simd.Active()]
	if lowOnly {
		probeCost, d.engine = lowProbeCost, spec.LowTeddy
		for row := 0; row < len(s); row += len(byLow) {
			for low, share := range (*[16]float32)(s[row:]) {
				byLow[low] += share
			}
		}
	}
	for depth := range columns {
		for b, lows := range columns[depth].lows[:buckets] {
			share := float32(0)
			if lows == 0xffff && columns[depth].highs[b] == 0xffff {
				share, lows = 1, 0
			}
			for ; lows != 0; lows &= lows - 1 {
				low := bits.TrailingZeros16(lows) % 16
				share += byLow[low]
				for highs := columns[depth].highs[b]; highs != 0 && !lowOnly; highs &= highs - 1 {
					share += s[uint8(bits.TrailingZeros16(highs)*16+low)]
				}
			}
			byDepth[depth][b] = familiar(share)
		}
	}
	passing, stray, probed := passes{1, 1, 1, 1, 1, 1, 1, 1}, float32(1<<30), uint32(0)
	depths = make([]int, 0, simd.MaxProbes)
	for len(depths) < simd.MaxProbes {
		best, least := -1, stray-probeCost
		for depth := range columns {
			if next := passing.costWith(&byDepth[depth], buckets); next < least && probed>>depth&1 == 0 {
				best, least = depth, next
			}
		}
		if best < 0 {
			break
		}
		for b := range passing {
			passing[b] *= byDepth[best][b]
		}
		depths, stray, probed = append(depths, best), least, probed|1<<best
	}
	d.scan, d.waste = float64(len(depths))*float64(probeCost), float64(stray)
	return depths, d
}

func (g *group) buildTeddy(buckets []uint8, depths []int, lowOnly bool) simd.Prefilter {
	offsets := make([]int, 0, simd.MaxProbes)
	for _, depth := range depths {
		offsets = append(offsets, g.offset(depth, 1))
	}
	gate := simd.NewTeddy(offsets, lowOnly)
	for probe, depth := range depths {
		var ended uint8
		for i, x := range g.patterns {
			if bucket := uint8(1) << buckets[i]; depth < len(x) {
				gate.Allow(probe, g.letter(x, depth), bucket)
				gate.Allow(probe, g.otherCase(g.letter(x, depth)), bucket)
			} else {
				ended |= bucket
			}
		}
		if ended != 0 {
			gate.AllowAll(probe, ended)
		}
	}
	return gate
}
