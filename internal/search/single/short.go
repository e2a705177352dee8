package single

import (
	"math/bits"
	"strings"

	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/search/window"
	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/view"
)

// Search reports the matches in a whole text.
func (p *Pattern) Search(text []byte, edges spec.Boundaries, sink *spec.Sink) bool {
	if t, x := view.String(text), view.String(p.bytes); simd.Short(t, x) && !edges.Enabled() {
		for pos, mask, resume := p.nextBlock(t, 0); mask != 0; pos, mask, resume = p.nextBlock(t, resume) {
			if !sink.AddMask(pos, mask, len(x)) {
				return false
			}
		}
		return true
	}
	return len(text) < len(p.bytes) || p.searchLong(text, edges, sink)
}

// searchLong is apart so that a short text does not pay for clearing a Cursor.
//
//go:noinline
func (p *Pattern) searchLong(text []byte, edges spec.Boundaries, sink *spec.Sink) bool {
	var c Cursor
	c.Start(p, edges)
	return c.Advance(window.Window{Text: text}, sink)
}

// nextBlock returns the next matches in a short text from an offset on, as a bit for
// each start from pos, and where to go on. The mask is 0 if there are no more.
func (p *Pattern) nextBlock(text string, from int) (pos int, mask uint64, resume int) {
	if len(text)-from < len(p.bytes) {
		return 0, 0, 0
	}
	return p.Matches(text, from, simd.TryFirst(text[from:], view.String(p.bytes)))
}

// Matches is nextBlock, given what simd.TryFirst has said of the text from that offset.
func (p *Pattern) Matches(text string, from int, tried int64) (pos int, mask uint64, resume int) {
	b := simd.Block(tried)
	if tried == simd.Declined {
		b = simd.FirstBlock(text[from:], view.String(p.bytes))
	}
	if b == 0 {
		return 0, 0, len(text)
	}
	pos, mask = from+b.Pos(), uint64(b.Mask())
	if p.apart {
		mask, resume = keepApart(pos, mask, len(p.bytes), 0)
	}
	return pos, mask, max(resume, pos+simd.ShortBlock)
}

// CountsAll reports whether every occurrence is a match.
func (p *Pattern) CountsAll() bool { return !p.apart }

// Count returns the number of matches in a whole text.
func (p *Pattern) Count(text []byte) (count int) {
	switch t, x := view.String(text), view.String(p.bytes); {
	case len(x) == 1:
		return strings.Count(t, x)
	case simd.Short(t, x) && !p.apart:
		if n := simd.TryCount(t, x); n != simd.Declined {
			return int(n)
		}
		fallthrough
	case simd.Short(t, x):
		for _, mask, resume := p.nextBlock(t, 0); mask != 0; _, mask, resume = p.nextBlock(t, resume) {
			count += bits.OnesCount64(mask)
		}
		return count
	}
	var sink spec.Sink
	p.Search(text, spec.Boundaries{}, &sink)
	return sink.N
}
