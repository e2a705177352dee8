package samples

import "math"

// A layout says how a text is sampled.
type layout struct {
	stride, sampleBytes int
	// Of the last window samples that lie before the end of a match, at least minHits are hits.
	window, minHits int
	// cost is the expected work for each byte of a text, where taking one sample counts as 1.
	cost float64
}

// A goal describes the matches that a layout must not miss.
type goal struct {
	length, k  int // the length is that of the pattern, in bytes
	maxSpoiled int // the most samples in a match that are not hits
	spacing    int // the fewest bytes to leave between two samples
}

// cheapestLayout returns false if no layout costs less than maxCost. A shorter stride takes more
// samples, but can demand more hits, and so has fewer false positives.
func (g goal) cheapestLayout(maxCost float64) (best layout, ok bool) {
	best.cost = maxCost
	for stride := g.length / (g.maxSpoiled + 1); stride > g.spacing && 1/float64(stride) < best.cost; stride-- {
		l := layout{stride: stride, sampleBytes: min(stride-g.spacing, wordBytes)}
		l.window = (g.length - g.k - l.sampleBytes + 1) / stride
		l.minHits = l.window - g.maxSpoiled
		l.cost = l.expectedCost(g.length)
		if l.minHits > 0 && l.cost < best.cost {
			best = l
		}
	}
	return best, best.stride > 0
}

// These were fitted on a bacterial genome, with patterns of 100 to 1,000 bases.
const (
	// Two samples are about genomeBias times as likely to be equal as they are in random DNA.
	genomeBias = 1.5
	// Verifying a block that passes by chance costs about this much for each byte of the pattern.
	falsePositiveCost = 6
)

// expectedCost returns the cost of l on a genome.
func (l layout) expectedCost(patternBytes int) float64 {
	chanceOfEqualSlots := genomeBias/math.Pow(4, float64(l.sampleBytes)) + 1.0/tableSize
	meanHits := chanceOfEqualSlots * float64(patternBytes) * float64(l.windowBlocks()*blockSamples)
	verifying := chanceOfAtLeast(l.minHits, meanHits) * falsePositiveCost * float64(patternBytes)
	return (blockSamples + verifying) / float64(l.blockBytes())
}

// chanceOfAtLeast returns the tail of the Poisson distribution with the given mean, from n on.
func chanceOfAtLeast(n int, mean float64) float64 {
	tail, term := 1.0, math.Exp(-mean)
	for i := range n {
		tail -= term
		term *= mean / float64(i+1)
	}
	return tail
}

func (l layout) blockBytes() int { return blockSamples * l.stride }

// windowBlocks returns the most blocks that a window can touch.
func (l layout) windowBlocks() int { return (l.window+blockSamples-2)/blockSamples + 1 }
