package engine

import (
	"unicode/utf8"

	"github.com/strmatch/strmatch/approx/internal/skip"
	"github.com/strmatch/strmatch/internal/search/window"
	"github.com/strmatch/strmatch/internal/text/char"
)

// Margin returns how many bytes on either side of a match can decide whether it is a match.
//
// A rival ends within k runes of the match. The rival has at most m+k runes and the match at
// least m-k, so the rival starts at most 3k runes earlier. Cutting the text can damage one
// more rune.
func (p *Plan) Margin() int { return p.withGaps((3*p.k+1)*utf8.UTFMax, 3*p.k+1) }

// A Cursor searches the windows of one stream.
type Cursor struct {
	plan     *Plan
	progress progress
	buffer   skip.Buffer
}

// Begin puts c at the start of a stream.
func (c *Cursor) Begin(p *Plan) {
	c.plan = p
	c.progress = progress{}
	c.buffer.Reset(&p.skipped)
}

// Advance yields the new matches in w that later text cannot change. Their offsets count from
// the start of w.Text, and under Skip they may be negative. Advance returns the offset from which
// the next window must repeat w.Text, and whether yield let it finish.
func (c *Cursor) Advance(w window.Window, yield func(Match) bool) (keep int, ok bool) {
	if len(c.plan.patterns) == 0 {
		return len(w.Text), true
	}
	s := c.plan.newSearch(nil)
	defer s.release()
	s.progress = c.progress
	visit := func(ends span) bool { return s.yieldMatches(ends, yield) }
	if c.plan.skipped.IsEmpty() {
		keep, ok = s.visitWindow(w, visit)
	} else {
		keep, ok = s.visitStripped(w, &c.buffer, visit)
	}
	c.progress = s.progress
	return keep, ok
}

// visitWindow makes w the text of s, and visits its new ends that later text cannot change. Its
// results are those of a [window.Handler].
func (s *search) visitWindow(w window.Window, visit visitor) (keep int, ok bool) {
	s.text = s.wholeRunes(w)
	ends := span{int(s.visitedTo - w.Base), len(s.text)}
	if w.Next == window.End {
		s.visitedTo = w.Base + int64(ends.high)
		return ends.high, visit(ends)
	}
	// The ends within reach of the end of the text may have rivals that are still to come.
	ends.high = max(ends.low, s.Alphabet.Back(s.text, len(s.text), s.reach()))
	if w.Next != window.More {
		ends.high = s.settledTo(ends.high)
	}
	s.visitedTo = w.Base + int64(ends.high)
	return s.Alphabet.Back(s.text, ends.high, s.context()), visit(ends)
}

// wholeRunes returns the text of w, without a last rune that the next window may complete.
func (p *Plan) wholeRunes(w window.Window) []byte {
	if w.Next == window.End || p.Alphabet.Encoding == char.Bytes {
		return w.Text
	}
	return w.Text[:char.Complete(w.Text)]
}

// settledTo returns the offset up to which more text cannot change the matches, given that it
// cannot change those up to low.
//
// A candidate with errors near the end of the text may yet lose to a rival that ends later.
// It has to wait, and so do the matches after it, which must be reported in order.
func (s *search) settledTo(low int) int {
	if low == len(s.text) {
		return low
	}
	saved := s.history // a search this short would teach us nothing true
	s.findCandidates(span{low, len(s.text)})
	s.history = saved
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
