package multi

// This file is the usual way of a Cursor: the prefilter scans for candidates, and the trie
// verifies them.

import (
	"math/bits"
	"sync"

	"github.com/strmatch/strmatch/internal/search/meter"
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/search/verify"
	"github.com/strmatch/strmatch/internal/simd"
)

const (
	// Each scan may cover scanGrowth times as many positions as the one before, so that a
	// caller who stops early does not pay for the whole text. Find starts smaller still,
	// which makes it 2.7 times as fast where the first match is near.
	firstScanLength = 4 << 10
	firstFindLength = 256
	scanGrowth      = 4
	maxScanLength   = 256 << 10

	// A scan stops when it has nearly filled its buffer of hits. The first buffer is on the
	// stack, and is small because it must be cleared for every search.
	fewHits  = 3 * simd.MinHits
	manyHits = 64

	// minBatch is the least number of candidates that are verified together. Batches make a
	// list of 100 words 1.2 times as fast on English, and one of 100,000 words 1.6 times.
	minBatch = 16
)

// A scratch is the working memory of a search that meets many candidates.
type scratch struct {
	hits  [manyHits]simd.Hit
	batch verify.Batch
}

var scratchPool = sync.Pool{New: func() any { return new(scratch) }}

// An outcome says why trying candidates has ended.
type outcome uint8

const (
	finished     outcome = iota // all of them were tried
	stopped                     // the sink wants no more matches
	outOfBudget                 // the automaton must take over at c.next
	partialMatch                // c.next cannot be decided until more text arrives
)

// scanWindow decides the positions up to the horizon.
func (c *Cursor) scanWindow(sink *spec.Sink) outcome {
	if !c.horizon.incomplete {
		return c.scan(c.horizon.limit, sink)
	}
	// The prefilter needs a few bytes to judge a start, so it could miss a partial match at
	// the very end of the text. Find the first of those, and scan up to it.
	text := c.reporter.text[:c.horizon.readable]
	from := max(c.next, len(text)-c.dict.prefilter.Span+1)
	for {
		partial := c.dict.prefixIndex().firstPartial(text, from, c.horizon.awaitsNextRune)
		if result := c.scan(partial, sink); result != finished || partial == len(text) {
			return result
		}
		if c.next == partial && c.reporter.canStart(partial) {
			return partialMatch
		}
		// That partial match lies inside a reported match or a word, so it cannot win.
		from = max(c.next, partial+1)
	}
}

// scan decides the positions before limit.
func (c *Cursor) scan(limit int, sink *spec.Sink) outcome {
	var few [fewHits]simd.Hit
	if c.scanLength == 0 {
		c.scanLength = firstScanLength
		if sink.WantsOne() {
			c.scanLength = firstFindLength
		}
	}
	c.skipTo(c.next)
	for c.next < limit {
		hits := few[:]
		if c.scratch != nil {
			hits = c.scratch.hits[:]
		}
		to := c.next + min(limit-c.next, c.scanLength)
		c.scanLength = min(c.scanLength*scanGrowth, maxScanLength)

		meter.Add(meter.Scans, 1)
		scanned, n := c.dict.prefilter.Scan(c.reporter.text, c.next, to, hits, &c.history)
		c.budget.earn(c.base+int64(c.next), c.base+int64(scanned))
		if result := c.verifyHits(hits[:n], sink); result != finished {
			return result
		}
		c.skipTo(scanned)
		if c.next >= limit {
			break
		}

		c.budget.forgive()
		if !sink.Drain() {
			return stopped
		}
		hitsAreMany := scanned < to && n > 0
		if hitsAreMany {
			c.borrowScratch()
		}
	}
	return finished
}

func (c *Cursor) borrowScratch() {
	if c.scratch == nil {
		c.scratch, _ = scratchPool.Get().(*scratch)
	}
}

// fillsBatch reports whether some hits have enough candidates to be verified together.
func fillsBatch(hits []simd.Hit) bool {
	candidates := 0
	for i := 0; i < len(hits) && candidates < minBatch; i++ {
		candidates += bits.OnesCount64(hits[i].Mask)
	}
	return candidates >= minBatch
}

// skipTo marks the positions before pos as decided, and any inside the latest leftmost match.
func (c *Cursor) skipTo(pos int) { c.next = max(pos, c.reporter.resume) }

// verifyHits verifies the candidates of one scan.
func (c *Cursor) verifyHits(hits []simd.Hit, sink *spec.Sink) outcome {
	if len(hits) > 0 && c.dict.byteTable != nil {
		if !c.dict.reportBytes(c.reporter.text, hits, sink) {
			return stopped
		}
		return finished
	}
	trie := &c.dict.trie
	// Find would waste most of a batch, unless it has met many false positives already.
	mayEndSoon := sink.WantsOne() && c.scratch == nil
	if mayEndSoon || !fillsBatch(hits) || !trie.Batches() {
		return c.verifySingly(hits, sink)
	}
	c.borrowScratch()

	// A batch reads past its candidates with no bounds checks, so those near an end of the
	// text must be verified singly. They are also the only ones that can be partial matches.
	from, to := 0, len(hits)
	for from < to && !trie.HasMargin(hits[from], c.horizon.readable) {
		from++
	}
	for from < to && !trie.HasMargin(hits[to-1], c.horizon.readable) {
		to--
	}
	result := c.verifySingly(hits[:from], sink)
	if result == finished {
		result = c.verifyInBatches(hits[from:to], sink)
	}
	if result == finished {
		result = c.verifySingly(hits[to:], sink)
	}
	return result
}

func (c *Cursor) verifySingly(hits []simd.Hit, sink *spec.Sink) outcome {
	for _, hit := range hits {
		for mask := hit.Mask; mask != 0; mask &= mask - 1 {
			pos := hit.Pos + bits.TrailingZeros64(mask)
			if result := c.verify(pos, sink); result != finished {
				return result
			}
		}
	}
	return finished
}

func (c *Cursor) verifyInBatches(hits []simd.Hit, sink *spec.Sink) outcome {
	for len(hits) > 0 {
		first := hits[0].Pos
		if c.budget.exhausted() {
			c.skipTo(first)
			return outOfBudget
		}
		found, rest, lookUps := c.dict.trie.LongestOfMany(c.reporter.text, hits, &c.scratch.batch)
		c.budget.spend(lookUps * lookUpCost)
		// Some of the answers are no match. Refunding those too adds only a constant for each
		// position, so the search stays linear.
		c.budget.refundMatches(len(found))
		hits = rest

		for {
			reported, ok := c.reporter.reportMany(first, found, sink)
			if !ok {
				return stopped
			}
			if reported == len(found) {
				break
			}
			// The batch was unsure about the next position.
			if result := c.verify(first+int(found[reported].Pos), sink); result != finished {
				return result
			}
			found = found[reported+1:]
		}
	}
	return finished
}

// verify reports the matches at one candidate position.
func (c *Cursor) verify(pos int, sink *spec.Sink) outcome {
	if pos < c.reporter.resume {
		return finished
	}
	if c.budget.exhausted() {
		c.next = pos
		return outOfBudget
	}
	meter.Add(meter.SingleLookUps, 1)
	longest, work, ranOut := c.dict.trie.Longest(c.reporter.text, pos)
	c.budget.spend(lookUpCost + work)

	if c.horizon.incomplete && c.isPartialMatch(pos, longest, ranOut) {
		c.next = pos
		return partialMatch
	}
	if longest == none {
		return finished
	}
	c.budget.refundMatches(1)
	if !c.reporter.report(pos, longest, sink) {
		return stopped
	}
	return finished
}

// isPartialMatch reports whether more text could change the answer at a start. The trie has
// found the pattern longest there, and has said whether it ran out of text.
func (c *Cursor) isPartialMatch(start int, longest int32, ranOut bool) bool {
	end := c.horizon.readable
	reachesEnd := ranOut || longest != none && start+c.dict.list.Length(longest) >= end
	if !reachesEnd {
		return false
	}
	partial, work := c.dict.prefixIndex().isPartial(c.reporter.text[start:end], c.horizon.awaitsNextRune)
	c.budget.spend(work)
	return partial && c.reporter.canStart(start)
}
