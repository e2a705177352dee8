package engine

import (
	"math"

	"github.com/strmatch/strmatch/approx/internal/samples"
)

const (
	// With fewer edits than minSampledK, the pieces are so few that setScanCost overstates their
	// cost, and the estimates cannot tell which is quicker. Sampling 32 bases with k = 1 lost a
	// sixth of the speed, though sampling 100 bases more than doubled it.
	minSampledK = 8
	// maxSampledPatterns keeps the tables of the samples to a megabyte.
	maxSampledPatterns = 16
)

// compileSamples returns a prefilter for each pattern, or nil if sampling them all is likely to
// cost more than another method.
//
// With 500 to 1,000 bases and k = 32, the samples are 1.5 to 2.4 times as fast as the pieces.
func (p *Plan) compileSamples(patterns [][]byte) (filters []samples.Prefilter) {
	var budget float64 // in samples for each byte of text
	switch {
	case p.Method == BySamples:
		budget = math.Inf(1)
	case p.Method == Cheapest && p.k >= minSampledK && len(patterns) <= maxSampledPatterns:
		budget = float64(p.unsampledCost() / sampleCost)
	default:
		return nil
	}
	for _, pattern := range patterns {
		f, ok := samples.New(pattern, p.k, p.Swaps, budget)
		if !ok {
			return nil
		}
		budget -= f.Cost()
		filters = append(filters, f)
	}
	return filters
}

// searchSamples samples the batch, and reports whether that has dealt with all the patterns.
func (s *search) searchSamples() bool {
	if len(s.samples) == 0 || s.history.samplesRetry.skipsTurn() {
		return false
	}
	from := s.Alphabet.Back(s.text, s.batch.low, s.longest)
	for pattern := range s.samples {
		s.work.sampledBytes += s.batch.len()
		ranges, isASCII := s.scanner.Scan(&s.samples[pattern], s.text[from:s.batch.high])
		if !isASCII || !s.areWorthVerifying(ranges) {
			s.history.samplesRetry.fail()
			return false
		}
		for _, r := range ranges {
			s.addPossibleEnds(pattern, span{from + r.Low, from + r.High})
		}
		s.verifyPending(pattern)
	}
	s.history.samplesRetry.succeed()
	return true
}

// areWorthVerifying reports whether ranges come to no more than one true match, and part of what
// a sweep would cost. That part is a guess. It is less than all, since the pieces may do better.
func (s *search) areWorthVerifying(ranges []samples.Range) bool {
	if len(ranges) == 0 || s.Method == BySamples {
		return true
	}
	size := 0
	for _, r := range ranges {
		size += r.High - r.Low + s.context()
	}
	trueMatchSize := 4 * s.context() // its samples pass any window that holds a few of them
	sweepCost, _ := s.sweepCost(1)
	return s.verifyCost(size-trueMatchSize) <= sweepCost/4
}
