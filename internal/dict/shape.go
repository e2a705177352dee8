package dict

import (
	"cmp"
	"math"
	"slices"

	"github.com/strmatch/strmatch/internal/simd"
)

const (
	// mostPassing is the share of a text's grams that may be in the table before
	// longer grams are worth more look-ups.
	mostPassing = 1.0 / 32
	// A Bloom filter has enough probes once they pass no more than this by chance.
	fewPassing = 1e-4
	// maxSampled patterns are enough to judge the letters of all.
	maxSampled = 1024

	// Costs are in cycles: of a look-up, of a probe and a round for 64 bytes, and
	// of a candidate that the first level rejects.
	lookUpCost     = 1.5
	bloomProbeCost = 2.4
	bloomRoundCost = 1.3
	strayCost      = 12
	// strayGrams is the share of anchors that collisions in a table of grams pass.
	strayGrams = 1.0 / 100
	// Bytes that a pattern has are more familiar than chance would have them, and
	// go on through more levels.
	familiarCost = 100
)

// A shape says what a gate reads of the span bytes next to an anchor, which every
// pattern must have: a gram every stride bytes, or with rounds > 0 the bytes at
// the probes.
type shape struct {
	span, stride int
	probes       []int
	rounds       int
	cost         float64 // for 64 bytes
}

// shapeGate returns the cheapest shape for a group.
func shapeGate(d *Dict, group []int32) shape {
	best := shapeGrams(d, group)
	if simd.Active() == simd.AVX512 {
		if s := shapeBloom(d, group); s.cost < best.cost {
			return s
		}
	}
	return best
}

// shapeGrams returns the longest stride that leaves grams long enough.
func shapeGrams(d *Dict, group []int32) shape {
	alike := countLetters(group, d.key).alike()
	for stride := 8; ; stride /= 2 {
		room := d.length(group[0]) - stride + 1
		var s shape
		for _, gram := range []int{min(room, 8), min(room, simd.MaxGram)} {
			passing := min(float64(len(group))*math.Pow(alike, float64(gram)), 1)
			s = shape{span: gram + stride - 1, stride: stride}
			s.cost = 64 * (lookUpCost/float64(stride) + strayGrams*strayCost + passing*familiarCost)
			if passing*float64(stride) <= mostPassing {
				return s
			}
		}
		if stride == 1 {
			return s
		}
	}
}

// shapeBloom probes the offsets where the patterns differ most, and adds rounds
// for as long as they pay.
func shapeBloom(d *Dict, group []int32) shape {
	s := shape{span: min(d.length(group[0]), simd.MaxGram), stride: 1, cost: math.Inf(1)}
	alike, offsets := make([]float64, s.span), make([]int, s.span)
	for i := range offsets {
		offsets[i], alike[i] = i, countLetters(group, func(p int32) []byte { return d.anchored(p, s.span)[i : i+1] }).alike()
	}
	slices.SortStableFunc(offsets, func(i, j int) int { return cmp.Compare(alike[i], alike[j]) })
	n := float64(len(group))
	passing := n
	for _, offset := range offsets[:min(s.span, simd.MaxProbes)] {
		if s.probes, passing = append(s.probes, offset), passing*alike[offset]; passing < fewPassing {
			break
		}
	}
	fixed := float64(len(s.probes))*bloomProbeCost + 64*(min(passing, 1)*familiarCost+n/simd.BloomHashes*strayCost)
	full := 1 - math.Exp(-n/simd.RoundBits)
	for rounds := 1; rounds <= simd.MaxRounds; rounds++ {
		if cost := fixed + float64(rounds)*bloomRoundCost + 64*math.Pow(full, float64(rounds))*strayCost; cost < s.cost {
			s.rounds, s.cost = rounds, cost
		}
	}
	return s
}

// letterCounts says how often each byte occurs.
type letterCounts struct {
	of    [256]int
	total int
}

// countLetters counts the bytes in a part of each of some of the patterns.
func countLetters(group []int32, part func(p int32) []byte) *letterCounts {
	counts := new(letterCounts)
	for i := 0; i < len(group); i += 1 + len(group)/maxSampled {
		for _, c := range part(group[i]) {
			counts.of[c]++
			counts.total++
		}
	}
	return counts
}

// alike returns the chance that two of the bytes are equal.
func (l *letterCounts) alike() (chance float64) {
	for _, n := range l.of {
		chance += float64(n) * float64(n) / float64(l.total) / float64(l.total)
	}
	return chance
}
