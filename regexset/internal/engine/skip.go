package engine

import (
	"bytes"
	"cmp"
	"math/bits"
	"regexp/syntax"
	"slices"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/regexset/internal/derive"
)

const (
	// maxSkipChance is the greatest chance of a candidate at which skipping is tried.
	maxSkipChance = 1.0 / 8
	// A candidate from a Set costs about this many from a shape, since the Set verifies it.
	// This and the other two are guesses.
	setCost = 8
	// Candidates this rare cost nothing beside the scan, so no more is done to make them rarer.
	negligibleChance = 1.0 / 20000
)

// A skipper finds the candidates of one expression, at vector speed. It looks for literals or
// for a shape, or for nothing if both would be too common.
type skipper struct {
	literals strmatch.Matcher
	shape    *simd.Prefilter
	shapeLen int
	reach    derive.Reach // from the start of a match to the end of its candidate
	chance   float64      // the estimated share of positions that are candidates

	prefix []byte // every match begins with this
	// isLiteral is set if the expression is only that prefix. Each candidate is then a match,
	// and doing without the DFA makes a common word 1.5 times as fast on lines.
	isLiteral bool
	firstByte *simd.Prefilter
}

func newSkipper(re *syntax.Regexp, route Route) *skipper {
	prefix, isLiteral := derive.Prefix(re)
	if prefix == "" {
		return rarestCandidates(re, route)
	}

	// A rare prefix is good enough, and one literal is quicker to find than several: on lines,
	// "http" is 1.2 times as fast as "http://" and "https://".
	var s *skipper
	clause := derive.Clauses(&syntax.Regexp{Op: syntax.OpLiteral, Rune: []rune(prefix)}, derive.Exact)[0]
	if isLiteral || clause.Chance <= negligibleChance {
		s = &skipper{literals: strmatch.New(prefix), reach: clause.Reach, chance: clause.Chance, isLiteral: isLiteral}
	} else {
		s = rarestCandidates(re, route)
	}
	s.prefix = []byte(prefix)
	firstByte := simd.NewAnyOf(s.prefix[:1])
	s.firstByte = &firstByte
	return s
}

// rarestCandidates returns a skipper for the literals or the shape of re.
func rarestCandidates(re *syntax.Regexp, route Route) *skipper {
	comparison := derive.Exact
	var opts []strmatch.Option
	if derive.IgnoresCase(re) {
		comparison = derive.Folded
		opts = append(opts, strmatch.IgnoreCase())
	}
	clause := derive.Clause{Chance: 1}
	if clauses := derive.Clauses(re, comparison); len(clauses) > 0 {
		clause = clauses[0]
	}
	if len(clause.Literals) > 1 {
		clause.Chance = min(clause.Chance*setCost, 1)
	}
	shape := derive.Shape{Chance: 1}
	if clause.Chance > negligibleChance {
		shape = derive.BestShape(re)
	}

	switch {
	case min(clause.Chance, shape.Chance) > maxSkipChance && route == Auto:
		// Both are too common.
	case shape.Chance < clause.Chance:
		return &skipper{shape: newShapeFilter(shape.Sets), shapeLen: len(shape.Sets), reach: shape.Reach, chance: shape.Chance}
	case len(clause.Literals) == 1:
		return &skipper{literals: strmatch.New(clause.Literals[0], opts...), reach: clause.Reach, chance: clause.Chance}
	case len(clause.Literals) > 1:
		if set, err := strmatch.NewSet(clause.Literals, opts...); err == nil {
			return &skipper{literals: set, reach: clause.Reach, chance: clause.Chance}
		}
	}
	return &skipper{chance: 1}
}

// newShapeFilter returns a prefilter that probes the rarest sets of a shape.
func newShapeFilter(sets []derive.ByteSet) *simd.Prefilter {
	offsets := make([]int, len(sets))
	for i := range offsets {
		offsets[i] = i
	}
	slices.SortStableFunc(offsets, func(a, b int) int { return cmp.Compare(sets[a].Chance(), sets[b].Chance()) })
	// Neighbouring bytes are far from independent, so no probe is trusted to pass fewer than this.
	const leastProbeChance = 0.1
	probes := 0
	for chance := 1.0; probes < min(len(sets), simd.MaxProbes) && chance > negligibleChance; probes++ {
		chance *= max(sets[offsets[probes]].Chance(), leastProbeChance)
	}

	// Within a bucket, a probe passes every mixture of the nibbles of its bytes. The rarest
	// set is spread over the buckets by its high nibbles, which makes that probe exact on ASCII.
	f := simd.NewTeddy(offsets[:probes], false)
	for probe, offset := range offsets[:probes] {
		for c := range 256 {
			buckets := uint8(1<<simd.Buckets - 1)
			if probe == 0 {
				buckets = 1 << (c / 16 % simd.Buckets)
			}
			if sets[offset].Has(byte(c)) {
				f.Allow(probe, byte(c), buckets)
			}
		}
	}
	return &f
}

func (s *skipper) isUseless() bool { return s.literals == nil && s.shape == nil }

// next returns the least end of a candidate that starts at offset from or later, or -1. The
// candidate of a shape is its first byte.
func (s *skipper) next(text []byte, from int) int {
	if s.literals != nil {
		if m, ok := s.literals.Find(text[from:]); ok {
			return from + m.End
		}
		return -1
	}
	if start := firstCandidate(s.shape, text, from, len(text)-s.shapeLen+1); start >= 0 {
		return start + 1
	}
	return -1
}

// firstCandidate returns the first position from from up to to that f passes, or -1.
func firstCandidate(f *simd.Prefilter, text []byte, from, to int) int {
	var hits [simd.MinHits]simd.Hit
	for from < to {
		var n int
		from, n = f.Scan(text, from, to, hits[:])
		if n > 0 {
			return hits[0].Pos + bits.TrailingZeros64(hits[0].Mask)
		}
	}
	return -1
}

// A stop at the first byte of a prefix takes about as long as the faster scan saves on stopCost
// bytes. A search may be behind by maxDebt bytes. Both are guesses.
const (
	stopCost = 512
	maxDebt  = 16 * stopCost
)

// toPrefix advances p to the next occurrence of the prefix, for as long as its first byte is rare.
//
// No scan is as fast as one for a single byte, which is what package regexp uses. For an English
// word in Russian text this is 2.5 times as fast as the scan for the whole word.
func (s *skipper) toPrefix(p *progress) {
	text := p.search.Text
	for p.debt < maxDebt {
		pos := firstCandidate(s.firstByte, text, p.ruledOut, len(text))
		if pos < 0 {
			pos = len(text)
		}
		p.debt = max(p.debt+stopCost-(pos-p.ruledOut), 0)
		p.ruledOut = pos
		if pos == len(text) || bytes.HasPrefix(text[pos:], s.prefix[:min(len(s.prefix), stopCost)]) {
			return
		}
		p.ruledOut++
	}
}

const (
	// A skip takes about as long as a DFA takes for this many bytes.
	skipCost = 16
	// maxBackOff is the most bytes that are read without trying to skip.
	maxBackOff = 1024
)

// A backOff lengthens the windows while skipping does not pay, because candidates are dense.
type backOff int

// after returns how many bytes to add to the window that follows a skip of the given length.
func (b *backOff) after(skipped int) int {
	if skipped >= skipCost {
		*b = 0
	} else {
		*b = min(2**b+1, maxBackOff)
	}
	return int(*b)
}
