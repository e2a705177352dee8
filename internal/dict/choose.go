package dict

import (
	"slices"
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/rule"
)

// report yields the matches at an anchor whose longest pattern is p.
func (c *Cursor) report(anchor int, p int32, yield rule.Yield) bool {
	if c.atStarts() {
		return c.reportStart(anchor, p, yield)
	}
	return c.reportEnd(anchor, p, yield)
}

func (c *Cursor) reportEnd(end int, p int32, yield rule.Yield) bool {
	d := c.Dict
	if d.words && rule.WordAfter(c.text, end) {
		return true
	}
	for ; p != none; p = d.automaton.shorter[p] {
		start := end - d.length(p)
		if d.words && start > 0 && rule.MayEndWord(c.text[start-1]) && rule.WordBefore(c.text, start) {
			continue
		}
		if !yield(rule.Match{Start: c.base + int64(start), End: c.base + int64(end), Pattern: int(p)}) {
			return false
		}
	}
	return true
}

func (c *Cursor) reportStart(start int, p int32, yield rule.Yield) bool {
	if start < c.resume {
		return true
	}
	if c.words {
		if p = c.chooseWord(c.text, start, p); p == none {
			return true
		}
	}
	end := start + c.length(p)
	if c.choice != rule.EveryStart {
		c.resume = end
	}
	return yield(rule.Match{Start: c.base + int64(start), End: c.base + int64(end), Pattern: int(p)})
}

// chooseWord returns the winner among the whole words at start, or none.
func (d *Dict) chooseWord(text []byte, start int, longest int32) int32 {
	if rule.WordBefore(text, start) {
		return none
	}
	p, shorter := longest, d.automaton.shorter
	if d.choice != rule.LeftmostFirst {
		for p != none && rule.WordAfter(text, start+d.length(p)) {
			p = shorter[p]
		}
		return p
	}
	winner := d.settled[longest]
	for ; p != none && !d.inside(p, longest); p = shorter[p] {
		if earlier(p, winner) && !rule.WordAfter(text, start+d.length(p)) {
			winner = p
		}
	}
	return winner
}

// earlier reports whether p is listed before q, with none last.
func earlier(p, q int32) bool { return uint32(p) < uint32(q) }

// inside reports whether the character that follows p, a prefix of q, lies in q.
func (d *Dict) inside(p, q int32) bool { return d.length(p)+utf8.UTFMax <= d.length(q) }

// settle spares leftmost-first a walk through all the words at a start. Whether
// a prefix that is inside a pattern ends a word does not depend on the text, so
// settled can hold, by pattern, the earliest-listed one that does.
func (d *Dict) settle(shortestFirst []int32) {
	d.settled = make([]int32, d.count())
	for _, q := range shortestFirst {
		winner, parent := int32(none), d.automaton.shorter[q]
		if parent != none {
			winner = d.settled[parent]
		}
		for p := parent; p != none && !d.inside(p, parent); p = d.automaton.shorter[p] {
			if d.inside(p, q) && earlier(p, winner) && !rule.WordAfter(d.pattern(q), d.length(p)) {
				winner = p
			}
		}
		d.settled[q] = winner
	}
}

// prune drops the patterns that have an earlier-listed prefix, which can never
// win under leftmost-first. Of the rest, the longest at a start is the earliest.
func (d *Dict) prune(shortestFirst []int32) []int32 {
	winner := slices.Repeat([]int32{none}, int(d.count()))
	for _, p := range shortestFirst {
		winner[p] = p
		if prefix := d.automaton.shorter[p]; prefix != none {
			winner[p] = min(p, winner[prefix])
		}
	}
	wins := func(p int32) bool { return winner[p] == p }
	kept := slices.DeleteFunc(shortestFirst, func(p int32) bool { return !wins(p) })
	if len(kept) < len(shortestFirst) {
		d.automaton = automaton{} // let it be collected while the next is built
		d.automaton = newAutomaton(&d.list, true, wins)
	}
	return kept
}
