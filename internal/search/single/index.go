package single

import (
	"strings"

	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/view"
)

// A Cursor only goes forwards, so LastIndex searches pieces of the text, from the last to
// the first. The pieces double in size, so that the work is in proportion to the distance
// of the match from the end. Both sizes are guesses.
const (
	firstPiece = 4 << 10
	maxPiece   = 256 << 10
)

// Index returns the start of the first occurrence of x in text, or -1. p is x compiled,
// or nil.
func Index(text, x string, p *Pattern) int {
	if len(x) <= 1 {
		return strings.Index(text, x)
	}
	// Look at the head of the text before paying for any set-up. That finds a common
	// word in a long text 8 times as fast.
	head := text[:min(len(text), simd.ShortText)]
	if len(x) <= len(head) {
		tried := simd.TryFirst(head, x)
		if tried == simd.Declined {
			tried = int64(simd.FirstBlock(head, x))
		}
		if tried != 0 {
			return simd.Block(tried).First()
		}
	}
	if len(head) == len(text) || len(x) > len(text) {
		return -1
	}
	from := max(len(head)-len(x)+1, 0)
	return indexFrom(view.Bytes(text), view.Bytes(x), p, from)
}

// indexFrom is Index for the starts from an offset on.
func indexFrom(text, x []byte, p *Pattern, from int) int {
	if p == nil {
		compiled := newPattern(x)
		p = &compiled
	}
	var first [1]spec.Match
	sink := spec.Sink{Batch: first[:]} // which stops the search when it is full
	if finished := p.searchWithCursor(text[from:], spec.Boundaries{}, &sink); finished {
		return -1
	}
	return from + first[0].Start
}

// LastIndex returns the start of the last occurrence of x in text, or -1. p is x
// compiled, or nil.
func LastIndex(text, x string, p *Pattern) int {
	if len(x) == 0 {
		return len(text)
	}
	end := len(text) - len(x) + 1 // the starts before end are still to be tried

	// Search the tail as a few short texts, before paying for any set-up. That finds a
	// word such as "which" in English 2 to 3 times as fast. The short texts overlap by
	// the pattern's length, so a long pattern would make too little progress.
	if len(x) <= simd.ShortText/2 {
		tail := max(end-firstPiece, 0)
		for end > tail {
			to := end + len(x) - 1
			from := max(to-simd.ShortText, 0)
			if i := simd.LastIndex(text[from:to], x); i >= 0 {
				return from + i
			}
			end = from
		}
	}
	if end <= 0 {
		return -1
	}
	return lastIndexBefore(view.Bytes(text), view.Bytes(x), p, end)
}

// lastIndexBefore is LastIndex for the starts before end.
func lastIndexBefore(text, x []byte, p *Pattern, end int) int {
	if p == nil {
		compiled := newPattern(x)
		p = &compiled
	}
	last := -1
	var from int // the start of the current piece
	var found [maxHits]spec.Match
	sink := spec.Sink{Batch: found[:], Flush: func(n int) bool {
		last = from + found[n-1].Start
		return true
	}}
	for piece := firstPiece; end > 0 && last < 0; piece = min(2*piece, maxPiece) {
		// A piece has at least len(x) starts, so its overlap at most doubles the work.
		from = max(end-max(piece, len(x)), 0)
		p.searchWithCursor(text[from:end+len(x)-1], spec.Boundaries{}, &sink)
		sink.Drain()
		end = from
	}
	return last
}
