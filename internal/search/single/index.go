package single

import (
	"strings"

	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/view"
)

// A backward search of a long text reads pieces from its end, each forwards. They
// double up to lastPiece, beyond which a larger one saves nothing.
const (
	firstPiece = 4 << 10
	lastPiece  = 256 << 10
)

// Index returns the start of the first occurrence of x in text, or -1. It looks near
// the start before it pays for any set-up. p is x compiled, or nil.
func Index(text, x string, p *Pattern) int {
	switch {
	case len(x) > len(text):
		return -1
	case len(x) <= 1:
		return strings.Index(text, x)
	}
	near := text[:min(len(text), simd.ShortText)]
	if len(x) <= len(near) {
		if b := simd.FirstBlock(near, x); b != 0 {
			return b.First()
		}
	}
	if len(near) == len(text) {
		return -1
	}
	return indexFrom(view.Bytes(text), view.Bytes(x), p, max(len(near)-len(x)+1, 0))
}

func indexFrom(text, x []byte, p *Pattern, from int) int {
	if p == nil {
		own := New(x)
		p = &own
	}
	var first [1]spec.Match
	if p.searchLong(text[from:], spec.Boundaries{}, &spec.Sink{Batch: first[:]}) {
		return -1
	}
	return from + first[0].Start
}

// LastIndex is as Index, for the last occurrence.
func LastIndex(text, x string, p *Pattern) int {
	if len(x) == 0 {
		return len(text)
	}
	end := len(text) - len(x) + 1 // the starts before end are left to try
	for stop := max(end-firstPiece, 0); end > stop && 2*len(x) <= simd.ShortText; {
		from := max(end+len(x)-1-simd.ShortText, 0)
		if i := simd.LastIndex(text[from:end+len(x)-1], x); i >= 0 {
			return from + i
		}
		end = from
	}
	if end <= 0 {
		return -1
	}
	return lastIndexBefore(view.Bytes(text), view.Bytes(x), p, end)
}

func lastIndexBefore(text, x []byte, p *Pattern, end int) int {
	if p == nil {
		own := New(x)
		p = &own
	}
	last, from := -1, 0
	var found [batch]spec.Match
	sink := spec.Sink{Batch: found[:], Flush: func(n int) bool {
		last = from + found[n-1].Start
		return true
	}}
	// A piece has at least len(x) starts, so its overlap at most doubles the work.
	for piece := firstPiece; end > 0 && last < 0; end, piece = from, min(2*piece, lastPiece) {
		from = max(end-max(piece, len(x)), 0)
		p.searchLong(text[from:end+len(x)-1], spec.Boundaries{}, &sink)
		sink.Drain()
	}
	return last
}
