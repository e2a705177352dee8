package dict

import (
	"math/bits"
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/rule"
	"github.com/strmatch/strmatch/internal/window"
)

const (
	// Blocks double from firstBlock, so that an early match costs little.
	firstBlock = 256
	// maxSaved bounds the credit that easy text can save up for hard text, beyond
	// what the longest pattern needs.
	maxSaved = 4 * maxBlock

	// A stint of the automaton is at first a few times the longest pattern, which
	// pays for the changes of engine. It doubles while the filters fail at once.
	firstStint     = 512
	stintPerLength = 4
	maxDoublings   = 10
)

// A Cursor is the state of one search, which may span many windows of a text.
// Its positions are relative to the latest window.
type Cursor struct {
	*Dict
	text []byte
	base int64

	next   int // the first anchor not yet decided
	resume int // no leftmost match may start before this

	blockSize int
	stint     int // how much farther the automaton must go
	failures  int // of the filters, less their later successes

	walk  walk
	block block
}

// Reset prepares c to search a new text for d, or to be put aside if d is nil.
func (c *Cursor) Reset(d *Dict) {
	c.stopWalking()
	c.block.forget()
	c.Dict, c.text, c.block.text = d, nil, nil
	c.base, c.next, c.resume = 0, 0, 0
	c.blockSize, c.stint, c.failures = firstBlock, 0, 0
	c.block.credit = firstBlock
}

// Keep returns how much of a window the next one must repeat: a match, the
// characters on both sides, and an incomplete one.
func (d *Dict) Keep() int { return d.maxLen + 3*utf8.UTFMax }

// Decided returns the offset before which no further leftmost match can start.
func (c *Cursor) Decided() int64 { return c.base + int64(max(c.next, c.resume)) }

// Advance yields the matches that w decides. It returns false if yield does,
// and then c must be reset.
func (c *Cursor) Advance(w window.Window, yield rule.Yield) bool {
	shift := int(w.Base - c.base)
	c.text, c.base = w.Text, w.Base
	c.next, c.resume, c.walk.at = c.next-shift, max(c.resume-shift, 0), c.walk.at-shift

	// The automaton may read text[:end]; the filters may try anchors before limit.
	end := len(w.Text)
	if c.words && w.Next != window.End {
		if end = rule.Complete(w.Text); !c.atStarts() {
			end-- // an end is reported on arrival, so its next character must be here
		}
	}
	limit := end + 1
	c.block.open = c.atStarts() && (w.Next == window.Pause || w.Next == window.Broken)
	if c.block.open {
		limit = end - c.reach
	} else if c.atStarts() && w.Next == window.More {
		limit = end - c.maxLen
	}

	for {
		if len(c.filters) > 0 && c.stint == 0 && (!c.walk.on || c.worthLeaving(end)) {
			c.stopWalking()
			if !c.filter(limit, end, yield) {
				return false
			}
			if c.stint == 0 && !c.block.open {
				return true
			}
		}
		c.startWalking()
		to := end
		if c.stint > 0 {
			steps := min(c.stint, max(end-c.walk.at, 0))
			to, c.stint = c.walk.at+steps, c.stint-steps
		}
		if !c.walkTo(to, yield) {
			return false
		}
		if to >= end {
			return c.rest(w.Next, yield)
		}
	}
}

// worthLeaving reports whether enough text is left to make up for the steps of
// the automaton that going back to the filters would waste.
func (c *Cursor) worthLeaving(end int) bool {
	return !c.atStarts() || end-c.walk.at > c.walk.at-c.next+c.reach
}

// filter decides the anchors before limit. It stops early if it gives up, and
// sets a stint, or in an open text at a pattern that runs as far as end.
func (c *Cursor) filter(limit, end int, yield rule.Yield) bool {
	b := &c.block
	b.text = c.text
	for c.next = max(c.next, c.resume); c.next < limit; c.next = max(b.to, c.resume) {
		b.from, b.to = c.next, c.next+min(limit-c.next, c.blockSize)
		c.blockSize = min(2*c.blockSize, maxBlock)
		b.credit = min(b.credit, maxSaved+c.maxLen) + c.earned*(b.to-b.from)
		for _, f := range c.filters {
			if !f.scan(b) {
				c.giveUp()
				return true
			}
		}
		if c.failures > 0 && b.to-b.from == maxBlock {
			c.failures--
		}
		if !b.found {
			continue
		}
		for w, marks := range b.marks[:(b.to-b.from+63)/64] {
			for ; marks != 0; marks &= marks - 1 {
				i := 64*w + bits.TrailingZeros64(marks)
				if b.open && b.from+i+c.length(b.longest[i]) >= end && b.from+i >= c.resume {
					c.next = b.from + i
					b.forget()
					return true
				}
				if !c.report(b.from+i, b.longest[i], yield) {
					return false
				}
			}
		}
		b.forget()
	}
	return true
}

// giveUp leaves the current block, and more, to the automaton.
func (c *Cursor) giveUp() {
	c.block.forget()
	c.stint = int(min(firstStint<<c.failures+stintPerLength*int64(c.maxLen), 1<<30))
	c.failures = min(c.failures+1, maxDoublings)
	c.blockSize, c.block.credit = firstBlock, c.maxLen
}
