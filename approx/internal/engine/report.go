package engine

import (
	"cmp"
	"slices"
	"sort"
)

// A candidate is an end within k edits that no rival beats. It is a match, unless its tie
// has the same start, or the search is for Hamming distance and it has too many mismatches.
type candidate struct {
	end, pattern, distance int
	tie                    int // as in a verdict
}

// A startMode says whether the caller of a search needs the Start of each match.
type startMode uint8

const (
	withStarts startMode = iota
	withoutStarts
)

// report yields the matches among the candidates, and reports whether yield let it finish.
// It takes one end at a time, so that a caller who stops has paid for no later match.
func (s *search) report(starts startMode, yield func(Match) bool) bool {
	if len(s.patterns) > 1 {
		slices.SortFunc(s.candidates, func(a, b candidate) int { return a.end - b.end })
	}
	for rest := s.candidates; len(rest) > 0; {
		s.group = s.group[:0]
		for end := rest[0].end; len(rest) > 0 && rest[0].end == end; rest = rest[1:] {
			if m, ok := s.confirm(rest[0], starts); ok {
				s.group = append(s.group, m)
			}
		}
		if len(s.group) > 1 {
			slices.SortFunc(s.group, compareAtOneEnd)
		}
		for _, m := range s.group {
			if !yield(m) {
				return false
			}
		}
	}
	return true
}

func compareAtOneEnd(a, b Match) int { return cmp.Or(a.Start-b.Start, a.Pattern-b.Pattern) }

// confirm returns the match of a candidate, or false if there is none or it is not wanted.
func (s *search) confirm(c candidate, starts startMode) (Match, bool) {
	m := Match{End: c.end, Pattern: c.pattern, Distance: c.distance}
	// A substitution is an edit, so the Hamming distance is at least the edit distance.
	if s.Hamming && m.Distance <= s.maxDistance {
		s.work.rereads++
		m.Distance = s.patterns[c.pattern].Mismatches(s.text, c.end, s.maxDistance)
	}
	if m.Distance > s.maxDistance {
		return Match{}, false
	}
	if starts == withStarts || c.tie != noTie {
		m.Start = s.startOf(c.pattern, c.end, m.Distance)
	}
	// Starts never decrease, so if any later tie has the same start, the next tie has too.
	if c.tie != noTie && s.startOf(c.pattern, c.tie, m.Distance) == m.Start {
		return Match{}, false
	}
	return m, true
}

// sameStart records that all the ends in a span have one start.
//
// A later end never has an earlier start. If it had, the two alignments would cross in the
// table, and exchanging their first parts would give the earlier end an earlier start at
// no extra cost. So if two ends have the same start, every end between them has it too.
type sameStart struct {
	ends  span
	start int
}

// Up to 2k+1 ends can have the same start, and finding a start takes a pass over the match.
// Once a run of such ends is longRunBytes long, we find the rest of it by binary search.
// The value is a guess; it keeps the search away from the short runs of ordinary matches.
const longRunBytes = 8

// startOf returns the start of the match of a pattern that has this end and distance.
func (s *search) startOf(pattern, end, distance int) int {
	if s.Hamming || distance == 0 {
		return s.Alphabet.Back(s.text, end, s.patterns[pattern].Len())
	}
	known := &s.state(pattern).known
	if known.ends.contains(end) {
		return known.start
	}
	start := s.findStart(pattern, end, distance)
	continuesRun := known.ends.len() > 0 && start == known.start && end > known.ends.high
	if !continuesRun {
		*known = sameStart{span{end - 1, end}, start}
		return start
	}
	known.ends.high = end
	if known.ends.len() >= longRunBytes {
		known.ends.high = s.lastEndWithStart(pattern, end, start)
	}
	return start
}

// lastEndWithStart is given an end and its start. It returns the same or a later end that
// has this start too, which is usually the last such end.
func (s *search) lastEndWithStart(pattern, end, start int) int {
	runes := sort.Search(2*s.k, func(n int) bool {
		later := s.Alphabet.Forward(s.text, end, n+1)
		return s.findStart(pattern, later, s.k) != start
	})
	return s.Alphabet.Forward(s.text, end, runes)
}

func (s *search) findStart(pattern, end, maxDistance int) int {
	s.work.rereads++
	return s.patterns[pattern].Start(s.text, end, maxDistance, &s.column)
}
