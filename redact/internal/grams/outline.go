package grams

import (
	"math/bits"
	"slices"

	"github.com/strmatch/strmatch/redact/internal/escape"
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
	whole pieces // the strings of under three bytes, which a gram can reach across
}

// appendJoined appends each piece of left, which has n bytes, followed by each piece of right.
func appendJoined(to, left []piece, n int, right []piece) []piece {
	end := len(to)
	to = slices.Grow(to, len(left)*len(right))[:end+len(left)*len(right)]
	for _, r := range right {
		row := to[end:][:len(left)]
		for i, l := range left {
			row[i] = l | r<<(8*n&31)
		}
		end += len(left)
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

// distinct removes the duplicates from a list, in place. Sorting it would be much of the cost of New.
func distinct(list []piece) []piece {
	if len(list) < 2 {
		return list
	}
	// This is a hash table with linear probing. No piece is 0, as each byte has its case bit.
	var small [512]piece
	order := bits.Len(uint(len(list))) + 1
	seen := small[:]
	if 1<<order > len(small) {
		seen = make([]piece, 1<<order)
	}
	kept := list[:0]
	for _, p := range list {
		slot := p * multiplier >> (32 - order)
		for seen[slot] != 0 && seen[slot] != p {
			slot = (slot + 1) % (1 << order)
		}
		if seen[slot] == 0 {
			seen[slot] = p
			kept = append(kept, p)
		}
	}
	return kept
}

func (p *pieces) removeDuplicates() {
	p[0] = p[0][:min(len(p[0]), 1)] // there is only one empty string
	for n := 1; n < Length; n++ {
		p[n] = distinct(p[n])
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
type collector struct {
	symbols map[escape.Char]*outline // the spellings of the punctuation inside an escape
	grams   []piece
}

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
	if len(kept) < Length-1 {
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
		left = joined(left, right)
	}
	return left
}

func joined(left, right *outline) *outline {
	o := new(outline)
	o.last.setLast(&left.last, right)
	for n := range Length {
		o.first[n] = slices.Clone(left.first[n])
		for short := range n + 1 {
			o.first[n] = appendJoined(o.first[n], left.whole[short], short, right.first[n-short])
			if n < Length-1 {
				o.whole[n] = appendJoined(o.whole[n], left.whole[short], short, right.whole[n-short])
			}
		}
	}
	return o.removeDuplicates()
}

// repeated returns the outline of any number of strings from a set that has the empty string.
func (c *collector) repeated(one *outline) *outline {
	// A piece touches at most three strings, and a gram four.
	three := joined(joined(one, one), one)
	c.grams = appendCrossing(c.grams, &one.last, &three.first)
	return three
}
