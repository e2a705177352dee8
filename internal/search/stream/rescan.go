package stream

import (
	"math"

	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/search/window"
)

// An Each is the All of a Matcher.
type Each = func(text []byte, yield func(spec.Match) bool)

// A rescan streams any Matcher, by running it afresh on windows that overlap.
//
// It assumes the worst that this module's options do. Then a match near the end of
// a window may yet lose to a longer one, and one at the very start may be false
// and hide a true one; so a search begins at a true match if one is near.
type rescan struct {
	each   Each
	maxLen int64
	doubt  int64 // how near to a window's ends a match is not trusted

	from    int64 // where the next search begins
	through int64 // the matches that end up to here have been reported
}

// Foreign returns the Search of a matcher of which nothing is known but its MaxLen.
func Foreign(each Each, maxLen int) Searcher {
	// No memory holds a window much longer, whatever the matcher claims.
	longest := int64(min(max(maxLen, 0), math.MaxInt/8))
	return &rescan{each: each, maxLen: longest, doubt: longest + foreignContext}
}

// foreignContext is a character or two. It is far less than words.Context, which
// would make short matches late.
const foreignContext = 16

func (r *rescan) Begin() { r.from, r.through = 0, -1 }

func (r *rescan) Margin() int { return int(r.doubt) }

func (r *rescan) Advance(w window.Window, sink *spec.Sink) (keep int, ok bool) {
	trusted := w.Base + int64(len(w.Text))
	if w.Next == window.More || w.Next == window.Pause {
		// Waiting for as many new bytes as must be read again keeps tiny writes linear.
		if trusted -= r.doubt; trusted-r.through <= r.doubt {
			return int(r.from - w.Base), true
		}
	}
	// The next search must begin by latest, to see the context of the first match
	// that is not trusted now.
	latest := trusted - r.maxLen - r.doubt
	quiet := max(latest-r.doubt, r.from) // will do, if no true match ends after it
	next, from := int64(-1), int(r.from-w.Base)
	ok = true
	r.each(w.Text[from:], func(m spec.Match) bool {
		start, end := r.from+int64(m.Start), r.from+int64(m.End)
		if end > trusted {
			return false
		}
		if start <= latest && end > quiet {
			next = max(next, start)
		}
		ok = end <= r.through || sink.Add(from+m.Start, from+m.End, m.Pattern)
		return ok
	})
	if next < 0 {
		next = quiet
	}
	r.from, r.through = next, trusted
	return int(r.from - w.Base), ok
}

func (*rescan) Close() {}
