package prefilter

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/strmatch/strmatch/internal/simd"
)

// judged is how many bytes next to the anchor decide which patterns go together.
const judged = 6

// ended stands for the low half of a byte that is past the end of its pattern.
const ended = 16

// A sketch is the low halves of the bytes of a pattern that are judged.
type sketch []uint8

// A tally counts, by depth, the patterns of a bucket with each half there.
type tally struct {
	counts [judged][ended + 1]int32
	seen   [judged]uint32 // a bit for each count that is not zero
}

func (t *tally) add(x sketch, n int32) {
	for depth, half := range x {
		t.counts[depth][half] += n
		t.seen[depth] = t.seen[depth]&^(1<<half) | uint32(min(t.counts[depth][half], 1))<<half
	}
}

// passing is in proportion to the share of a text that the bucket would pass. With a
// bit of 1 it counts x in, and with 0 not.
func (t *tally) passing(x sketch, bit uint32) float32 {
	// Some halves are rare, and the other half of the byte tells a little too.
	const each = 1.0 / 12
	share := float32(1)
	for depth, half := range x {
		if seen := t.seen[depth] | bit<<(half&31); seen>>ended == 0 {
			share *= min(float32(bits.OnesCount32(seen))*each, 0.8)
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
	var room [worthMoving][judged]uint8
	depths := min(span, judged)
	for i, x := range g.patterns {
		for depth := range depths {
			if room[i][depth] = ended; depth < len(x) {
				room[i][depth] = g.letter(x, depth) % 16
			}
		}
		tallies[buckets[i]].add(room[i][:depths], 1)
	}
	const without, with = 0, 1
	var passing [simd.Buckets]float32
	for b := range passing {
		passing[b] = tallies[b].passing(room[0][:depths], without)
	}
	for range rounds {
		for i, best := range buckets {
			x, least := sketch(room[i][:depths]), passing[best]
			tallies[best].add(x, -1)
			passing[best] = tallies[best].passing(x, without)
			for b := range uint8(simd.Buckets) {
				if there := tallies[b].passing(x, with); there-passing[b] < least-passing[best] {
					best, least = b, there
				}
			}
			tallies[best].add(x, 1)
			buckets[i], passing[best] = best, least
		}
	}
	return buckets
}
