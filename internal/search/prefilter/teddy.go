package prefilter

import (
	"math/bits"
	"slices"

	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/simd"
)

const (
	// maxTeddyPatterns is the longest list for which a Teddy is tried. Eight buckets pass
	// too much long before that, unless the patterns differ only in case. It is a guess.
	maxTeddyPatterns = 1024
	// minTeddySpan is how deep a Teddy may probe even if its shortest pattern ends sooner.
	// It is a guess.
	minTeddySpan = 8
	// teddyRejectCost is the cycles lost to one false positive. The verifier's Bloom filter
	// rejects it, and it may have cost the kernel a mispredicted branch.
	teddyRejectCost = 24
	// lowProbeCost is the cost of a probe that looks up only the low nibble, with AVX2.
	lowProbeCost = 1.7
)

// probeCosts is the cost of a full probe, by level. That for NEON is a guess.
var probeCosts = [...]float32{simd.Portable: 70, simd.AVX2: 3.7, simd.AVX512: 1.2, simd.NEON: 7}

// A teddyKind says which nibbles of a byte a Teddy looks up.
type teddyKind uint8

const (
	fullTeddy teddyKind = iota // both
	// lowTeddy looks up only the low nibble, and needs more probes. With 4 to 10 words, it
	// still makes a search 1.4 to 3 times as fast.
	lowTeddy
	eitherTeddy // whichever is estimated to be cheaper
)

// A column is what each bucket allows at one depth: a set of low nibbles and a set of high
// nibbles. A bucket with a pattern that ends before that depth allows everything.
type column struct{ lows, highs [simd.Buckets]uint16 }

const allNibbles = 0xffff

// passRates gives, for each bucket, the fraction of positions that are expected to pass.
type passRates [simd.Buckets]float32

// costWith returns the cost of the false positives that would remain after one more probe.
func (r *passRates) costWith(probe *passRates, buckets int) float32 {
	var rate float32
	for b := range r[:buckets] {
		rate += r[b] * probe[b]
	}
	return rate * simd.BlockSize * teddyRejectCost
}

// teddy divides the patterns into buckets, chooses the depths to probe, and builds a Teddy.
// The plan's costs are estimated from the frequencies of bytes.
func (g *group) teddy(kind teddyKind) plan {
	span := max(min(g.shortest, maxDepth), min(g.longest, minTeddySpan))
	if !g.back {
		// At each write, a stream must test its last span starts in a slower way.
		span = min(span, maxDepth/2)
	}
	buckets := g.assignBuckets(span)

	var columns [maxDepth]column
	g.fillColumns(columns[:span], buckets)
	var f frequencies
	f.estimate(g)
	choose := func(method spec.Method) ([]int, plan) {
		return f.chooseDepths(columns[:span], min(len(g.patterns), simd.Buckets), method)
	}

	method := spec.LowTeddy
	if kind == fullTeddy {
		method = spec.Teddy
	}
	depths, p := choose(method)
	// A full Teddy seldom needs fewer than three probes, so it cannot beat a cost below that.
	if kind == eitherTeddy && p.cost() > 3*float64(probeCosts[simd.Active()]) {
		if fullDepths, full := choose(spec.Teddy); full.cost() < p.cost() {
			depths, p = fullDepths, full
		}
	}
	p.filter = g.buildTeddy(buckets, depths, p.method)
	p.span = slices.Max(depths) + 1
	return p
}

func (g *group) fillColumns(columns []column, buckets []uint8) {
	for i, x := range g.patterns {
		b := buckets[i]
		for depth := range columns {
			col := &columns[depth]
			if depth >= len(x) {
				col.lows[b], col.highs[b] = allNibbles, allNibbles
				continue
			}
			c := g.byteAt(x, depth)
			col.lows[b] |= 1 << (c % 16)
			col.highs[b] |= 1<<(c/16) | 1<<(g.otherCase(c)/16)
		}
	}
}

// fillRates sets rates[depth] to the pass rates of a probe at each depth.
func (f *frequencies) fillRates(rates []passRates, columns []column, buckets int, method spec.Method) {
	var byLow [16]float32
	if method == spec.LowTeddy {
		byLow = f.byLowNibble()
	}
	for depth := range columns {
		for b := range buckets {
			lows, highs := columns[depth].lows[b], columns[depth].highs[b]
			if lows == allNibbles && highs == allNibbles {
				rates[depth][b] = 1
				continue
			}
			var rate float32
			for ; lows != 0; lows &= lows - 1 {
				low := bits.TrailingZeros16(lows) % 16
				if method == spec.LowTeddy {
					rate += byLow[low]
					continue
				}
				for rest := highs; rest != 0; rest &= rest - 1 {
					rate += f[uint8(bits.TrailingZeros16(rest)*16+low)]
				}
			}
			rates[depth][b] = givenNeighbours(rate)
		}
	}
}

// chooseDepths keeps adding the most selective probe, for as long as it saves more than it
// costs. It returns the depths of the probes, and a plan that has only a method and costs.
func (f *frequencies) chooseDepths(columns []column, buckets int, method spec.Method) ([]int, plan) {
	probeCost := probeCosts[simd.Active()]
	if method == spec.LowTeddy {
		probeCost = lowProbeCost
	}
	var rates [maxDepth]passRates
	f.fillRates(rates[:], columns, buckets, method)

	depths := make([]int, 0, simd.MaxProbes)
	var taken [maxDepth]bool
	passing := passRates{1, 1, 1, 1, 1, 1, 1, 1}
	falsePositiveCost := float32(1 << 30) // so high that the first probe is always added
	for len(depths) < simd.MaxProbes {
		best, bestCost := -1, falsePositiveCost-probeCost
		for depth := range columns {
			if cost := passing.costWith(&rates[depth], buckets); cost < bestCost && !taken[depth] {
				best, bestCost = depth, cost
			}
		}
		if best < 0 {
			break
		}
		depths = append(depths, best)
		taken[best] = true
		for b := range passing {
			passing[b] *= rates[best][b]
		}
		falsePositiveCost = bestCost
	}
	return depths, plan{
		method:            method,
		scanCost:          float64(len(depths)) * float64(probeCost),
		falsePositiveCost: float64(falsePositiveCost),
	}
}

func (g *group) buildTeddy(buckets []uint8, depths []int, method spec.Method) simd.Prefilter {
	offsets := make([]int, 0, simd.MaxProbes)
	for _, depth := range depths {
		offsets = append(offsets, g.offset(depth, 1))
	}
	teddy := simd.NewTeddy(offsets, method == spec.LowTeddy)
	for probe, depth := range depths {
		var ended uint8 // the buckets with a pattern that ends before this depth
		for i, x := range g.patterns {
			bucket := uint8(1) << buckets[i]
			if depth >= len(x) {
				ended |= bucket
				continue
			}
			c := g.byteAt(x, depth)
			teddy.Allow(probe, c, bucket)
			teddy.Allow(probe, g.otherCase(c), bucket)
		}
		if ended != 0 {
			teddy.AllowAll(probe, ended)
		}
	}
	return teddy
}
