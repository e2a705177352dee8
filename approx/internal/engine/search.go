package engine

import (
	"unicode/utf8"

	"github.com/strmatch/strmatch/approx/internal/lanes"
	"github.com/strmatch/strmatch/approx/internal/myers"
	"github.com/strmatch/strmatch/approx/internal/samples"
	"github.com/strmatch/strmatch/approx/internal/skip"
)

// A span is a range of ends: the offsets after low, up to and including high. These are the
// ends of the bytes text[low:high].
type span struct{ low, high int }

func (s span) len() int              { return s.high - s.low }
func (s span) contains(end int) bool { return s.low < end && end <= s.high }

// A search is the state and working memory for one text.
type search struct {
	*Plan
	progress
	text        []byte
	source      source
	maxDistance int // matches at a greater distance are not wanted
	work        work

	batch      span
	candidates []candidate    // the ends in batch that have passed steps 1 to 3
	states     []patternState // by pattern; see search.state
	touched    []int          // the patterns whose states are in use

	// The other fields are buffers, kept only to save allocations.
	buffer  skip.Buffer // for a text in memory; a Cursor has its own
	scanner samples.Scanner
	sweeper lanes.Sweeper
	toSweep []int
	column  myers.Column
	ends    []myers.End
	rivals  rivals
	group   []Match
	leaders []Match
}

// progress is the part of a search that a stream keeps from one window to the next.
type progress struct {
	visitedTo int64 // the ends up to this offset of the whole text have been dealt with
	history   history
}

// history is what a search has learned from earlier batches. It changes only the speed.
type history struct {
	batchSize    int // in bytes; 0 before the first batch
	suffixLen    int // for the lanes; 0 until the first length proves too short
	samplesRetry backOff
	piecesRetry  backOff
}

// work counts what a search has done. Tests use it to see that each shortcut is taken.
type work struct {
	batches       int
	sampledBytes  int // summed over the patterns
	pieceHits     int
	sweptBytes    int // by the lanes, summed over the patterns
	verifiedBytes int
	rereads       int // passes over a single match, for its start or its mismatches
}

// patternState is what the current batch knows about one pattern.
type patternState struct {
	inUse      bool
	verifiedTo int  // all ends up to this offset have been dealt with
	pending    span // possible ends that are still to be verified
	piecesCost nanoseconds
	known      sameStart
}

// state returns the state of a pattern. A batch sets up only the states that it uses, so
// that a short text costs nothing for the patterns that have no hit in it.
func (s *search) state(pattern int) *patternState {
	state := &s.states[pattern]
	if !state.inUse {
		*state = patternState{inUse: true, verifiedTo: s.batch.low}
		s.touched = append(s.touched, pattern)
	}
	return state
}

// The first batch is small, because the caller may want only the first match. Later batches
// double in size, so that less time goes into reading their context. The sizes are guesses.
const (
	firstBatchBytes   = 4 << 10
	firstBatchWarmUps = 64        // a smaller batch would hardly take the lanes less time
	maxUnsplitFactor  = 3         // a text of up to three first batches is one, so that the lanes warm up only once
	fullBatchBytes    = 128 << 10 // fits the second-level cache
	largestBatchBytes = 1 << 20   // for a large k
)

// run yields the matches that end in ends, and reports whether yield let it finish. Both
// bounds of ends must lie between runes.
func (s *search) run(ends span, starts startMode, yield func(Match) bool) bool {
	if len(s.patterns) == 0 {
		return true
	}
	for ends.len() > 0 && s.maxDistance >= 0 {
		size := s.batchSize(ends.len())
		high := ends.low + min(size, ends.len())
		s.findCandidates(span{ends.low, s.Alphabet.Start(s.text, high)})
		if s.overflowed() {
			s.history.batchSize = max(s.batch.len()/2, utf8.UTFMax)
			continue
		}
		if !s.report(starts, yield) {
			return false
		}
		ends.low = s.batch.high
		if len(s.candidates) < s.maxCandidates()/4 {
			size = min(2*size, s.maxBatchBytes())
		}
		s.history.batchSize = size
	}
	return true
}

// batchSize returns the most bytes for the next batch, given how many are left to search.
func (s *search) batchSize(bytesLeft int) int {
	if s.history.batchSize > 0 {
		return s.history.batchSize
	}
	size := firstBatchBytes + s.context() + firstBatchWarmUps*s.warmUp()
	if bytesLeft <= maxUnsplitFactor*size {
		return max(size, bytesLeft)
	}
	return size
}

// warmUp returns about how many steps each lane takes before it can find a match.
func (s *search) warmUp() int { return min(s.suffixLen()+s.k, largestBatchBytes/1024) }

// maxBatchBytes returns the size at which batches stop growing. With 256 lanes, a batch of 1,024
// times the warm-up keeps that to a fifth of the work.
func (s *search) maxBatchBytes() int { return max(fullBatchBytes, 1024*s.warmUp()) + 4*s.context() }

// maxCandidates bounds the memory of a batch where matches are dense. A batch with more
// candidates is abandoned and tried again at half the size. A batch of 64 runes always
// fits. The fixed part is a guess, which comes to a megabyte.
func (s *search) maxCandidates() int { return 32<<10 + 64*len(s.patterns) + s.context() }

func (s *search) overflowed() bool { return len(s.candidates) > s.maxCandidates() }

// findCandidates runs steps 1 to 3 on a batch. It stops early if the batch overflows.
func (s *search) findCandidates(batch span) {
	s.work.batches++
	s.batch = batch
	s.candidates = s.candidates[:0]
	for _, pattern := range s.touched {
		s.states[pattern].inUse = false
	}
	s.touched = s.touched[:0]

	if s.searchSamples() {
		return
	}
	s.toSweep = s.searchPieces(s.toSweep[:0])
	s.sweep(s.toSweep)
	for _, pattern := range s.touched {
		s.verifyPending(pattern)
	}
}
