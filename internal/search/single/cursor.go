// Package single searches a slice for one pattern at vector speed, in linear time.
//
// A filter probes a few bytes of the pattern at 64 positions a step, and the
// candidates that pass are verified. Two rules keep that cheap on any text:
//
//   - When candidates are too often false, the filter gains a probe where the
//     last one differed. So it learns the text without ever counting its bytes.
//   - When verifying still costs more than a constant for each byte advanced,
//     Two-Way takes over for a stretch several times the pattern's length.
//
// A short text gets none of that (short.go).
package single

import (
	"math/bits"

	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/search/window"
	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/twoway"
)

const (
	// batch is the number of hits that share the cost of one kernel call.
	batch = 32

	// Verifying is paid for in bytes compared, plus candidateCost each time.
	// Each byte advanced earns about what Two-Way would have spent on it.
	candidateCost = 64
	earnedPerByte = 8
	freeCredit    = 64 * candidateCost

	// minStretch and stretchPerByte set how far Two-Way goes before the filter
	// is tried again: enough to pay for the credit that was lost.
	minStretch     = 32 << 10
	stretchPerByte = 16
)

// A Pattern is immutable. The zero value is the empty one.
type Pattern struct {
	bytes    []byte
	filter   simd.Prefilter
	fallback twoway.Plan // if it is not ready, each search makes its own on first need
	// apart is set if occurrences that overlap an earlier match are passed over, and
	// can exist.
	apart bool
}

// New returns a Pattern that keeps x, for one search of all occurrences.
func New(x []byte) Pattern { return Pattern{bytes: x, filter: chooseProbes(x)} }

// Compile returns a Pattern that keeps x, for many searches.
func Compile(x []byte, leftmost bool) Pattern {
	p := New(x)
	if len(x) > 0 {
		p.fallback, p.apart = twoway.New(x), leftmost && mayOverlap(x)
	}
	return p
}

func mayOverlap(x []byte) bool {
	for shift := 1; shift < len(x); shift++ {
		if shift == simd.BlockSize || string(x[shift:]) == string(x[:len(x)-shift]) {
			return true
		}
	}
	return false
}

// Bytes returns the pattern.
func (p *Pattern) Bytes() []byte { return p.bytes }

// Size returns the bytes of memory that p holds.
func (p *Pattern) Size() int { return p.filter.Size() + cap(p.bytes) }

// A Cursor is the state of one search, in a whole text or in many windows of one.
// Its positions are relative to the latest window.
type Cursor struct {
	x        []byte
	apart    bool
	edges    spec.Boundaries
	probes   probes
	fallback twoway.Plan

	text    []byte
	base    int64
	at      twoway.Place // the first start not yet decided
	resume  int          // no match may start before this
	debt    int64        // what verifying has cost, less what it has earned
	stretch int          // how much farther Two-Way must go
}

// Start prepares c to search a new text.
func (c *Cursor) Start(p *Pattern, edges spec.Boundaries) {
	*c = Cursor{x: p.bytes, apart: p.apart, edges: edges, probes: probes{filter: p.filter}, fallback: p.fallback}
}

// Decided returns the offset before which no further match can start.
func (c *Cursor) Decided() int { return min(c.at.Start, len(c.text)) }

// Keep returns the offset from which the next window must repeat the latest.
func (c *Cursor) Keep() int { return max(c.Decided()-c.edges.Context(), 0) }

// Advance reports the matches that w decides. It returns false if sink stops it.
func (c *Cursor) Advance(w window.Window, sink *spec.Sink) bool {
	shift := int(w.Base - c.base)
	c.text, c.base = w.Text, w.Base
	c.at.Start, c.resume = c.at.Start-shift, max(c.resume-shift, 0)
	end := len(w.Text) - len(c.x) + 1 // of the starts
	if w.Next != window.End && c.edges.Awaits(w.Text) {
		end = c.edges.Settled(w.Text) - len(c.x)
	}
	for c.at.Start < end {
		var ok bool
		switch from := c.at.Start; {
		case len(c.x) == 0:
			ok, c.at.Start = c.reportRun(from, end-1, 1, sink), end
		case c.stretch > 0:
			c.at, ok = c.fallback.Search(c.x, c.text, c.at, from+min(c.stretch, end-from), func(first, last, step int) bool {
				return c.reportRun(first, last, step, sink)
			})
			c.stretch -= c.at.Start - from
		default:
			ok = c.filtered(end, sink)
		}
		if !ok || c.at.Start < end && !sink.Drain() {
			return false
		}
	}
	return true
}

// filtered searches until the starts end or verifying runs out of credit.
func (c *Cursor) filtered(end int, sink *spec.Sink) bool {
	var hits [batch]simd.Hit
	// The room grows, so that a caller who stops early has paid little.
	for room := simd.MinHits; c.at.Start < end && c.stretch <= 0; room = min(2*room, batch) {
		if !sink.Drain() {
			return false
		}
		from, exact := c.at.Start, c.probes.filter.Len() == len(c.x)
		next, n := c.probes.gate().Scan(c.text, from, end, hits[:room])
		c.probes.advance(next - from)
		c.at = twoway.Place{Start: next}
		if exact && !c.reportHits(hits[:n], sink) || !exact && !c.verify(from, hits[:n], sink) {
			return false
		}
	}
	return true
}

func (c *Cursor) reportHits(hits []simd.Hit, sink *spec.Sink) bool {
	for _, hit := range hits {
		switch {
		case c.edges.Enabled():
			for mask := hit.Mask; mask != 0; mask &= mask - 1 {
				if !c.report(hit.Pos+bits.TrailingZeros64(mask), sink) {
					return false
				}
			}
			continue
		case c.apart:
			hit.Mask, c.resume = keepApart(hit.Pos, hit.Mask, len(c.x), c.resume)
		}
		if !sink.AddMask(hit.Pos, hit.Mask, len(c.x)) {
			return false
		}
	}
	return true
}

// keepApart returns the leftmost occurrences of a mask that start from resume on and
// do not overlap, and where the last ends.
func keepApart(pos int, mask uint64, m, resume int) (kept uint64, end int) {
	for mask &^= 1<<max(resume-pos, 0) - 1; mask != 0; {
		i := bits.TrailingZeros64(mask)
		kept, resume = kept|1<<(i&63), pos+i+m
		mask &^= 1<<uint(i+m) - 1
	}
	return kept, resume
}

// verify compares the candidates of a scan that began at from. It moves c back if it
// gives up or changes the probes.
func (c *Cursor) verify(from int, hits []simd.Hit, sink *spec.Sink) bool {
	x, m := c.x, len(c.x)
	for _, hit := range hits {
		for mask := hit.Mask; mask != 0; mask &= mask - 1 {
			start := hit.Pos + bits.TrailingZeros64(mask)
			if start < c.resume {
				continue
			}
			c.debt, from = c.debt-earnedPerByte*int64(start-from), start
			if c.debt > freeCredit+2*int64(m) {
				c.giveUp(start)
				return true
			}
			same := simd.CommonPrefix(c.text[start:], x)
			c.debt += candidateCost + int64(same)
			if (same < m || m <= simd.MaxProbes) && c.probes.blame(x, c.text[start:], same) {
				c.at.Start = start // the rest of the batch passed the old probes
				return true
			}
			if same == m && !c.report(start, sink) {
				return false
			}
		}
	}
	c.debt -= earnedPerByte * int64(c.at.Start-from)
	return true
}

func (c *Cursor) giveUp(start int) {
	if !c.fallback.Ready() {
		c.fallback = twoway.New(c.x)
	}
	c.at.Start, c.debt, c.stretch = start, 0, int(min(minStretch+stretchPerByte*int64(len(c.x)), 1<<30))
}

func (c *Cursor) report(start int, sink *spec.Sink) bool {
	end := start + len(c.x)
	if start < c.resume || c.edges.Enabled() && (!c.edges.CanStart(c.text, start) || !c.edges.CanEnd(c.text, end)) {
		return true
	}
	if c.apart {
		c.resume = end
	}
	return sink.Add(start, end, 0)
}

// reportRun reports the occurrences at first, and every step up to last.
func (c *Cursor) reportRun(first, last, step int, sink *spec.Sink) bool {
	m := len(c.x)
	if first == last || c.edges.Enabled() {
		for ; first <= last; first += step {
			if !c.report(first, sink) {
				return false
			}
		}
		return true
	}
	if c.apart {
		roundUp := func(n int) int { return (n + step - 1) / step * step }
		if first, step = first+roundUp(max(c.resume-first, 0)), roundUp(m); first > last {
			return true
		}
		c.resume = last - (last-first)%step + m
	}
	return sink.AddRun(first, last, step, m)
}
