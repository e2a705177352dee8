package engine

import "github.com/strmatch/strmatch/approx/internal/lanes"

// sweep finds the possible ends of some patterns in the whole batch, without their pieces.
// It uses the lanes, unless the batch is so short that verifying every end is cheaper.
func (s *search) sweep(patterns []int) {
	if len(patterns) == 0 || s.overflowed() {
		return
	}
	for _, pattern := range patterns {
		s.state(pattern).pending = span{} // the sweep finds these ends again
	}
	cost, byLanes := s.sweepCost(len(patterns))
	if !byLanes {
		for _, pattern := range patterns {
			s.addPossibleEnds(pattern, s.batch)
		}
		return
	}

	suffixLen := s.suffixLen()
	from := s.Alphabet.Back(s.text, s.batch.low, suffixLen+s.k)
	verifiedBefore := s.work.verifiedBytes
	s.work.sweptBytes += len(patterns) * s.batch.len()
	s.sweeper.Each(s.lanes(), patterns, suffixLen, s.text[from:s.batch.high], func(pattern, low, high int) {
		s.addPossibleEnds(pattern, span{from + low, from + high})
	})
	for _, pattern := range patterns {
		s.verifyPending(pattern)
	}

	// In a repetitive text, or one with a tiny alphabet, the suffixes match too often. We
	// lengthen them until verifying costs less than the lanes do. The factor is a guess.
	if s.verifyCost(s.work.verifiedBytes-verifiedBefore) > cost {
		s.history.suffixLen = min(suffixLen+suffixLen/2, lanes.MaxSuffix)
	}
}

// suffixLen returns how many runes at the end of each pattern the lanes look for.
func (s *search) suffixLen() int {
	return min(max(s.history.suffixLen, s.firstSuffixLen), s.longest)
}
