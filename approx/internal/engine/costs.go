package engine

import "github.com/strmatch/strmatch/approx/internal/lanes"

// nanoseconds is an estimate of time. Estimates choose between the prefilters, so only
// their ratios matter, and no result depends on them.
type nanoseconds float64

// These costs are rough. They were estimated from instruction counts, and from profiles of
// searches in English, Russian and DNA on an AMD Zen 2. Halving or doubling hitCost changed no
// search that we tried by more than a tenth.
const (
	sampleCost      nanoseconds = 0.9  // to take one sample, and look it up
	setScanCost     nanoseconds = 0.12 // for the Set to pass over one byte, if it has dozens of pieces
	hitCost         nanoseconds = 50   // for the Set to find and report one piece
	quickRejectCost nanoseconds = 35

	// For Myers' algorithm to read one byte.
	oneBlockCost nanoseconds = 4 // with a pattern of one block
	perBlockCost nanoseconds = 7 // for each block in use, with a longer pattern

	// For one step of the lanes, with vectors.
	transposeCost nanoseconds = 35
	codeCost      nanoseconds = 1.5 // for each code that some pattern matches
	rowCost       nanoseconds = 0.8 // for each row of each pattern
	counterCost   nanoseconds = 5   // for each pattern
	// No sweep by the lanes costs less: it has at least sixteen steps.
	minLanesCost = 16 * transposeCost
	// Without vectors, a step takes about this many times as long.
	portableFactor = 6

	// For the lanes to decode one byte of a text that is mostly not ASCII.
	decodeCost nanoseconds = 1.5
)

// verifyCost returns the cost of running Myers' algorithm on size bytes, for one pattern.
func (p *Plan) verifyCost(size int) nanoseconds {
	if p.longest <= 64 {
		return oneBlockCost * nanoseconds(size)
	}
	// The cut-off keeps about as many rows as the lanes need.
	blocks := min(p.longest, p.firstSuffixLen)/64 + 1
	return perBlockCost * nanoseconds(blocks) * nanoseconds(size)
}

// stepCost returns the cost of one step of the lanes, for a number of patterns of so many rows.
func (p *Plan) stepCost(patterns, rows int) nanoseconds {
	perPattern := rowCost*nanoseconds(rows) + counterCost
	cost := transposeCost + codeCost*nanoseconds(p.codes) + perPattern*nanoseconds(patterns)
	if !lanes.HasVectors() {
		cost *= portableFactor
	}
	return cost
}

// unsampledCost returns the cost for each byte of a long text, by the pieces or the lanes.
func (p *Plan) unsampledCost() nanoseconds {
	byLanes := p.stepCost(len(p.patterns), min(p.firstSuffixLen, p.longest)) / lanes.Count
	if len(p.pieces.Uncut()) > 0 {
		return byLanes
	}
	byPieces := setScanCost + nanoseconds(p.pieces.HitRate())*(hitCost+p.verifyCost(p.context()))
	return min(byLanes, byPieces)
}

// lanesCost returns the cost of sweeping the batch with the lanes, for a number of patterns.
func (s *search) lanesCost(patterns int) nanoseconds {
	rows := s.suffixLen()
	cost := s.stepCost(patterns, rows) * nanoseconds(lanes.Steps(s.batch.len(), rows, s.k))
	if s.expectsDecoding {
		cost += decodeCost * nanoseconds(s.batch.len())
	}
	return cost
}

// sweepCost returns the cost of searching the batch for a number of patterns without their
// pieces, and whether the lanes are the cheapest way to do that.
func (s *search) sweepCost(patterns int) (cost nanoseconds, byLanes bool) {
	plainCost := s.verifyCost(s.batch.len()) * nanoseconds(patterns)
	// With a suffix of under 2k runes, the lanes would pass nearly every end in DNA.
	if s.Method == NoPrefilter || 2*s.k > lanes.MaxSuffix {
		return plainCost, false
	}
	if plainCost < minLanesCost && s.Method != ByLanes { // this spares short texts the full estimate
		return plainCost, false
	}
	lanesCost := s.lanesCost(patterns)
	if lanesCost < plainCost || s.Method == ByLanes {
		return lanesCost, true
	}
	return plainCost, false
}

// trueMatchCost returns what the pieces of a pattern cost at one true match.
func (p *Plan) trueMatchCost() nanoseconds {
	return nanoseconds(p.k+1)*hitCost + quickRejectCost + p.verifyCost(p.context()+p.longest/2)
}
