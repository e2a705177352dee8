package strmatch

import (
	"math"
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/rule"
	"github.com/strmatch/strmatch/internal/window"
)

// A rescan streams any Matcher, by running it afresh on windows that overlap.
//
// A named algorithm only needs to see each match whole. Of other matchers it
// assumes the worst that this package's options do. Then a match near the end of
// a window may yet lose to a longer one, and one at the very start may be false
// and hide a true one; so a search begins at a true match if one is near.
type rescan struct {
	matcher  Matcher
	feed     window.Feed
	maxLen   int64
	doubt    int64 // how near to a window's ends a match is not trusted
	patience int64

	from    int64 // where the next search begins
	through int64 // the matches that end up to here have been yielded
}

func newRescan(m Matcher) *rescan {
	// No memory holds a window much longer, whatever the matcher claims.
	maxLen := min(max(m.MaxLen(), 0), math.MaxInt/8)
	r := &rescan{matcher: m, maxLen: int64(maxLen), patience: int64(window.Patience(maxLen)), through: -1}
	if _, ok := asNamed(m); !ok {
		r.doubt = r.maxLen + 2*utf8.UTFMax
		r.patience = r.doubt
	}
	r.feed.Reset(int(r.maxLen + 4*r.doubt + r.patience + 1))
	return r
}

func (r *rescan) Push(chunk []byte, next window.Next, yield rule.Yield) bool {
	return r.feed.Push(chunk, next, func(w window.Window) bool { return r.advance(w, yield) })
}

func (r *rescan) advance(w window.Window, yield rule.Yield) bool {
	trusted := w.Base + int64(len(w.Text))
	if w.Next <= window.Pause {
		if trusted -= r.doubt; trusted-r.through <= r.patience {
			return true
		}
	}
	// The next search must begin by latest, to see the context of the first match
	// that is not trusted now.
	latest := trusted - r.maxLen - r.doubt
	quiet := max(latest-r.doubt, r.from) // will do, if no true match ends after it
	next := int64(-1)
	for m := range r.matcher.All(w.Text[r.from-w.Base:]) {
		found := rule.Match{Start: r.from + int64(m.Start), End: r.from + int64(m.End), Pattern: m.Pattern}
		if found.End > trusted {
			break
		}
		if r.doubt > 0 && found.Start <= latest && found.End > quiet {
			next = max(next, found.Start)
		}
		if found.End > r.through && !yield(found) {
			return false
		}
	}
	if next < 0 {
		next = quiet
	}
	r.from, r.through = next, trusted
	return true
}

func (*rescan) Close() {}
