package grams

import (
	"slices"

	"github.com/strmatch/strmatch/redact/internal/forms"
)

// A piece is a string of at most Length bytes, with the first in the lowest bits. Case is folded.
type piece = uint32

// pieces has a set of pieces for each length below Length.
type pieces [Length][]piece

// An outline is all that must be known about a set of strings to list the grams that arise
// when other strings are put beside them. These are the FIRST and LAST sets of parsing.
type outline struct {
	first pieces // the prefixes of the strings
	last  pieces // their suffixes
	whole pieces // the strings that are themselves so short
}

// appendJoined appends each piece of left, which has n bytes, followed by each piece of right.
func appendJoined(to, left []piece, n int, right []piece) []piece {
	for _, l := range left {
		for _, r := range right {
			to = append(to, l|r<<(8*n))
		}
	}
	return to
}

// appendCrossing appends the grams that begin in one of last and end in one of first.
func appendCrossing(grams []piece, last, first *pieces) []piece {
	for n := 1; n < Length; n++ {
		grams = appendJoined(grams, last[n], n, first[Length-n])
	}
	return grams
}

// setLast sets p to the suffixes that result when o follows strings whose suffixes are before.
func (p *pieces) setLast(before *pieces, o *outline) {
	for n := 1; n < Length; n++ {
		p[n] = append(p[n][:0], o.last[n]...)
		for short := range n {
			p[n] = appendJoined(p[n], before[n-short], n-short, o.whole[short])
		}
	}
}

func (p *pieces) removeDuplicates() {
	for n := range p {
		slices.Sort(p[n])
		p[n] = slices.Compact(p[n])
	}
}

func (o *outline) removeDuplicates() *outline {
	o.first.removeDuplicates()
	o.last.removeDuplicates()
	o.whole.removeDuplicates()
	return o
}

// either returns the outline of the union of some sets.
func either(choices ...*outline) *outline {
	union := new(outline)
	for n := range Length {
		for _, o := range choices {
			union.first[n] = append(union.first[n], o.first[n]...)
			union.last[n] = append(union.last[n], o.last[n]...)
			union.whole[n] = append(union.whole[n], o.whole[n]...)
		}
	}
	return union.removeDuplicates()
}

// A collector builds outlines, and gathers the grams of their strings on the way.
type collector struct{ grams []piece }

// text returns the outline of one string, as the prefilter sees it.
func (c *collector) text(text string) *outline {
	var kept []byte
	for _, b := range []byte(text) {
		if !forms.IsOptional(b) {
			kept = append(kept, b)
		}
	}
	o := new(outline)
	for n := 1; n < Length && n <= len(kept); n++ {
		o.first[n] = []piece{pack(kept[:n])}
		o.last[n] = []piece{pack(kept[len(kept)-n:])}
	}
	if len(kept) < Length {
		o.whole[len(kept)] = []piece{pack(kept)}
	}
	for ; len(kept) >= Length; kept = kept[1:] {
		c.grams = append(c.grams, pack(kept[:Length]))
	}
	return o
}

func pack(text []byte) (p piece) {
	for i, b := range text {
		p |= piece(b|caseBit) << (8 * i)
	}
	return p
}

// sequence returns the outline of the strings that take one string from each set in turn.
func (c *collector) sequence(left *outline, rest ...*outline) *outline {
	for _, right := range rest {
		c.grams = appendCrossing(c.grams, &left.last, &right.first)
		joined := new(outline)
		joined.last.setLast(&left.last, right)
		for n := range Length {
			joined.first[n] = slices.Clone(left.first[n])
			for short := range n + 1 {
				joined.first[n] = appendJoined(joined.first[n], left.whole[short], short, right.first[n-short])
				joined.whole[n] = appendJoined(joined.whole[n], left.whole[short], short, right.whole[n-short])
			}
		}
		left = joined.removeDuplicates()
	}
	return left
}
