package filter

import (
	"cmp"
	"slices"

	"github.com/strmatch/strmatch/internal/simd"
)

// judged is how many bytes next to the anchor decide which patterns go together.
const judged = 6

// A tally counts, by depth, the patterns of a bucket with each low half of a byte there,
// and in the last place those that have ended.
type tally [judged][17]int32

func (t *tally) add(g *group, x []byte, span int, n int32) {
	for depth := range min(span, judged) {
		if depth < len(x) {
			t[depth][g.letter(x, depth)%16] += n
		} else {
			t[depth][16] += n
		}
	}
}

// passing is in proportion to the share of a text that the bucket would pass.
func (t *tally) passing(span int) float32 {
	// Some halves are rare, and the other half of the byte tells a little too.
	const each = 1.0 / 12
	share := float32(1)
	for depth := range min(span, judged) {
		halves := 0
		for _, n := range t[depth][:16] {
			halves += int(min(n, 1))
		}
		if t[depth][16] == 0 {
			share *= min(float32(halves)*each, 0.8)
		}
	}
	return share
}

// deal returns a bucket for each pattern, so that those which share one allow few other
// strings. It cuts them evenly by length and letters, then moves each where it adds least.
func (g *group) deal(span int) []uint8 {
	buckets := make([]uint8, len(g.patterns))
	if len(buckets) > simd.Buckets {
		slices.SortFunc(g.patterns, func(x, y []byte) int {
			order := min(len(x), span, judged-1) - min(len(y), span, judged-1)
			for depth := 0; order == 0 && depth < min(len(x), len(y), span); depth++ {
				order = cmp.Compare(g.letter(x, depth)|0x20, g.letter(y, depth)|0x20)
			}
			return order
		})
	}
	for i := range buckets {
		buckets[i] = uint8(int64(i) * simd.Buckets / int64(max(len(buckets), simd.Buckets)))
	}
	const worthMoving, rounds = 128, 3
	if len(buckets) <= simd.Buckets || len(buckets) > worthMoving {
		return buckets
	}
	var tallies [simd.Buckets]tally
	for i, x := range g.patterns {
		tallies[buckets[i]].add(g, x, span, 1)
	}
	var passing [simd.Buckets]float32
	for b := range passing {
		passing[b] = tallies[b].passing(span)
	}
	for range rounds {
		for i, x := range g.patterns {
			best := buckets[i]
			tallies[best].add(g, x, span, -1)
			with := passing[best]
			passing[best] = tallies[best].passing(span)
			for b := range uint8(simd.Buckets) {
				tallies[b].add(g, x, span, 1)
				if there := tallies[b].passing(span); there-passing[b] < with-passing[best] {
					best, with = b, there
				}
				tallies[b].add(g, x, span, -1)
			}
			tallies[best].add(g, x, span, 1)
			buckets[i], passing[best] = best, with
		}
	}
	return buckets
}
