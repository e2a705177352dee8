package engine

import "github.com/strmatch/strmatch/approx/internal/pieces"

// searchPieces runs the piece prefilter on the batch. It appends to left the patterns that
// it has not dealt with, which must be swept.
//
// Nothing tells us beforehand how common the pieces are in a text. So their hits may cost
// as much as a sweep would, and beyond that we give them up.
func (s *search) searchPieces(left []int) []int {
	from := s.Alphabet.Back(s.text, s.batch.low, s.longest+s.k)
	text := s.text[from:s.batch.high]
	if s.history.piecesRetry.skipsTurn() || !s.pieces.CanSearch(text) {
		return s.appendAllPatterns(left)
	}
	budget := s.newPiecesBudget(len(text))
	finished := s.pieces.Each(text, func(hit pieces.Hit) bool {
		s.work.pieceHits++
		hit.End += from
		state := s.state(hit.Pattern)
		// The Set goes on reporting the hits of a pattern that has given up.
		budget.total -= hitCost
		if state.piecesCost <= budget.perPattern {
			state.piecesCost += hitCost + s.followHit(hit, state.pending)
			if state.piecesCost > budget.perPattern {
				left = append(left, hit.Pattern)
			}
		}
		return budget.total >= 0 && len(left) < len(s.patterns)
	})
	if !finished {
		s.history.piecesRetry.fail()
		return s.appendAllPatterns(left[:0])
	}
	s.history.piecesRetry.succeed()
	return append(left, s.pieces.Uncut()...)
}

func (s *search) appendAllPatterns(list []int) []int {
	for pattern := range s.patterns {
		list = append(list, pattern)
	}
	return list
}

// followHit adds the ends that a hit can lead to, and returns the cost of doing so and of
// verifying them. The pattern's ends in pending will be verified in any case.
func (s *search) followHit(hit pieces.Hit, pending span) (cost nanoseconds) {
	p := &s.patterns[hit.Pattern]
	exactEnd := hit.End + hit.RunesAfter // if the text is ASCII, which QuickReject checks
	if exactEnd+s.k > pending.high {
		cost += quickRejectCost
		if p.QuickReject(s.text, exactEnd-p.Len(), s.k) {
			return cost
		}
	}
	lastEnd := s.Alphabet.Forward(s.text, s.Alphabet.Start(s.text, hit.End), hit.RunesAfter+s.k)
	s.addPossibleEnds(hit.Pattern, span{hit.End - 1, lastEnd})

	firstNewByte := max(pending.high, hit.End-p.Len()-2*s.k)
	return cost + verifyByteCost*nanoseconds(max(lastEnd-firstNewByte, 0))
}

// A piecesBudget says what the pieces may cost in one batch.
type piecesBudget struct {
	perPattern nanoseconds // a pattern that costs more is swept
	total      nanoseconds // what is left; when it runs out, all the patterns are swept
}

// forcedBudgetFactor lets tests keep to the pieces on nearly any text.
const forcedBudgetFactor = 100

func (s *search) newPiecesBudget(size int) piecesBudget {
	perPattern := s.sweepCost(size) + s.trueMatchCost()
	if s.Method == ByPieces {
		perPattern *= forcedBudgetFactor
	}
	return piecesBudget{perPattern, perPattern * nanoseconds(len(s.patterns))}
}

// A backOff spaces out the attempts at something that keeps failing. After n failures in a
// row, it allows one turn in 2ⁿ. The zero value allows every turn.
type backOff struct{ failures, turnsToSkip int }

// maxDoublings makes a backOff allow at least one turn in 16, in case the text has changed
// its nature. The value is a guess.
const maxDoublings = 4

// skipsTurn uses up one turn, and reports whether to make no attempt in it.
func (b *backOff) skipsTurn() bool {
	if b.turnsToSkip == 0 {
		return false
	}
	b.turnsToSkip--
	return true
}

func (b *backOff) succeed() { b.failures = 0 }

func (b *backOff) fail() {
	b.failures = min(b.failures+1, maxDoublings)
	b.turnsToSkip = 1<<b.failures - 1
}
