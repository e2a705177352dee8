package search

import (
	"sync"

	"github.com/strmatch/strmatch/internal/search/normalize"
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/search/window"
)

// Pieces to rewrite double, so that an early match costs little, up to lastPiece, past
// which the cost of beginning one no longer shows.
const lastPiece = 48 << 10

// A rewriting searches a text as it is rewritten, and maps the matches back.
type rewriting struct {
	normalize.Normalizer
	cursor
	feed    window.Feed // of the rewritten text
	base    int64       // of its latest window
	piece   int
	decided int
	batch   [2 * BatchSize]spec.Match
	large   bool
}

var rewritings = sync.Pool{New: func() any { return new(rewriting) }}

func (e *Engine) borrow() *rewriting {
	r, _ := rewritings.Get().(*rewriting)
	r.Reset(e.rules, e.words.Words)
	r.feed.Reset()
	edges := e.words
	if e.judged {
		edges.Original = (*judge)(r)
	}
	r.start(e, edges)
	r.base, r.piece, r.large = 0, normalize.MinPiece, e.longest() > 4*lastPiece
	return r
}

// longest returns the length of the longest pattern, as it is spelt.
func (e *Engine) longest() int {
	if e.many != nil {
		return e.many.MaxLen()
	}
	return len(e.one.Bytes())
}

func (r *rewriting) release(wipe bool) {
	r.close()
	if r.Reset(nil, nil); wipe {
		r.Wipe()
		r.feed.Wipe()
	}
	if !r.large { // its buffers should go when its engine does
		rewritings.Put(r)
	}
}

// A judge answers for rule.Edges, at offsets in the latest rewritten window.
type judge rewriting

func (j *judge) Begins(i int) bool { return j.Normalizer.CanStart(j.base + int64(i)) }
func (j *judge) Ends(i int) bool   { return j.Normalizer.CanEnd(j.base + int64(i)) }

func (j *judge) Followed(i int) bool { return j.Normalizer.Followed(j.base + int64(i)) }

func (j *judge) Verbatim(start, end int) bool {
	return j.Normalizer.Verbatim(j.base+int64(start), j.base+int64(end))
}

func (r *rewriting) advance(original window.Window, sink *spec.Sink) (keep int, ok bool) {
	inner := sink
	if sink.Batch != nil {
		inner = &spec.Sink{Batch: r.batch[:min(len(sink.Batch), len(r.batch))], Flush: func(n int) bool {
			for _, m := range r.batch[:n] {
				if !sink.Add(r.Start(r.base+int64(m.Start)), r.End(r.base+int64(m.End)), m.Pattern) {
					return false
				}
			}
			return sink.Drain()
		}}
	}
	var needed int64
	search := func(w window.Window) (int, bool) {
		r.base = w.Base
		keep, ok := r.cursor.advance(w, inner)
		needed = w.Base + int64(keep)
		return keep, ok && inner.Drain()
	}
	for end, last := r.Open(original), false; !last; r.piece = min(2*r.piece, lastPiece) {
		to, next := r.Position()+r.piece, window.More
		if last = to >= end-normalize.MinPiece; last {
			to, next = end, original.Next
		}
		piece, from := r.Piece(to, end, original.Next == window.End)
		if !r.feed.Push(piece, from, next, search) {
			return 0, false
		}
		if next != window.End {
			keep = r.Forget(needed)
		}
	}
	if original.Next != window.End && r.many.Dict != nil {
		decided := r.base + int64(r.many.Decided())
		if r.decided = r.Start(decided); decided == r.Length() && !r.many.BeginsWith(' ') {
			r.decided += r.PendingSpace()
		}
	}
	return keep, true
}
