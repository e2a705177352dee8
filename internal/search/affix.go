package search

import (
	"bytes"

	"github.com/strmatch/strmatch/internal/search/normalize"
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/search/window"
)

// Affix returns the longest pattern that text begins with, or with back ends with.
func (e *Engine) Affix(text []byte, back bool) (spec.Match, bool) {
	// What is next to the part could combine with it, so that must be clean too.
	if part := edge(text, min(e.longest()+affixSlack, len(text)), back); e.rules == nil || len(part) <= normalize.MinPiece && e.rules.IsCanonical(part) {
		return e.affix(text, back, &e.words)
	}
	for n := e.longest() + affixSlack; ; n *= 2 {
		if m, ok, sure := e.rewrittenAffix(text, min(n, len(text)), back); sure {
			return m, ok
		}
	}
}

const affixSlack = 16

func edge(text []byte, n int, back bool) []byte {
	if back {
		return text[len(text)-n:]
	}
	return text[:n]
}

func (e *Engine) affix(text []byte, back bool, edges *spec.Boundaries) (spec.Match, bool) {
	if e.many != nil {
		return e.many.Affix(text, back, edges)
	}
	x := e.one.Bytes()
	m := spec.Match{End: len(x)}
	if back {
		m.Start, m.End = len(text)-len(x), len(text)
	}
	if len(x) <= len(text) && bytes.Equal(text[m.Start:m.End], x) && (!edges.Enabled() || edges.CanStart(text, m.Start) && edges.CanEnd(text, m.End)) {
		return m, true
	}
	return spec.Match{}, false
}

// rewrittenAffix rewrites n bytes at one end of text, and is sure if that was enough.
func (e *Engine) rewrittenAffix(text []byte, n int, back bool) (m spec.Match, ok, sure bool) {
	// A cut through the text can spoil the parts of a character, and the unit after them.
	const spoilt = 4
	r := e.borrow()
	defer r.release(false)
	r.Open(window.Window{Text: text})
	to := n
	if back {
		r.Seek(len(text) - n)
		to = len(text)
	}
	piece, from := r.Piece(to, len(text), true)
	piece = piece[from:]
	if spare := len(piece) - e.longest(); n < len(text) && (spare < 0 || back && r.Rank(int64(spare)) <= spoilt) {
		return m, false, false
	}
	edges := spec.Boundaries{Original: (*judge)(r)}
	if m, ok = e.affix(piece, back, &edges); ok {
		m.Start, m.End = r.Start(int64(m.Start)), r.End(int64(m.End))
	}
	if !ok || back && m.End < len(text) || !back && m.Start > 0 {
		return spec.Match{}, false, true
	}
	return m, true, true
}
