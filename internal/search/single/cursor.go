package single

import (
	"math/bits"

	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/search/window"
	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/twoway"
)

// maxHits is the most hits that share the cost of one call to a kernel. It is a guess.
const maxHits = 32

// A Cursor is the state of one search, of a whole text or of many windows of a text.
// Its positions are relative to the latest window.
//
// Each method that takes a sink returns false if the sink stopped the search.
type Cursor struct {
	pattern      []byte
	skipOverlaps bool
	boundaries   spec.Boundaries
	probes       probes
	fallback     twoway.Plan
	budget       budget

	text   []byte       // the latest window
	base   int64        // its offset in the whole text
	at     twoway.Place // the first start that is not yet decided
	resume int          // with skipOverlaps, the end of the last match
}

// Start prepares c to search a new text.
func (c *Cursor) Start(p *Pattern, boundaries spec.Boundaries) {
	// Filling the fields in place spares a copy of the whole Cursor.
	*c = Cursor{}
	c.pattern = p.bytes
	c.skipOverlaps = p.skipOverlaps
	c.boundaries = boundaries
	c.probes.bytes = p.prefilter
	c.probes.life = firstLifetime
	c.fallback = p.fallback
}

// Decided returns the offset before which no further match can start.
func (c *Cursor) Decided() int { return min(c.at.Start, len(c.text)) }

// Keep returns the offset from which the next window must repeat the latest one.
func (c *Cursor) Keep() int { return max(c.Decided()-c.boundaries.Context(), 0) }

// Advance reports the matches that the window w decides.
func (c *Cursor) Advance(w window.Window, sink *spec.Sink) bool {
	c.moveTo(w)
	end := len(w.Text) - len(c.pattern) + 1 // w decides the starts before end
	if w.Next != window.End && c.boundaries.Awaits(w.Text) {
		// A match needs the character after it too.
		end = c.boundaries.Settled(w.Text) - len(c.pattern)
	}
	for c.at.Start < end {
		var ok bool
		switch {
		case len(c.pattern) == 0:
			ok = c.reportRun(c.at.Start, end-1, 1, sink)
			c.at.Start = end
		case c.budget.inFallback():
			ok = c.runTwoWay(end, sink)
		default:
			ok = c.runPrefilter(end, sink)
		}
		if !ok {
			return false
		}
		if c.at.Start < end && !sink.Drain() {
			return false
		}
	}
	return true
}

// moveTo makes the positions relative to w.
func (c *Cursor) moveTo(w window.Window) {
	shift := int(w.Base - c.base)
	c.text, c.base = w.Text, w.Base
	c.at.Start -= shift
	c.resume = max(c.resume-shift, 0)
}

// runTwoWay searches the starts before end, or until Two-Way's turn is over.
func (c *Cursor) runTwoWay(end int, sink *spec.Sink) (ok bool) {
	from := c.at.Start
	to := from + min(c.budget.fallbackLeft, end-from)
	c.at, ok = c.fallback.Search(c.pattern, c.text, c.at, to, func(first, last, step int) bool {
		return c.reportRun(first, last, step, sink)
	})
	c.budget.advanceFallback(c.at.Start - from)
	return ok
}

// runPrefilter searches the starts before end, or until the budget runs out.
func (c *Cursor) runPrefilter(end int, sink *spec.Sink) bool {
	var hits [maxHits]simd.Hit
	// The room for hits starts small, so that a caller who stops early has paid little.
	for room := simd.MinHits; c.at.Start < end && !c.budget.inFallback(); room = min(2*room, maxHits) {
		if !sink.Drain() {
			return false
		}
		// If every byte of the pattern is probed, every candidate is an occurrence.
		// Not verifying them makes counting "the" in English 2.2 times as fast.
		exact := c.probes.bytes.Len() == len(c.pattern)
		from := c.at.Start
		to := c.probes.scanEnd(c.text, from, end)
		next, n := c.probes.current().Scan(c.text, from, to, hits[:room])
		c.probes.advance(next-from, n)
		c.at = twoway.Place{Start: next}

		var ok bool
		if exact {
			ok = c.reportHits(hits[:n], sink)
		} else {
			ok = c.verify(from, hits[:n], sink)
		}
		if !ok {
			return false
		}
	}
	return true
}

// verify compares the candidates of a scan that began at from, and reports the matches.
// If the budget runs out or the probes change, it moves c back to the current candidate.
func (c *Cursor) verify(from int, hits []simd.Hit, sink *spec.Sink) bool {
	x := c.pattern
	for _, hit := range hits {
		for mask := hit.Mask; mask != 0; mask &= mask - 1 {
			start := hit.Pos + bits.TrailingZeros64(mask)
			if start < c.resume {
				continue
			}
			c.budget.earn(start - from)
			from = start
			if c.budget.exhausted(len(x)) {
				c.fallBack(start)
				return true
			}
			same := simd.CommonPrefix(c.text[start:], x)
			c.budget.spend(same)

			// More probes could have spared this comparison if it was a false positive,
			// or if the pattern is short enough to be probed whole.
			avoidable := same < len(x) || len(x) <= simd.MaxProbes
			if avoidable && c.probes.charge(same) {
				if changed := c.probes.improve(x, c.text[start:], same); changed {
					c.at.Start = start // the remaining hits came from the old probes
					return true
				}
			}
			if same == len(x) && !c.report(start, sink) {
				return false
			}
		}
	}
	c.budget.earn(c.at.Start - from)
	return true
}

// fallBack hands the text from start on to Two-Way.
func (c *Cursor) fallBack(start int) {
	if !c.fallback.Ready() {
		c.fallback = twoway.New(c.pattern)
	}
	c.at.Start = start
	c.budget.startFallback(len(c.pattern))
}

// report reports the occurrence at start, if the options accept it.
func (c *Cursor) report(start int, sink *spec.Sink) bool {
	if start < c.resume {
		return true
	}
	end := start + len(c.pattern)
	if b := &c.boundaries; b.Enabled() {
		if !b.CanStart(c.text, start) || !b.CanEnd(c.text, end) {
			return true
		}
	}
	if c.skipOverlaps {
		c.resume = end
	}
	return sink.Add(start, end, 0)
}

// reportHits is report for hits in which every candidate is an occurrence.
func (c *Cursor) reportHits(hits []simd.Hit, sink *spec.Sink) bool {
	for _, hit := range hits {
		if c.boundaries.Enabled() {
			for mask := hit.Mask; mask != 0; mask &= mask - 1 {
				if !c.report(hit.Pos+bits.TrailingZeros64(mask), sink) {
					return false
				}
			}
			continue
		}
		if c.skipOverlaps {
			hit.Mask, c.resume = dropOverlaps(hit.Pos, hit.Mask, len(c.pattern), c.resume)
		}
		if !sink.AddMask(hit.Pos, hit.Mask, len(c.pattern)) {
			return false
		}
	}
	return true
}

// dropOverlaps chooses the leftmost matches among the occurrences of a mask, whose bit 0
// stands for pos. No match starts before resume. It returns them, and the new resume.
func dropOverlaps(pos int, mask uint64, length, resume int) (kept uint64, newResume int) {
	mask &^= 1<<max(resume-pos, 0) - 1
	for mask != 0 {
		i := bits.TrailingZeros64(mask)
		kept |= 1 << (i & 63)
		resume = pos + i + length
		mask &^= 1<<uint(i+length) - 1
	}
	return kept, resume
}

// reportRun is report for the occurrences at first, first+step, and so on up to last.
func (c *Cursor) reportRun(first, last, step int, sink *spec.Sink) bool {
	if first == last || c.boundaries.Enabled() {
		for start := first; start <= last; start += step {
			if !c.report(start, sink) {
				return false
			}
		}
		return true
	}
	// A sink that only counts takes a whole run in constant time. That makes counting a
	// run of zeros in a zeroed megabyte 80 times as fast.
	length := len(c.pattern)
	if c.skipOverlaps {
		// The matches are a run too, with a later start and a longer step.
		first += roundUp(max(c.resume-first, 0), step)
		if first > last {
			return true
		}
		step = roundUp(length, step)
		lastMatch := last - (last-first)%step
		c.resume = lastMatch + length
	}
	return sink.AddRun(first, last, step, length)
}

func roundUp(n, unit int) int { return (n + unit - 1) / unit * unit }
