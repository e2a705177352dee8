package stream

import (
	"github.com/strmatch/strmatch/internal/search"
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/search/window"
)

// A named is the Searcher of a textbook algorithm. Those keep no state between calls, so it
// runs the algorithm afresh on the new text and a pattern's length before that.
//
// If writes are much shorter than the pattern, that would take quadratic time, and waiting
// for more text would report matches late. So such writes go to a tuned search, which does
// keep its state.
type named struct {
	each     Each
	maxLen   int
	patterns func() [][]byte

	reported int64 // the matches that end at or before this offset have been reported

	engine       *search.Engine // compiled on first need
	cursor       search.Cursor
	cursorActive bool
	cursorOrigin int64 // the offset at which the cursor's text begins
}

// The algorithm itself takes a write if it would read again at most freeReread bytes, plus
// rereadPerByte for each new byte. Any values would keep a stream linear.
const (
	freeReread    = 64
	rereadPerByte = 4
)

// Named returns the Searcher of a matcher that reports every occurrence of some patterns.
func Named(each Each, maxLen int, patterns func() [][]byte) Searcher {
	return &named{each: each, maxLen: maxLen, patterns: patterns}
}

func (n *named) Begin() { n.reported = -1 } // the empty pattern ends at 0

func (*named) Margin() int { return 0 }

func (n *named) Advance(w window.Window, sink *spec.Sink) (keep int, ok bool) {
	reported := int(n.reported - w.Base)
	n.reported = w.Base + int64(len(w.Text))
	ok = true
	addIfNew := func(m spec.Match) bool {
		if m.End > reported {
			ok = sink.Add(m.Start, m.End, m.Pattern)
		}
		return ok
	}

	if newBytes := len(w.Text) - reported; newBytes > (n.maxLen-freeReread)/rereadPerByte {
		n.Close()
		n.runAlgorithm(w.Text, max(reported+1-n.maxLen, 0), addIfNew)
	} else {
		n.runCursor(w, addIfNew)
	}
	return max(len(w.Text)-n.maxLen, 0), ok
}

// runAlgorithm yields the matches that start at from or later.
func (n *named) runAlgorithm(text []byte, from int, yield func(spec.Match) bool) {
	if from > len(text) {
		return // the pattern is empty, and nothing is new
	}
	n.each(text[from:], func(m spec.Match) bool {
		return yield(spec.Match{Start: from + m.Start, End: from + m.End, Pattern: m.Pattern})
	})
}

// runCursor yields the matches that the tuned search finds in w.
func (n *named) runCursor(w window.Window, yield func(spec.Match) bool) {
	if !n.cursorActive {
		n.cursor.Start(n.compiled())
		n.cursorActive = true
		n.cursorOrigin = w.Base
	}
	var batch [search.BatchSize]spec.Match
	sink := spec.Sink{Batch: batch[:], Flush: func(count int) bool {
		for _, m := range batch[:count] {
			if !yield(m) {
				return false
			}
		}
		return true
	}}
	w.Base -= n.cursorOrigin
	if _, ok := n.cursor.Advance(w, &sink); ok {
		sink.Drain()
	}
}

func (n *named) compiled() *search.Engine {
	if n.engine != nil {
		return n.engine
	}
	if patterns := n.patterns(); len(patterns) == 1 {
		n.engine = search.NewOne(patterns[0], new(spec.Options))
	} else {
		// This cannot fail: the algorithm's constructor has checked the same limits.
		n.engine, _ = search.NewMany(patterns, new(spec.Options))
	}
	return n.engine
}

func (n *named) Close() {
	if n.cursorActive {
		n.cursor.Close()
		n.cursorActive = false
	}
}
