// Package engine runs the searches of package approx.
//
// A text is searched in batches. A batch is a range of offsets at which a match may end,
// and it goes through four steps:
//
//  1. Prefilter: find the ranges in which each pattern may end. Package pieces does that
//     while its hits are rare (pieces.go), and package lanes otherwise (sweep.go). For a few
//     long patterns, package samples is tried before either (samples.go).
//  2. Verify: run Myers' algorithm on those ranges, which gives each end that is within k
//     edits, and its distance (verify.go).
//  3. Choose: drop the ends that have a better end nearby (rivals.go).
//  4. Report: in order of end, settle ties, find starts, and yield (report.go).
//
// These invariants hold:
//
//   - A prefilter may give false positives, but never misses an end.
//   - Whether an end is a match depends only on the m+2k runes before it and the k runes after
//     it, for a pattern of m runes. Each batch reads that context afresh. So the results do not
//     depend on where batches or the windows of a stream are cut, or on which prefilter ran.
//   - Steps 1 to 3 cost at most a constant times Myers' algorithm on the whole batch. Any work
//     that is proportional to m for each match belongs to step 4, so that a caller who stops
//     early does not pay for it.
//
// Under the option Skip, those steps see only a stripped copy of the text (skip.go).
//
// To sweep a batch is to search all of it without the pieces or the samples.
//
// Navarro's "A guided tour to approximate string matching" (2001) surveys the methods.
package engine

import (
	"errors"
	"fmt"
	"math"
	"sync"
	"unicode/utf8"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/approx/internal/alphabet"
	"github.com/strmatch/strmatch/approx/internal/lanes"
	"github.com/strmatch/strmatch/approx/internal/myers"
	"github.com/strmatch/strmatch/approx/internal/pieces"
	"github.com/strmatch/strmatch/approx/internal/samples"
	"github.com/strmatch/strmatch/approx/internal/skip"
)

// Options are the options of package approx.
type Options struct {
	Alphabet alphabet.Alphabet
	Hamming  bool
	EveryEnd bool
	Swaps    bool // the option Transpositions
	Skip     string
	Method   Method
}

// A Method says which prefilter to use. It changes no result. Tests force each in turn.
type Method uint8

// The methods.
const (
	Cheapest    Method = iota
	ByPieces           // even if the pieces are short or common
	BySamples          // even if most of them are hits
	ByLanes            // even if the text is short
	NoPrefilter        // verify every offset
)

// A Plan is a compiled list of patterns. It is safe for concurrent use. The zero value
// matches nothing.
type Plan struct {
	Options
	k        int
	skipped  skip.Set
	patterns []myers.Pattern
	shortest int // the fewest runes in a pattern
	longest  int // the most runes in a pattern
	maxLen   int // the most bytes in a match, without its gaps

	samples []samples.Prefilter // by pattern; nil if the patterns are not sampled
	pieces  pieces.Prefilter
	lanes   func() *lanes.Prefilter // built on first use, since short texts never need it

	// These serve to estimate the cost of the lanes.
	firstSuffixLen  int
	codes           int  // the number of different codes in the patterns
	expectsDecoding bool // some pattern is not ASCII, so the text is probably not either

	ownPool *sync.Pool // nil if the Plan uses sharedPool
}

const (
	// maxTableBytes is the documented limit on the masks of all the patterns.
	maxTableBytes = 256 << 20
	// A piece of fewer bytes than minPieceBytes is taken to be too common in any text. The
	// value is a guess. Longer pieces that prove common are given up as the search runs.
	minPieceBytes = 3
)

// Compile returns the Plan for patterns, none of which may be empty. It copies them.
func Compile(patterns [][]byte, k int, o Options) (Plan, error) {
	if k < 0 {
		return Plan{}, fmt.Errorf("approx: k is %d, and must not be negative", k)
	}
	if o.Hamming && o.EveryEnd {
		return Plan{}, errors.New("approx: Hamming and EveryEnd conflict")
	}
	if o.Hamming && o.Swaps {
		return Plan{}, errors.New("approx: Hamming and Transpositions conflict")
	}
	skipped, err := skip.NewSet(o.Skip, o.Alphabet)
	if err != nil {
		return Plan{}, err
	}
	p := Plan{Options: o, k: k, skipped: skipped}
	patterns, err = p.stripPatterns(patterns)
	if err != nil {
		return Plan{}, err
	}
	if err := p.compilePatterns(patterns); err != nil {
		return Plan{}, err
	}
	p.compilePrefilters(patterns)
	if p.isLarge() {
		p.ownPool = new(sync.Pool)
	}
	return p, nil
}

// stripPatterns checks the runes of the patterns, and returns the patterns without their
// skipped characters.
func (p *Plan) stripPatterns(patterns [][]byte) ([][]byte, error) {
	stripped := make([][]byte, len(patterns))
	for i, pattern := range patterns {
		err := p.Alphabet.Check(pattern, p.skipped.Has)
		if err == nil {
			stripped[i], err = p.skipped.StripPattern(pattern)
		}
		if err != nil {
			return nil, fmt.Errorf("approx: pattern %d %w", i, err)
		}
		if len(stripped[i]) == 0 {
			return nil, fmt.Errorf("%w at index %d: all its characters are skipped", strmatch.ErrEmptyPattern, i)
		}
	}
	return stripped, nil
}

// compilePatterns builds the masks of the patterns, and measures them.
func (p *Plan) compilePatterns(patterns [][]byte) error {
	p.patterns = make([]myers.Pattern, len(patterns))
	p.shortest = math.MaxInt
	bytesLeft := maxTableBytes
	var runes []rune
	var histogram lanes.Histogram
	for i, pattern := range patterns {
		runes = p.Alphabet.Append(runes[:0], pattern)
		if p.k >= len(runes) {
			return fmt.Errorf("approx: pattern %d has %d letters, so k must be less than that, not %d",
				i, len(runes), p.k)
		}
		masks, ok := myers.Compile(runes, p.Alphabet, p.Swaps, bytesLeft)
		if !ok {
			return fmt.Errorf("%w: the tables up to pattern %d pass the limit of %d bytes",
				strmatch.ErrTooLarge, i, maxTableBytes)
		}
		p.patterns[i] = masks
		bytesLeft -= masks.TableBytes()
		p.shortest = min(p.shortest, len(runes))
		p.longest = max(p.longest, len(runes))
		histogram.Add(runes)
		p.expectsDecoding = p.expectsDecoding || len(runes) < len(pattern)
		p.maxLen = max(p.maxLen, p.maxMatchBytes(runes))
	}
	p.firstSuffixLen = histogram.SuffixLen(p.k)
	p.codes = histogram.Codes()
	return nil
}

// maxMatchBytes returns the size of a match in which each rune of pattern has its widest
// form, and k runes of the greatest width are inserted.
func (p *Plan) maxMatchBytes(pattern []rune) int {
	size := p.k * p.Alphabet.Width(utf8.MaxRune)
	for _, c := range pattern {
		widest := 0
		for other := range p.Alphabet.Matching(c) {
			widest = max(widest, p.Alphabet.Width(other))
		}
		size += widest
	}
	return size
}

func (p *Plan) compilePrefilters(patterns [][]byte) {
	p.lanes = lanes.Lazy(patterns, p.k, p.Alphabet, p.Swaps)
	if p.Method == Cheapest || p.Method == ByPieces {
		p.pieces = pieces.New(patterns, p.k, p.Alphabet, p.Swaps, p.pieceLimits())
	}
	p.samples = p.compileSamples(patterns)
}

// pieceLimits rules out pieces whose hits would cost more than verifying every byte. Not even
// trying them doubled the speed on reads of 300 to 1,000 bases, with 32 bases and k = 8.
func (p *Plan) pieceLimits() pieces.Limits {
	if p.Method == ByPieces {
		return pieces.Limits{MinBytes: 1, MaxHitRate: math.Inf(1)}
	}
	maxHitRate := p.verifyCost(1) / (hitCost + quickRejectCost)
	return pieces.Limits{MinBytes: minPieceBytes, MaxHitRate: float64(maxHitRate)}
}

// MaxLen returns a length in bytes that no match exceeds.
func (p *Plan) MaxLen() int { return p.withGaps(p.maxLen, p.longest+p.k-1) }

// reach returns the distance in runes within which one end can make us drop another.
func (p *Plan) reach() int {
	if p.Hamming || p.EveryEnd {
		return 0
	}
	return p.k
}

// context returns how many runes before an end can decide whether it is a match. A rival
// ends at most k runes earlier, and has at most m+k runes.
func (p *Plan) context() int { return p.longest + 2*p.k }
