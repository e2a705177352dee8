package stream

import (
	"github.com/strmatch/strmatch/internal/search"
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/search/window"
)

// A named streams a named algorithm, by running it afresh on each window.
//
// That reads a pattern's length again, which a write much shorter than the pattern
// cannot pay for. Waiting for more would make a match late, so such writes go to a
// lookout, which keeps its state from one to the next.
type named struct {
	each     Each
	maxLen   int
	patterns func() [][]byte
	engine   *search.Engine

	through    int64 // the matches that end up to here have been reported
	lookout    search.Cursor
	lookingOut bool
	origin     int64 // where the lookout's text begins
}

// Named returns the Search of a matcher that reports every occurrence of some patterns.
func Named(each Each, maxLen int, patterns func() [][]byte) Searcher {
	return &named{each: each, maxLen: maxLen, patterns: patterns}
}

func (n *named) Begin() { n.through = -1 }

func (*named) Margin() int { return 0 }

func (n *named) Advance(w window.Window, sink *spec.Sink) (keep int, ok bool) {
	const cheap, wasteRatio = 64, 4
	through := int(n.through - w.Base)
	ok = true
	add := func(m spec.Match) bool {
		ok = m.End <= through || sink.Add(m.Start, m.End, m.Pattern)
		return ok
	}
	if n.through = w.Base + int64(len(w.Text)); len(w.Text)-through > (n.maxLen-cheap)/wasteRatio {
		n.Close()
		from := max(through+1-n.maxLen, 0)
		n.each(w.Text[min(from, len(w.Text)):], func(m spec.Match) bool {
			return from > len(w.Text) || add(spec.Match{Start: from + m.Start, End: from + m.End, Pattern: m.Pattern})
		})
	} else {
		n.lookOut(w, add)
	}
	return max(len(w.Text)-n.maxLen, 0), ok
}

func (n *named) lookOut(w window.Window, add func(spec.Match) bool) {
	if !n.lookingOut {
		n.compile()
		n.lookout.Start(n.engine)
		n.lookingOut, n.origin = true, w.Base
	}
	var batch [search.BatchSize]spec.Match
	sink := spec.Sink{Batch: batch[:], Flush: func(count int) bool {
		for _, m := range batch[:count] {
			if !add(m) {
				return false
			}
		}
		return true
	}}
	w.Base -= n.origin
	if _, ok := n.lookout.Advance(w, &sink); ok {
		sink.Drain()
	}
}

func (n *named) compile() {
	if n.engine != nil {
		return
	}
	if patterns := n.patterns(); len(patterns) == 1 {
		n.engine = search.NewOne(patterns[0], new(spec.Options))
	} else {
		n.engine, _ = search.NewMany(patterns, new(spec.Options)) // the algorithm has the same limits
	}
}

func (n *named) Close() {
	if n.lookingOut {
		n.lookout.Close()
		n.lookingOut = false
	}
}
