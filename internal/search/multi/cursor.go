package multi

import (
	"math/bits"

	"github.com/strmatch/strmatch/internal/search/prefilter"
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/search/verify"
	"github.com/strmatch/strmatch/internal/search/window"
	"github.com/strmatch/strmatch/internal/simd"
)

const (
	// Credit is counted in bytes compared, and a look-up is worth eight. A byte
	// advanced earns a little more than the automaton spends on it at best, and twice
	// that if the list is too large for the automaton to stay in the cache.
	earnedPerByte = 12
	cachedList    = 64 << 10
	// The automaton too is slower where it finds something.
	earnedPerMatch = 24
	anchorCost     = 8
	// maxSaved bounds the credit that easy text can save up for hard text, beyond
	// what the longest pattern needs. A search begins with that much.
	maxSaved = 32 << 10

	// A stint of the automaton is at first a few times the longest pattern, which
	// pays for the changes of engine. It doubles while the filter fails at once.
	firstStint     = 4 << 10
	stintPerLength = 4
	maxDoublings   = 8

	// Up to shortText anchors, a search takes the least memory that it can, since
	// clearing it would be much of the time.
	shortText = 1 << 10
	// From worthBatch anchors on, they are looked up together.
	worthBatch = 12
)

// A Cursor is the state of one search, in a whole text or in many windows of one.
// Its positions are relative to the latest window.
type Cursor struct {
	*Dict
	edges spec.Boundaries
	text  []byte
	base  int64

	next   int // the first anchor not yet decided
	resume int // no leftmost match may start before this
	// open is the end of a text that may go on, at which a pattern is undecided; or -1.
	open int
	// awaits is set if a match that ends the text must wait for the next character.
	awaits bool

	debt     int // the most credit, less that which is left
	stint    int // how much farther the automaton must go
	failures int // of the filter, less its later successes
	learnt   prefilter.History
	walk     walk
}

// Start prepares a zero or closed Cursor to search a new text.
func (c *Cursor) Start(d *Dict, edges spec.Boundaries) { *c = Cursor{Dict: d, edges: edges} }

// Decided returns the offset before which no further leftmost match can start.
func (c *Cursor) Decided() int { return max(c.next, c.resume) }

// Keep returns the offset from which the next window must repeat the latest.
func (c *Cursor) Keep() int {
	keep := c.next
	if !c.atStarts() {
		// No match runs through a byte that no pattern has.
		if keep--; keep > 0 && c.Has(c.text[keep-1]) {
			keep -= c.list.MaxLen
		}
	}
	return max(min(keep, len(c.text))-c.edges.Context(), 0)
}

// Advance reports the matches that w decides. It returns false if sink stops it,
// and then only Close may follow.
func (c *Cursor) Advance(w window.Window, sink *spec.Sink) bool {
	shift := int(w.Base - c.base)
	c.text, c.base = w.Text, w.Base
	c.next, c.resume, c.walk.at = c.next-shift, max(c.resume-shift, 0), c.walk.at-shift

	// The automaton may read text[:end]; the filter may try anchors before limit.
	end := len(w.Text)
	if c.awaits = w.Next != window.End && c.edges.Awaits(w.Text); c.awaits {
		if end = c.edges.Settled(w.Text); !c.atStarts() {
			end-- // an end is reported on arrival, so its next character must be here
		}
	}
	limit := end
	switch c.open = -1; {
	case !c.atStarts():
		limit = end + 1
	case w.Next == window.End || end > 0 && !c.Has(w.Text[end-1]):
	case w.Next == window.More:
		limit = end - c.list.MaxLen
	default:
		c.open = end
	}

	for {
		if c.filtered && c.stint == 0 && (c.walk.automaton == nil || c.worthLeaving(end)) {
			c.stopWalking()
			if !c.siftTo(limit, sink) {
				return false
			}
			if c.stint == 0 {
				return true
			}
		}
		c.startWalking()
		to := end
		if c.stint > 0 {
			steps := min(c.stint, max(end-c.walk.at, 0))
			to, c.stint = c.walk.at+steps, c.stint-steps
		}
		if !c.walkTo(to, sink) {
			return false
		}
		if to >= end {
			return c.rest(w.Next, sink)
		}
	}
}

// worthLeaving reports whether enough text is left to make up for the steps of
// the automaton that going back to the filter would waste.
func (c *Cursor) worthLeaving(end int) bool {
	return !c.atStarts() || end-c.walk.at > c.walk.at-c.next+c.filter.Span
}

// siftTo is sift for a text that may be open. Then it stops at the first open start.
func (c *Cursor) siftTo(limit int, sink *spec.Sink) bool {
	if c.open < 0 {
		return c.sift(limit, sink)
	}
	for from := c.next; ; from = max(c.next, limit+1) {
		limit = c.firstOpen(c.text[:c.open], from, c.awaits)
		if !c.sift(limit, sink) {
			return false
		}
		if c.stint > 0 || c.next < limit || limit == c.open || c.next == limit && c.mayBegin(limit) {
			return true
		}
	}
}

func (c *Cursor) mayBegin(start int) bool {
	return !c.edges.Enabled() || c.edges.CanStart(c.text, start)
}

// An outcome says how trying some anchors ended.
type outcome uint8

const (
	goOn     outcome = iota
	stopped          // by the sink
	handOver         // at next: to the automaton if there is a stint, or else to the next window
)

// sift decides the anchors before limit. It stops early if it gives up, and sets a
// stint, or in an open text at a start where a pattern may run on past the end.
func (c *Cursor) sift(limit int, sink *spec.Sink) bool {
	// A caller who wants only the first match often finds it at once.
	if c.next = max(c.next, c.resume); limit-c.next > shortText && len(sink.Batch) != 1 {
		return c.siftLong(limit, nil, sink)
	}
	var hits [simd.MinHits + 2]simd.Hit
	for stop := c.next + shortText; c.next < limit; {
		if c.next >= stop {
			return c.siftLong(limit, nil, sink)
		}
		next, n := c.filter.Scan(c.text, c.next, min(limit, stop), hits[:], &c.learnt)
		if c.earn(next); n > 0 {
			if result := c.tryEach(hits[:n], sink); result != goOn {
				return result == handOver
			}
		}
		c.next = max(next, c.resume)
	}
	return true
}

func (c *Cursor) earn(next int) { c.debt = max(c.debt, 0) - c.earned*min(next-c.next, 1<<20) }

// siftLong is sift for a long text. It takes the memory for a batch only once it has
// the hits for one.
func (c *Cursor) siftLong(limit int, batch *verify.Batch, sink *spec.Sink) bool {
	var hits [64]simd.Hit
	// The room grows, so that a caller who stops early has paid little.
	for room := 2 * worthBatch; c.next < limit; room = min(2*room, len(hits)) {
		if !sink.Drain() {
			return false
		}
		next, n := c.filter.Scan(c.text, c.next, limit, hits[:room], &c.learnt)
		c.earn(next)
		if n >= worthBatch && batch == nil {
			return c.siftBatches(hits[:n], next, limit, sink)
		}
		if result := c.tryMany(hits[:n], batch, sink); result != goOn {
			return result == handOver
		}
		if c.next = max(next, c.resume); c.failures > 0 && c.debt < 0 {
			c.failures--
		}
	}
	return true
}

// siftBatches goes on from the hits of a scan that ended at next.
func (c *Cursor) siftBatches(hits []simd.Hit, next, limit int, sink *spec.Sink) bool {
	var batch verify.Batch
	if result := c.tryMany(hits, &batch, sink); result != goOn {
		return result == handOver
	}
	c.next = max(next, c.resume)
	return c.siftLong(limit, &batch, sink)
}

func (c *Cursor) tryEach(hits []simd.Hit, sink *spec.Sink) outcome {
	for _, hit := range hits {
		for mask := hit.Mask; mask != 0; mask &= mask - 1 {
			if result := c.try(hit.Pos+bits.TrailingZeros64(mask), sink); result != goOn {
				return result
			}
		}
	}
	return goOn
}

// tryMany looks up together the anchors that are far enough from the text's ends.
func (c *Cursor) tryMany(hits []simd.Hit, batch *verify.Batch, sink *spec.Sink) outcome {
	from, to, end := 0, len(hits), len(c.text)
	if c.open >= 0 {
		end = c.open
	}
	for from < to && hits[from].Pos < verify.Margin {
		from++
	}
	for from < to && hits[to-1].Pos+simd.BlockSize+verify.Margin > end {
		to--
	}
	if to-from < worthBatch || !c.keys.Batches() {
		return c.tryEach(hits, sink)
	}
	result := c.tryEach(hits[:from], sink)
	for inner := hits[from:to]; len(inner) > 0 && result == goOn; {
		base := inner[0].Pos
		if c.debt > maxSaved {
			return c.giveUp(base)
		}
		var found []verify.Found
		var work int
		found, inner, work = c.keys.LongestOfMany(c.text, inner, batch)
		if c.debt += anchorCost * work; !isRun(found) {
			c.debt -= earnedPerMatch * len(found)
		}
		result = c.reportFound(base, found, sink)
	}
	if result != goOn {
		return result
	}
	return c.tryEach(hits[to:], sink)
}

// isRun guesses whether the matches are those of a run of one letter, on which the
// automaton mispredicts nothing, and so is not slowed by them.
func isRun(found []verify.Found) bool {
	last := len(found) - 1
	return last >= simd.BlockSize && int(found[last].Pos-found[0].Pos) == last &&
		found[0].Pattern == found[last].Pattern && found[0].Pattern != verify.Unsure
}

func (c *Cursor) reportFound(base int, found []verify.Found, sink *spec.Sink) outcome {
	plain := c.plainEnds() && sink.Batch != nil
	for i := 0; i < len(found); i++ {
		if plain {
			if i += c.putLone(base, found[i:], sink); i == len(found) {
				break
			}
		}
		f := found[i]
		if anchor := base + int(f.Pos); f.Pattern == verify.Unsure {
			c.debt += earnedPerMatch
			if result := c.try(anchor, sink); result != goOn {
				return result
			}
		} else if !c.report(anchor, f.Pattern, sink) {
			return stopped
		}
	}
	return goOn
}

// try reports the matches at one anchor.
func (c *Cursor) try(anchor int, sink *spec.Sink) outcome {
	if anchor < c.resume {
		return goOn
	}
	if c.debt-maxSaved > c.list.MaxLen {
		return c.giveUp(anchor)
	}
	p, work, cut := c.keys.Longest(c.text, anchor)
	c.debt += anchorCost + work
	if c.open >= 0 && (cut || p != none && anchor+c.list.Length(p) >= c.open) {
		open, work := c.isOpen(c.text[anchor:c.open], c.awaits)
		if c.debt += work; open && c.mayBegin(anchor) {
			c.next = anchor
			return handOver
		}
	}
	if p == none {
		return goOn
	}
	if c.debt -= earnedPerMatch; !c.report(anchor, p, sink) {
		return stopped
	}
	return goOn
}

// giveUp leaves the text from an anchor on to the automaton, for a while.
func (c *Cursor) giveUp(anchor int) outcome {
	c.stint = int(min(firstStint<<c.failures+stintPerLength*int64(c.list.MaxLen), 1<<30))
	c.next, c.failures, c.debt = max(anchor, c.resume), min(c.failures+1, maxDoublings), maxSaved
	return handOver
}
