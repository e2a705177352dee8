package multi

import (
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/search/verify"
)

// A reporter is told the longest pattern at each position that has one, in increasing
// order of position. It reports the matches that the match kind and the boundaries call for.
type reporter struct {
	dict       *Dictionary
	boundaries spec.Boundaries
	text       []byte
	resume     int // the end of the latest leftmost match; the next cannot start before it
}

// moveTo gives r a new window, which begins shift bytes later than the last.
func (r *reporter) moveTo(text []byte, shift int) {
	r.text = text
	r.resume = max(r.resume-shift, 0)
}

func (r *reporter) canStart(start int) bool {
	return !r.boundaries.Enabled() || r.boundaries.CanStart(r.text, start)
}

// report reports the matches at a position, and returns false if sink stops the search.
func (r *reporter) report(pos int, longest int32, sink *spec.Sink) bool {
	switch {
	case r.dict.byStart():
		return r.reportStart(pos, longest, sink)
	case r.boundaries.Enabled():
		return r.reportEnd(pos, longest, sink)
	}
	_, ok := r.reportEnds(pos, []verify.Found{{Pattern: longest}}, sink)
	return ok
}

// reportEnd reports every pattern that ends at a position and that the boundaries allow.
func (r *reporter) reportEnd(end int, longest int32, sink *spec.Sink) bool {
	d := r.dict
	if !r.boundaries.CanEnd(r.text, end) {
		return true
	}
	for chain := r.chainFrom(end, longest); chain.pattern != none; r.shorten(&chain) {
		start := end - d.list.Length(chain.pattern)
		if !r.boundaries.CanStart(r.text, start) {
			continue
		}
		if !sink.Add(start, end, int(chain.pattern)) || !r.reportDuplicates(start, end, chain.pattern, sink) {
			return false
		}
	}
	return true
}

// reportDuplicates reports the same match for each later pattern that equals p.
func (r *reporter) reportDuplicates(start, end int, p int32, sink *spec.Sink) bool {
	trie := &r.dict.trie
	for q := trie.NextDuplicate(p); q != none; q = trie.NextDuplicate(q) {
		if !sink.Add(start, end, int(q)) {
			return false
		}
	}
	return true
}

// reportStart reports the one pattern that wins at a start, if any does.
func (r *reporter) reportStart(start int, longest int32, sink *spec.Sink) bool {
	if start < r.resume {
		return true
	}
	d := r.dict
	var winner int32
	if r.boundaries.Enabled() {
		winner = r.allowedWinner(start, longest)
	} else {
		winner = d.nested.winnerOf(longest)
	}
	if winner == none {
		return true
	}
	end := start + d.list.Length(winner)
	if d.kind != spec.LongestAtEachStart {
		r.resume = end
	}
	full := sink.Put(start, end, int(winner))
	return !full || sink.HandleFull()
}

// allowedWinner returns the winner among the patterns at a start that the boundaries
// allow, or none.
func (r *reporter) allowedWinner(start int, longest int32) int32 {
	switch {
	case !r.boundaries.CanStart(r.text, start):
		return none
	case r.dict.kind == spec.LeftmostFirst:
		return r.earliestAllowed(start, longest)
	}
	chain := r.chainFrom(start, longest)
	for chain.pattern != none && !r.canEnd(start, chain.pattern) {
		r.shorten(&chain)
	}
	return chain.pattern
}

func (r *reporter) canEnd(start int, p int32) bool {
	return r.boundaries.CanEnd(r.text, start+r.dict.list.Length(p))
}

// earliestAllowed returns the first in the list of the allowed patterns at a start, or none.
func (r *reporter) earliestAllowed(start int, longest int32) int32 {
	d := r.dict
	winner := int32(none)
	triedShortcut := false
	for p := longest; p != none; p = d.trie.Shorter[p] {
		if !triedShortcut && r.shortcutCovers(p, longest, start) {
			// Of p and all shorter patterns, best is the earliest that could be allowed.
			triedShortcut = true
			best := d.nested.shortcut[longest]
			if !listedBefore(best, winner) {
				return winner
			}
			if r.canEnd(start, best) {
				return best
			}
		}
		if listedBefore(p, winner) && r.canEnd(start, p) {
			winner = p
		}
	}
	return winner
}

// A chain goes through the patterns at one position from the longest to the shortest. It
// leaves out those that the word rule is known to reject.
type chain struct {
	pos     int
	pattern int32 // the current pattern, or none at the end
	outer   int32 // the pattern whose shortcut will be taken next
}

func (*reporter) chainFrom(pos int, longest int32) chain {
	return chain{pos: pos, pattern: longest, outer: longest}
}

// shorten moves a chain to its next pattern.
func (r *reporter) shorten(c *chain) {
	c.pattern = r.dict.trie.Shorter[c.pattern]
	if c.pattern != none && r.shortcutCovers(c.pattern, c.outer, c.pos) {
		c.pattern = r.dict.nested.shortcut[c.outer]
		c.outer = c.pattern
	}
}

// shortcutCovers reports whether the shortcut of outer, which occurs at pos, accounts for
// inner and all shorter patterns there.
func (r *reporter) shortcutCovers(inner, outer int32, pos int) bool {
	d := r.dict
	if d.nested.shortcut == nil || !d.isWellInside(inner, outer) {
		return false
	}
	if d.words == nil || r.boundaries.Original == nil {
		return true
	}
	// The shortcut was worked out from the normalized pattern, but words are judged in the
	// original text. It holds only where the two agree.
	m := d.matchAt(pos, outer, d.byStart())
	return r.boundaries.Original.Verbatim(m.Start, m.End)
}
