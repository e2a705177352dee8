package engine

import "github.com/strmatch/strmatch/approx/internal/lanes"

// sweep finds the possible ends of some patterns in the whole batch, without their pieces.
// It uses the lanes where they help, and otherwise takes every end to be possible.
func (s *search) sweep(patterns []int) {
	if len(patterns) == 0 || s.overflowed() {
		return
	}
	for _, pattern := range patterns {
		s.state(pattern).pending = span{} // the sweep finds these ends again
	}
	if !s.lanesHelp() {
		for _, pattern := range patterns {
			s.addPossibleEnds(pattern, s.batch)
		}
		return
	}
	from := s.Alphabet.Back(s.text, s.batch.low, 2*lanes.MaxLetters)
	s.work.sweptBytes += len(patterns) * s.batch.len()
	s.sweeper.Each(s.lanes(), patterns, s.text[from:s.batch.high], func(pattern, low, high int) {
		s.addPossibleEnds(pattern, span{from + low, from + high})
	})
}

func (s *search) lanesHelp() bool {
	if s.Method == NoPrefilter || 4*s.k >= 3*lanes.MaxLetters {
		return false
	}
	return s.Method == ByLanes || s.batch.len() >= shortestSweep
}
