package prefilter

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/strmatch/strmatch/internal/simd"
)

// A bucket of a Teddy passes every mixture of its patterns' nibbles. So the patterns that
// share a bucket should be alike. The limits in this file are guesses.
const (
	// sketchLen is how many bytes next to the position decide which patterns go together.
	sketchLen = 6
	// maxRefined is the longest list whose buckets are refined, and refineRounds is how
	// many times each of its patterns may move.
	maxRefined   = 128
	refineRounds = 3
)

// assignBuckets returns a bucket for each pattern, for a Teddy that probes no deeper than
// span. It may change the order of the patterns.
func (g *group) assignBuckets(span int) []uint8 {
	n := len(g.patterns)
	buckets := make([]uint8, n)
	if n <= simd.Buckets {
		for i := range buckets {
			buckets[i] = uint8(i)
		}
		return buckets
	}
	// Sort the patterns so that similar ones are neighbours, and cut the list evenly.
	slices.SortFunc(g.patterns, func(x, y []byte) int {
		order := min(len(x), span, sketchLen-1) - min(len(y), span, sketchLen-1)
		for depth := 0; order == 0 && depth < min(len(x), len(y), span); depth++ {
			order = cmp.Compare(g.byteAt(x, depth)|asciiCaseBit, g.byteAt(y, depth)|asciiCaseBit)
		}
		return order
	})
	for i := range buckets {
		buckets[i] = uint8(int64(i) * simd.Buckets / int64(n))
	}
	if n <= maxRefined {
		g.refineBuckets(buckets, min(span, sketchLen))
	}
	return buckets
}

// refineBuckets moves each pattern to the bucket where it adds the fewest false positives.
// With 12 to 20 words, that makes a search about 1.2 times as fast in a typical case,
// and up to 3 times.
func (g *group) refineBuckets(buckets []uint8, depths int) {
	var sketches [maxRefined][sketchLen]uint8
	var tallies [simd.Buckets]tally
	for i, x := range g.patterns {
		s := sketch(sketches[i][:depths])
		for depth := range s {
			s[depth] = pastEnd
			if depth < len(x) {
				s[depth] = g.byteAt(x, depth) % 16
			}
		}
		tallies[buckets[i]].add(s, 1)
	}
	var rates passRates
	for b := range rates {
		rates[b] = tallies[b].passRate(depths)
	}

	for range refineRounds {
		for i, home := range buckets {
			s := sketch(sketches[i][:depths])
			// Take the pattern out, and put it back where it raises the rate least.
			best, bestRate := home, rates[home]
			tallies[home].add(s, -1)
			rates[home] = tallies[home].passRate(depths)
			for b := range uint8(simd.Buckets) {
				if rate := tallies[b].passRateWith(s); rate-rates[b] < bestRate-rates[best] {
					best, bestRate = b, rate
				}
			}
			tallies[best].add(s, 1)
			rates[best] = bestRate
			buckets[i] = best
		}
	}
}

// A sketch is the low nibble of a pattern's byte at each depth, or pastEnd.
type sketch []uint8

const pastEnd = 16

// A tally counts the sketches in a bucket that have each value at each depth.
type tally struct {
	counts [sketchLen][pastEnd + 1]int32
	seen   [sketchLen]uint32 // a bit for each count that is not zero
}

// add adds n copies of a sketch, where n may be negative.
func (t *tally) add(s sketch, n int32) {
	for depth, value := range s {
		t.counts[depth][value] += n
		t.seen[depth] &^= 1 << value
		t.seen[depth] |= uint32(min(t.counts[depth][value], 1)) << value
	}
}

// passRate estimates the fraction of a text that the bucket would pass.
func (t *tally) passRate(depths int) float32 {
	rate := float32(1)
	for _, seen := range t.seen[:depths] {
		rate *= probeRate(seen)
	}
	return rate
}

// passRateWith returns what passRate would if s were added.
func (t *tally) passRateWith(s sketch) float32 {
	rate := float32(1)
	for depth, value := range s {
		rate *= probeRate(t.seen[depth] | 1<<(value&31))
	}
	return rate
}

// probeRate estimates the fraction of a text that passes a probe for a set of values.
func probeRate(values uint32) float32 {
	// Some of the 16 nibbles are rare in text, so each of the others is more than a
	// sixteenth. Even a probe for all of them rejects something by the high nibble.
	const perNibble, atMost = 1.0 / 12, 0.8
	if values>>pastEnd != 0 {
		return 1
	}
	return min(float32(bits.OnesCount32(values))*perNibble, atMost)
}
