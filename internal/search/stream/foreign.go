package stream

import (
	"math"

	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/search/window"
)

// An Each calls yield with each match in text, until yield returns false.
type Each = func(text []byte, yield func(spec.Match) bool)

// A foreign is the Searcher of a matcher from outside this module. It runs the matcher
// afresh on windows that overlap.
//
// The matcher may be a leftmost one, or look for whole words, so matches near either end of
// a window cannot be trusted. One near the end may yet lose to a longer match. One at the
// very start may be false, and hide a true match that overlaps it. So each search begins at
// the start of a known match, or else at a place that no match is near.
type foreign struct {
	each   Each
	maxLen int64
	margin int64 // matches this near to an end of a window are not trusted

	from     int64 // where the next search begins
	reported int64 // the matches that end at or before this offset have been reported
}

// foreignContext is how far past a match the matcher may look: a character or two. This
// module's own word rule may look much farther, but allowing for that would delay every match.
const foreignContext = 16

// Foreign returns the Searcher of a matcher of which only the longest match is known.
func Foreign(each Each, maxLen int) Searcher {
	// The limit prevents overflow. No memory could hold a much longer window anyway.
	longest := int64(min(max(maxLen, 0), math.MaxInt/8))
	return &foreign{each: each, maxLen: longest, margin: longest + foreignContext}
}

func (f *foreign) Begin() {
	f.from = 0
	f.reported = -1 // an empty match may end at 0
}

func (f *foreign) Margin() int { return int(f.margin) }

func (f *foreign) Advance(w window.Window, sink *spec.Sink) (keep int, ok bool) {
	from := int(f.from - w.Base)
	trusted := w.Base + int64(len(w.Text)) // matches that end by here are final
	if w.Next == window.More || w.Next == window.Pause {
		trusted -= f.margin
		// Wait for as many new bytes as must be read again, so that tiny writes stay linear.
		if trusted-f.reported <= f.margin {
			return from, true
		}
	}

	// The next search must begin by latest, to see the context of the first match that is
	// not trusted now. It can begin at gap, unless a match runs through or near that place.
	latest := trusted - f.maxLen - f.margin
	gap := max(latest-f.margin, f.from)
	matchStart := int64(-1)

	ok = true
	f.each(w.Text[from:], func(m spec.Match) bool {
		start, end := f.from+int64(m.Start), f.from+int64(m.End)
		if end > trusted {
			return false
		}
		if start <= latest && end > gap {
			matchStart = max(matchStart, start)
		}
		if end > f.reported {
			ok = sink.Add(from+m.Start, from+m.End, m.Pattern)
		}
		return ok
	})

	f.reported = trusted
	f.from = gap
	if matchStart >= 0 {
		f.from = matchStart
	}
	return int(f.from - w.Base), ok
}

func (*foreign) Close() {}
