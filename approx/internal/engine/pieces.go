package engine

import "github.com/strmatch/strmatch/approx/internal/pieces"

// searchPieces runs the piece prefilter on the batch. It appends to left the patterns that
// it has not dealt with, which must be swept.
//
// We cannot know beforehand how common the pieces are in a text. So we let their hits cost
// as much as a sweep would, and beyond that we give them up.
func (s *search) searchPieces(left []int) []int {
	if len(s.pieces.Uncut()) == len(s.patterns) {
		return s.appendAllPatterns(left)
	}
	from := s.Alphabet.Back(s.text, s.batch.low, s.longest+s.k)
	text := s.text[from:s.batch.high]
	backingOff := s.history.piecesRetry.skipsTurn()
	if backingOff || !s.pieces.CanSearch(text) {
		return s.appendAllPatterns(left)
	}
	var budget piecesBudget
	finished := s.pieces.Each(text, func(hit pieces.Hit) bool {
		if budget.spent == 0 { // many short texts have no hit, and need no budget
			budget = s.newPiecesBudget(len(text))
		}
		s.work.pieceHits++
		bytesRead := hit.End
		hit.End += from
		cost := hitCost // the Set goes on reporting the hits of a pattern that has given up
		if state := s.state(hit.Pattern); state.piecesCost <= budget.perPattern {
			cost += s.followHit(hit, state.pending)
			state.piecesCost += cost
			if state.piecesCost > budget.perPattern {
				left = append(left, hit.Pattern)
			}
		}
		budget.spent += cost
		return budget.allows(bytesRead) && len(left) < len(s.patterns)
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
	addsNewEnds := exactEnd+s.k > pending.high
	if addsNewEnds {
		cost += quickRejectCost
		if p.QuickReject(s.text, exactEnd-p.Len(), s.k) {
			return cost
		}
	}
	lastEnd := s.Alphabet.Forward(s.text, s.Alphabet.Start(s.text, hit.End), hit.RunesAfter+s.k)
	s.addPossibleEnds(hit.Pattern, span{hit.End - 1, lastEnd})

	firstNewByte := max(pending.high, hit.End-p.Len()-2*s.k)
	return cost + s.verifyCost(max(lastEnd-firstNewByte, 0))
}

// A piecesBudget says what the pieces may cost in one batch.
type piecesBudget struct {
	perPattern nanoseconds // a pattern that costs more is swept

	// If all the patterns together overspend, they are all swept. Most of their budget is
	// earned as the Set reads the text, so that a hopeless attempt ends early.
	upFront, perByte, spent nanoseconds
}

const (
	// upFrontShare is the part of a sweep's cost that a burst of hits may take. It is a guess.
	upFrontShare = 1.0 / 8
	// forcedBudgetFactor lets tests keep to the pieces on nearly any text.
	forcedBudgetFactor = 1000
)

func (s *search) newPiecesBudget(size int) piecesBudget {
	sweepAll, _ := s.sweepCost(len(s.patterns))
	if s.Method == ByPieces {
		sweepAll *= forcedBudgetFactor
	}
	patterns := nanoseconds(len(s.patterns))
	trueMatch := s.trueMatchCost()
	return piecesBudget{
		perPattern: sweepAll/patterns + trueMatch,
		upFront:    sweepAll*upFrontShare + trueMatch*patterns,
		perByte:    sweepAll / nanoseconds(size),
	}
}

// allows reports whether the pieces are within their budget, after bytesRead bytes of text.
func (b *piecesBudget) allows(bytesRead int) bool {
	return b.spent <= b.upFront+b.perByte*nanoseconds(bytesRead)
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
