package multi

import (
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/search/verify"
)

// report reports the matches at an anchor whose longest pattern is p.
func (c *Cursor) report(anchor int, p int32, sink *spec.Sink) bool {
	switch {
	case c.atStarts():
		return c.reportStart(anchor, p, sink)
	case !c.plainEnds():
		return c.reportEnd(anchor, p, sink)
	}
	shorter, offsets := c.keys.Shorter, c.list.Offsets()
	if sink.Batch == nil {
		for ; p != none; p = shorter[p] {
			sink.N++
		}
		return true
	}
	for {
		batch, n := sink.Batch, sink.N
		for ; p != none && n < len(batch); p, n = shorter[p], n+1 {
			batch[n] = spec.Match{Start: anchor - int(offsets[p+1]-offsets[p]), End: anchor, Pattern: int(p)}
		}
		if sink.N = n; n < len(batch) {
			return true
		}
		if !sink.Full() {
			return false
		}
	}
}

// plainEnds reports whether the matches at an anchor are just a pattern and its shorter ones.
func (c *Cursor) plainEnds() bool {
	return !c.atStarts() && !c.edges.Enabled() && c.keys.Duplicate == nil
}

// putLone is report for a run of ends at which no choice is needed, without a call for
// each. It stops before one that has more patterns or would fill the batch, and returns
// how many it took.
func (c *Cursor) putLone(base int, found []verify.Found, sink *spec.Sink) (n int) {
	shorter, offsets, room := c.keys.Shorter, c.list.Offsets(), sink.Batch[sink.N:]
	for ; n < min(len(found), len(room)-1); n++ {
		end, p := base+int(found[n].Pos), found[n].Pattern
		if p == verify.Unsure || shorter[p] != none {
			break
		}
		room[n] = spec.Match{Start: end - int(offsets[p+1]-offsets[p]), End: end, Pattern: int(p)}
	}
	sink.N += n
	return n
}

// reportEnd is report for an end.
func (c *Cursor) reportEnd(end int, p int32, sink *spec.Sink) bool {
	judged := c.edges.Enabled()
	if judged && !c.edges.CanEnd(c.text, end) {
		return true
	}
	for last := p; p != none; {
		start := end - c.list.Length(p)
		if !judged || c.edges.CanStart(c.text, start) {
			if !sink.Add(start, end, int(p)) || c.keys.Duplicate != nil && !c.reportTwins(start, end, p, sink) {
				return false
			}
		}
		if p = c.keys.Shorter[p]; p != none && c.canSkip(p, last, end-c.list.Length(last)) {
			p = c.far[last]
			last = p
		}
	}
	return true
}

func (c *Cursor) reportTwins(start, end int, p int32, sink *spec.Sink) bool {
	for p = c.keys.Duplicate[p]; p != none; p = c.keys.Duplicate[p] {
		if !sink.Add(start, end, int(p)) {
			return false
		}
	}
	return true
}

// reportStart reports the winner at a start whose longest pattern is p.
func (c *Cursor) reportStart(start int, p int32, sink *spec.Sink) bool {
	switch {
	case start < c.resume:
		return true
	case c.winner != nil && !c.edges.Enabled():
		p = c.winner[p]
	case !c.edges.Enabled():
	case !c.edges.CanStart(c.text, start):
		return true
	case c.choice == spec.LeftmostFirst:
		p = c.earliestAccepted(start, p)
	default:
		p = c.longestAccepted(start, p)
	}
	if p == none {
		return true
	}
	end := start + c.list.Length(p)
	if c.choice != spec.LongestAtEachStart {
		c.resume = end
	}
	return !sink.Put(start, end, int(p)) || sink.Full()
}

func (c *Cursor) accepts(start int, p int32) bool {
	return c.edges.CanEnd(c.text, start+c.list.Length(p))
}

func (c *Cursor) longestAccepted(start int, p int32) int32 {
	for last := p; p != none && !c.accepts(start, p); {
		if p = c.keys.Shorter[p]; p != none && c.canSkip(p, last, start) {
			p = c.far[last]
			last = p
		}
	}
	return p
}

func (c *Cursor) earliestAccepted(start int, longest int32) int32 {
	winner, skips := int32(none), true
	for p := longest; p != none; p = c.keys.Shorter[p] {
		if skips && c.canSkip(p, longest, start) {
			far := c.far[longest]
			if !earlier(far, winner) {
				break
			}
			if skips = false; c.accepts(start, far) {
				return far
			}
		}
		if earlier(p, winner) && c.accepts(start, p) {
			winner = p
		}
	}
	return winner
}

// earlier reports whether p is listed before q, with none last.
func earlier(p, q int32) bool { return uint32(p) < uint32(q) }

// inside reports whether the character past p, which is at the same anchor as q, lies in q.
func (d *Dict) inside(p, q int32) bool { return d.list.Length(p)+utf8.UTFMax <= d.list.Length(q) }

// canSkip reports whether far[q] speaks for p and all shorter, when q is at start.
func (c *Cursor) canSkip(p, q int32, start int) bool {
	return c.far != nil && c.inside(p, q) &&
		(c.words == nil || c.edges.Original == nil || c.edges.Original.Verbatim(start, start+c.list.Length(q)))
}

// settle spares a search for words a walk through all the patterns at an anchor.
// Whether one that is inside another is cut off from a word does not depend on the
// text. So of those that may not be, far holds, by pattern, the one that would be
// chosen first: the longest, or for leftmost-first the earliest-listed.
func (d *Dict) settle(distinct []int32, folded bool) {
	d.far = make([]int32, d.list.Len())
	for _, q := range distinct {
		x, far := d.list.Pattern(q), int32(none)
		for p := d.keys.Shorter[q]; p != none && (far == none || d.choice == spec.LeftmostFirst); p = d.keys.Shorter[p] {
			edge := d.list.Length(p)
			if !d.atStarts() {
				edge = len(x) - edge
			}
			if d.inside(p, q) && earlier(p, far) && (d.words == nil || !d.words.Rejects(x, edge, !d.atStarts(), folded)) {
				far = p
			}
		}
		d.far[q] = far
	}
}

// rank makes winner hold, by pattern, the earliest-listed of it and its prefixes. That
// is the choice of leftmost-first wherever the edges do not matter.
func (d *Dict) rank(distinct []int32) {
	d.winner = make([]int32, d.list.Len())
	for _, p := range distinct {
		if d.winner[p] = p; d.keys.Shorter[p] != none {
			d.winner[p] = min(p, d.winner[d.keys.Shorter[p]])
		}
	}
}
