package multi

import (
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/search/spec"
)

// A nesting has what is worked out in advance about patterns that lie inside one another.
// Thousands of them can occur at one position, as "a", "aa", "aaa" and so on do in a run
// of "a". Without these tables a search would take a step for each, though it reports few.
type nesting struct {
	// earliest gives, for each pattern, the first in the list among it and its prefixes.
	// That is the winner of a leftmost-first search under Normalize, in a text that is
	// already canonical. It is nil for the other match kinds, and under a word rule.
	earliest []int32

	// shortcut lets a search for whole words skip patterns that it would reject. Take
	// "tea" and "teapots": wherever the longer occurs, the shorter is followed by "p", and
	// so is no word. For each pattern, shortcut gives the best of the patterns well inside
	// it that are not rejected in this way: the longest, or under leftmost-first the first
	// in the list. It is nil if no boundaries apply.
	shortcut []int32
}

// newNesting returns the tables for a search with boundaries. It needs d's list and trie. In
// held, each pattern must come after the shorter ones at its position. normalized says whether
// one character of the text may count as several, as under Normalize or Equate.
func newNesting(d *Dictionary, held []int32, normalized bool) nesting {
	var n nesting
	if d.kind == spec.LeftmostFirst && d.words == nil {
		n.earliest = make([]int32, d.list.Len())
		for _, p := range held {
			n.earliest[p] = p
			if prefix := d.trie.Shorter[p]; prefix != none {
				n.earliest[p] = min(p, n.earliest[prefix])
			}
		}
	}
	n.shortcut = make([]int32, d.list.Len())
	for _, p := range held {
		n.shortcut[p] = d.bestInside(p, d.list.Folded() || normalized)
	}
	return n
}

func (n *nesting) size() int { return 4 * (cap(n.earliest) + cap(n.shortcut)) }

// winnerOf returns the pattern that wins at a start if the boundaries reject none.
func (n *nesting) winnerOf(longest int32) int32 {
	if n.earliest == nil {
		return longest
	}
	return n.earliest[longest]
}

// bestInside returns the shortcut of a pattern. folded says whether the text may spell the
// pattern with other cases or accents.
func (d *Dictionary) bestInside(outer int32, folded bool) int32 {
	best := int32(none)
	for p := d.trie.Shorter[outer]; p != none; p = d.trie.Shorter[p] {
		if !d.isWellInside(p, outer) || !listedBefore(p, best) || d.isAlwaysRejected(p, outer, folded) {
			continue
		}
		if d.kind != spec.LeftmostFirst {
			return p
		}
		best = p
	}
	return best
}

// isAlwaysRejected reports whether the word rule rejects inner wherever outer occurs at the
// same position.
func (d *Dictionary) isAlwaysRejected(inner, outer int32, folded bool) bool {
	if d.words == nil {
		return false
	}
	// The two share one end. edge is the offset in outer of inner's other end.
	edge := d.list.Length(inner)
	if !d.byStart() {
		edge = d.list.Length(outer) - edge
	}
	return d.words.Rejects(d.list.Pattern(outer), edge, !d.byStart(), folded)
}

// isWellInside reports whether outer contains the whole character next to inner, when both
// are at the same position.
func (d *Dictionary) isWellInside(inner, outer int32) bool {
	return d.list.Length(inner)+utf8.UTFMax <= d.list.Length(outer)
}

// listedBefore reports whether p comes before q in the list. none comes last.
func listedBefore(p, q int32) bool { return uint32(p) < uint32(q) }
