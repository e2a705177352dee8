package engine

import (
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/search/window"
	"github.com/strmatch/strmatch/internal/text/char"
)

// Margin returns how many bytes on either side of a match can decide whether it is a match.
//
// A rival ends within k runes of the match. The rival has at most m+k runes and the match at
// least m-k, so the rival starts at most 3k runes earlier. Cutting the text can damage one
// more rune.
func (p *Plan) Margin() int { return (3*p.k + 1) * utf8.UTFMax }

// A Cursor searches the windows of one stream.
type Cursor struct {
	plan       *Plan
	reportedTo int64 // the matches that end up to this offset of the stream have been reported
	history    history
}

// NewCursor returns a Cursor at the start of a stream.
func (p *Plan) NewCursor() Cursor { return Cursor{plan: p} }

// Advance yields the new matches in w that later text cannot change, with offsets in w.Text.
// It returns the offset from which the next window must repeat w.Text, and whether yield let
// it finish.
func (c *Cursor) Advance(w window.Window, yield func(Match) bool) (keep int, ok bool) {
	if len(c.plan.patterns) == 0 {
		return len(w.Text), true
	}
	text := w.Text
	isLast := w.Next == window.End
	if !isLast && c.plan.Alphabet.Encoding == char.UTF8 {
		text = text[:char.Complete(text)]
	}
	s := c.plan.newSearch(text)
	defer s.release()

	ends := span{int(c.reportedTo - w.Base), len(text)}
	if !isLast {
		s.history = c.history // what this short search learns is not kept
		ends.high = s.settledTo(ends.low)
	}
	s.history = c.history
	ok = s.run(ends, withStarts, yield)
	c.history = s.history
	c.reportedTo = w.Base + int64(ends.high)
	return s.Alphabet.Back(text, ends.high, s.context()), ok
}

// settledTo returns the offset up to which more text cannot change the matches. It is at
// least from.
//
// A candidate with errors near the end of the text may yet lose to a rival that ends later.
// It has to wait, and so do the matches after it, which must be reported in order.
func (s *search) settledTo(from int) int {
	low := max(from, s.Alphabet.Back(s.text, len(s.text), s.reach()))
	if low == len(s.text) {
		return low
	}
	s.findCandidates(span{low, len(s.text)})
	if s.overflowed() {
		return low
	}
	settled := len(s.text)
	for _, c := range s.candidates {
		if c.distance > 0 {
			settled = min(settled, s.Alphabet.Back(s.text, c.end, 1))
		}
	}
	return settled
}
