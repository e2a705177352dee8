package engine

import "github.com/strmatch/strmatch/internal/simd"

// nanoseconds is an estimate of time. Estimates choose between the prefilters, so only
// their ratios matter, and no result depends on them.
type nanoseconds float64

// These costs are guesses, relative to the time that the lanes take for one byte.
const (
	hitCost         nanoseconds = 48 // for the Set to find and report one piece
	quickRejectCost nanoseconds = 32
	verifyByteCost  nanoseconds = 12
)

// shortestSweep is the fewest bytes that repay setting up the lanes. It is a guess.
const shortestSweep = 256

// sweepCost returns the cost, for each pattern, of searching size bytes without the pieces.
func (s *search) sweepCost(size int) nanoseconds {
	hasVectors := simd.Active() == simd.AVX2 || simd.Active() == simd.AVX512
	if hasVectors && size >= shortestSweep {
		return nanoseconds(size)
	}
	return 5 * nanoseconds(size)
}

// trueMatchCost returns what the pieces of a pattern cost at one true match.
func (s *search) trueMatchCost() nanoseconds {
	return nanoseconds(s.k+1)*(hitCost+quickRejectCost) + 2*nanoseconds(s.longest)*verifyByteCost
}
