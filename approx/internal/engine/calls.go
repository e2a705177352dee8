package engine

import (
	"slices"

	"github.com/strmatch/strmatch/internal/search/window"
)

// A Match is approx.Match.
type Match struct{ Start, End, Pattern, Distance int }

// Each calls yield with the matches in text, in order, until yield returns false.
func (p *Plan) Each(text []byte, yield func(Match) bool) {
	if p.quickReject(text) {
		return
	}
	s := p.newSearch(text)
	s.visitAll(func(ends span) bool { return s.yieldMatches(ends, yield) })
	s.release()
}

// Count returns the number of matches in text.
func (p *Plan) Count(text []byte) int {
	if p.quickReject(text) {
		return 0
	}
	s := p.newSearch(text)
	count := 0
	s.visitAll(func(ends span) bool {
		return s.run(ends, withoutStarts, func(Match) bool {
			count++
			return true
		})
	})
	s.release()
	return count
}

// Best returns the first of the matches that have the least distance, if there is any match.
func (p *Plan) Best(text []byte) (best Match, found bool) {
	if p.quickReject(text) {
		return Match{}, false
	}
	s := p.newSearch(text)
	s.visitAll(func(ends span) bool {
		if m, ok := s.best(ends); ok {
			best, found = s.inOriginal(m), true
		}
		return s.maxDistance >= 0
	})
	s.release()
	return best, found
}

// A text that quickReject passes is searched for the pieces twice. So it must be short, and be
// expected to have few hits. The values are guesses.
const (
	maxQuickRejectBytes = 256
	maxQuickRejectHits  = 0.1
)

// quickReject reports whether text is short and surely has no match. It makes counting the matches
// in each line of English over twice as fast, with 9 runes and k = 1.
func (p *Plan) quickReject(text []byte) bool {
	if len(text) < p.shortest-p.k {
		return true
	}
	isWorthTrying := len(text) <= maxQuickRejectBytes && float64(len(text))*p.pieces.HitRate() <= maxQuickRejectHits
	return isWorthTrying && p.skipped.IsEmpty() && p.pieces.RulesOut(text)
}

// A visitor deals with the matches that end in one range of the search's current text. It
// reports whether to go on.
type visitor func(ends span) bool

// visitAll visits all the ends of a text in memory. That is one range, except under Skip.
func (s *search) visitAll(visit visitor) {
	if s.skipped.IsEmpty() {
		visit(span{0, len(s.text)})
		return
	}
	s.buffer.Reset(&s.skipped)
	s.visitStripped(window.Window{Text: s.text}, &s.buffer, visit)
	s.buffer.Reset(nil) // the pool must not keep the Plan alive
}

// yieldMatches yields the matches that end in ends, with the caller's offsets. It reports
// whether yield let it finish.
func (s *search) yieldMatches(ends span, yield func(Match) bool) bool {
	if s.skipped.IsEmpty() {
		return s.run(ends, withStarts, yield)
	}
	return s.run(ends, withStarts, func(m Match) bool { return yield(s.inOriginal(m)) })
}

// best returns the best match that ends in ends, if that beats the results of earlier calls.
func (s *search) best(ends span) (Match, bool) {
	// The leaders have the least distance so far and the same end. Only their starts can
	// decide between them, and we find those last, in case a better match turns up.
	s.leaders = s.leaders[:0]
	s.run(ends, withoutStarts, func(m Match) bool {
		if len(s.leaders) == 0 || m.Distance < s.leaders[0].Distance {
			s.leaders = append(s.leaders[:0], m)
			s.maxDistance = m.Distance - 1
		} else if m.Distance == s.leaders[0].Distance && m.End == s.leaders[0].End {
			s.leaders = append(s.leaders, m)
		}
		return true
	})
	if len(s.leaders) == 0 {
		return Match{}, false
	}
	for i, m := range s.leaders {
		s.leaders[i].Start = s.startOf(m.Pattern, m.End, m.Distance)
	}
	return slices.MinFunc(s.leaders, compareAtOneEnd), true
}
