package engine

// addPossibleEnds is how a prefilter says that a pattern may end within ends. For each
// pattern, calls must come in order of ends.low. The bounds need not lie between runes, or
// within the batch.
//
// Verifying a span means reading the m+k runes before it too. So spans that are closer than
// that are joined, and verified together.
func (s *search) addPossibleEnds(pattern int, ends span) {
	pending := &s.state(pattern).pending
	if ends.low > pending.high+s.patterns[pattern].Len()+s.k {
		s.verifyPending(pattern)
	}
	if pending.len() == 0 {
		pending.low = ends.low
	}
	pending.high = max(pending.high, ends.high)
}

// maxVerifyBytes bounds the list of ends that one call of verify makes. The value is a
// guess. The limit is raised for long patterns, so that context is a small part of the work.
const maxVerifyBytes = 16 << 10

// verifyPending adds the candidates among the pending ends of a pattern.
func (s *search) verifyPending(pattern int) {
	state := &s.states[pattern]
	low := max(state.pending.low, state.verifiedTo)
	high := min(state.pending.high, s.batch.high)
	state.pending = span{}
	for low < high && !s.overflowed() {
		size := min(high-low, maxVerifyBytes+16*s.context())
		s.verify(pattern, span{low, low + size})
		low += size
		state.verifiedTo = low
	}
}

// verify adds the candidates among ends.
func (s *search) verify(pattern int, ends span) {
	p := &s.patterns[pattern]
	a := s.Alphabet
	from, to := 0, len(s.text)
	if ends.len() < len(s.text) { // a short text is often verified whole, and then has no context
		from = a.Back(s.text, a.Start(s.text, ends.low), p.Len()+s.k+s.reach())
		to = a.Forward(s.text, a.Start(s.text, ends.high), s.reach())
	}
	s.work.verifiedBytes += to - from
	s.ends = p.AppendEnds(s.ends[:0], s.text[:to], from, s.k, &s.column)
	if len(s.ends) == 0 {
		return
	}
	for i, verdict := range s.rivals.judge(s.ends, s.k, s.reach()) {
		end := s.ends[i]
		if ends.contains(end.Offset) && !verdict.beaten {
			s.candidates = append(s.candidates, candidate{end.Offset, pattern, end.Distance, verdict.tie})
		}
	}
}
