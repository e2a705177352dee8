// Package single searches a text for one pattern, at vector speed and in linear time.
//
// A prefilter probes a few bytes of the pattern at 64 positions a step, and each
// candidate that passes is compared with the whole pattern. Two rules keep that cheap
// on any text:
//
//   - When there are too many false positives, the prefilter gains a probe where the
//     last one differed from the pattern (probes.go). So the search adapts to the text
//     without ever counting its bytes. After a long stretch with few candidates, the
//     prefilter loses a probe.
//   - Comparing is paid for from a budget, which grows with each byte advanced
//     (budget.go). If the budget runs out, Two-Way takes over for several times the
//     pattern's length, and then the prefilter is tried again.
//
// The invariant behind the linear bound is that the cost of comparing never exceeds a
// constant for each byte advanced, plus an allowance in proportion to the pattern. Each
// stretch of Two-Way is long enough to pay for a new allowance.
//
// A [Cursor] runs that search. A short text needs none of it, and goes straight to a
// kernel (short.go). [Index] and [LastIndex] stop at the first match from either end.
//
// Two-Way is from Crochemore and Perrin, "Two-way string-matching" (JACM, 1991).
//
// The speed-ups quoted in this package were measured on an AMD Zen 1 with AVX2, by
// turning one path off at a time.
package single

import (
	"bytes"

	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/twoway"
)

// A Pattern is a compiled pattern. It is immutable. The zero value is the empty pattern.
type Pattern struct {
	bytes     []byte
	prefilter simd.Bytes  // what each search starts with
	fallback  twoway.Plan // if it is not Ready, a search makes its own on first need
	// skipOverlaps is set if an occurrence that overlaps an earlier match is no match.
	// It stays clear for a pattern that cannot overlap itself, which saves the checks.
	skipOverlaps bool
}

// newPattern compiles x for a single search, which will probably never need Two-Way.
func newPattern(x []byte) Pattern { return Pattern{bytes: x, prefilter: chooseProbes(x)} }

// Compile compiles x for many searches. The Pattern keeps x. If leftmost is set, its
// matches do not overlap.
func Compile(x []byte, leftmost bool) Pattern {
	p := newPattern(x)
	if len(x) > 0 {
		p.fallback = twoway.New(x)
		p.skipOverlaps = leftmost && mayOverlap(x)
	}
	return p
}

// mayOverlap returns false only if no two occurrences of x can overlap.
func mayOverlap(x []byte) bool {
	// The test is quadratic, so a longer pattern is assumed to overlap.
	const maxTested = 64
	if len(x) > maxTested {
		return true
	}
	for shift := 1; shift < len(x); shift++ {
		if bytes.HasPrefix(x, x[shift:]) {
			return true
		}
	}
	return false
}

// Bytes returns the pattern.
func (p *Pattern) Bytes() []byte { return p.bytes }

// CountsAll reports whether every occurrence is a match.
func (p *Pattern) CountsAll() bool { return !p.skipOverlaps }

// Size returns the bytes of memory that p holds.
func (p *Pattern) Size() int { return p.prefilter.Size() + cap(p.bytes) }
