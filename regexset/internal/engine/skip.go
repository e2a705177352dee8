package engine

import (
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
}

func newSkipper(re *syntax.Regexp, route Route) *skipper {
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
		clause.Chance = min(clause.Chance*setCost, maxSkipChance*2)
	}
	shape := derive.Shape{Chance: 1}
	if clause.Chance > negligibleChance {
		shape = derive.BestShape(re)
	}

	switch {
	case min(clause.Chance, shape.Chance) > maxSkipChance && route == Auto:
	case shape.Chance < clause.Chance:
		return &skipper{shape: newShapeFilter(shape.Sets), shapeLen: len(shape.Sets), reach: shape.Reach}
	case len(clause.Literals) == 1:
		return &skipper{literals: strmatch.New(clause.Literals[0], opts...), reach: clause.Reach}
	case len(clause.Literals) > 1:
		if set, err := strmatch.NewSet(clause.Literals, opts...); err == nil {
			return &skipper{literals: set, reach: clause.Reach}
		}
	}
	return &skipper{}
}

// newShapeFilter returns a prefilter that probes the rarest sets of a shape.
func newShapeFilter(sets []derive.ByteSet) *simd.Prefilter {
	offsets := make([]int, len(sets))
	for i := range offsets {
		offsets[i] = i
	}
	slices.SortStableFunc(offsets, func(a, b int) int { return cmp.Compare(sets[a].Chance(), sets[b].Chance()) })
	probes := 0
	for chance := 1.0; probes < min(len(sets), simd.MaxProbes) && chance > negligibleChance; probes++ {
		chance *= max(sets[offsets[probes]].Chance(), 0.1)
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
	var hits [simd.MinHits]simd.Hit
	for to := len(text) - s.shapeLen + 1; from < to; {
		var n int
		from, n = s.shape.Scan(text, from, to, hits[:])
		if n > 0 {
			return hits[0].Pos + bits.TrailingZeros64(hits[0].Mask) + 1
		}
	}
	return -1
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
