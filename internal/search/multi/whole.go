package multi

import (
	"math/bits"

	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/search/window"
	"github.com/strmatch/strmatch/internal/simd"
)

// The searches of a whole text. Most texts are short and have no match, so these look
// before they set up a Cursor.

// Gate returns one that passes every match and little else, or else the zero value.
func (d *Dict) Gate() *simd.Prefilter {
	if g := d.filter.Only(); g != nil && d.filter.Selective {
		return g
	}
	return new(simd.Prefilter)
}

// Search reports the matches in a whole text. It returns false if sink stops it.
func (d *Dict) Search(text []byte, edges spec.Boundaries, sink *spec.Sink) bool {
	var hits [2 * simd.MinHits]simd.Hit
	if g := d.filter.Only(); d.filtered && g != nil && len(text) < simd.MinHits*simd.BlockSize {
		n := 0
		for pos := 0; pos <= len(text); {
			next, more := g.Scan(text, pos, len(text)+1, hits[n:])
			pos, n = next, n+more
		}
		some := uint64(0)
		for i, hit := range hits[:n] {
			if !d.filter.Selective {
				hits[i].Mask = d.keys.Screen(text, hit.Pos, hit.Mask)
			}
			some |= hits[i].Mask
		}
		return some == 0 || d.searchHits(text, hits[:n], edges, sink)
	}
	c := Cursor{Dict: d, edges: edges}
	more := c.Advance(window.Window{Text: text}, sink)
	c.Close()
	return more
}

// searchHits finishes the search of a text too short for any cost to matter.
func (d *Dict) searchHits(text []byte, hits []simd.Hit, edges spec.Boundaries, sink *spec.Sink) bool {
	c := Cursor{Dict: d, edges: edges, text: text}
	for _, hit := range hits {
		for mask := hit.Mask; mask != 0; mask &= mask - 1 {
			if anchor := hit.Pos + bits.TrailingZeros64(mask); anchor >= c.resume {
				if p, _, _ := d.keys.Longest(text, anchor); p != none && !c.report(anchor, p, sink) {
					return false
				}
			}
		}
	}
	return true
}

// FirstOf returns the first match at the anchors of a block, if no edges matter.
func (d *Dict) FirstOf(text []byte, b simd.Block) (m spec.Match, ok bool) {
	for mask := b.Mask(); mask != 0; mask &= mask - 1 {
		anchor := b.Pos() + bits.TrailingZeros32(mask)
		p, _, _ := d.keys.Longest(text, anchor)
		switch {
		case p == none:
			continue
		case !d.atStarts():
			return spec.Match{Start: anchor - d.list.Length(p), End: anchor, Pattern: int(p)}, true
		case d.winner != nil:
			p = d.winner[p]
		}
		return spec.Match{Start: anchor, End: anchor + d.list.Length(p), Pattern: int(p)}, true
	}
	return m, false
}
