package single

import (
	"strings"

	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/search/window"
	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/view"
)

// Search reports the matches in a whole text. It returns false if sink stops it.
func (p *Pattern) Search(text []byte, boundaries spec.Boundaries, sink *spec.Sink) bool {
	t, x := view.String(text), view.String(p.bytes)
	if len(t) < len(x) {
		return true
	}
	if !simd.Short(t, x) || boundaries.Enabled() {
		return p.searchWithCursor(text, boundaries, sink)
	}
	// Without a Cursor, replacing a common word in lines of 100 bytes is 1.5 times as fast.
	for from := 0; len(t)-from >= len(x); {
		pos, mask, next := p.Matches(t, from, simd.TryFirst(t[from:], x))
		if mask == 0 {
			break
		}
		if !sink.AddMask(pos, mask, len(x)) {
			return false
		}
		from = next
	}
	return true
}

// searchWithCursor is not inlined, so that a short text does not pay for a Cursor's frame.
//
//go:noinline
func (p *Pattern) searchWithCursor(text []byte, boundaries spec.Boundaries, sink *spec.Sink) bool {
	var c Cursor
	c.Start(p, boundaries)
	return c.Advance(window.Window{Text: text}, sink)
}

// Matches returns the next block of matches in a short text, from an offset on. Bit i of
// mask stands for a match at pos+i, and the search goes on from next. If there are no
// more matches, mask is 0.
//
// tried must be the result of simd.TryFirst for text[from:]. The caller makes that call,
// so that a text with no match can be done with at once.
func (p *Pattern) Matches(text string, from int, tried int64) (pos int, mask uint64, next int) {
	block := simd.Block(tried)
	if tried == simd.Declined {
		block = simd.FirstBlock(text[from:], view.String(p.bytes))
	}
	if block == 0 {
		return 0, 0, len(text)
	}
	pos = from + block.Pos()
	mask = uint64(block.Mask())
	resume := 0
	if p.skipOverlaps {
		mask, resume = dropOverlaps(pos, mask, len(p.bytes), resume)
	}
	return pos, mask, max(resume, pos+simd.ShortBlock)
}

// Count returns the number of matches in a whole text.
func (p *Pattern) Count(text []byte) int {
	t, x := view.String(text), view.String(p.bytes)
	if len(x) == 1 {
		// The runtime's kernel lists no hits, and so counts "e" in English 6 times as fast.
		return strings.Count(t, x)
	}
	if simd.Short(t, x) && p.CountsAll() {
		// One call for the whole text counts "the" in 100 bytes 1.5 times as fast.
		if n := simd.TryCount(t, x); n != simd.Declined {
			return int(n)
		}
	}
	var counter spec.Sink
	p.Search(text, spec.Boundaries{}, &counter)
	return counter.N
}
