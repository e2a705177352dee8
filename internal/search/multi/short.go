package multi

// This file has the searches of a whole text. Most texts are short and have no match, so
// setting up a Cursor would be much of their cost.

import (
	"math/bits"

	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/search/window"
	"github.com/strmatch/strmatch/internal/simd"
)

// A text of up to shortText bytes needs no Cursor if its hits fit in a small array. They are
// then too few for quadratic time to matter. That makes a search of a line of 200 to 700 bytes
// for a few rare words 1.3 times as fast.
const (
	shortText = 1 << 10
	shortHits = 2*simd.MinHits + 1
)

// Search reports the matches in a whole text. It returns false if sink stops the search.
func (d *Dictionary) Search(text []byte, boundaries spec.Boundaries, sink *spec.Sink) bool {
	if kernel := d.prefilter.Only(); len(text) <= shortText && d.hasPrefilter && kernel != nil {
		var hits [shortHits]simd.Hit
		if n, fit := scanAll(kernel, text, hits[:]); fit {
			return n == 0 || d.verifyAll(text, hits[:n], boundaries, sink)
		}
	}
	var c Cursor
	c.Start(d, boundaries)
	ok := c.Advance(window.Window{Text: text}, sink)
	c.release()
	return ok
}

// scanAll writes all the hits of a text to hits[:n], and reports whether they fit.
func scanAll(kernel *simd.Prefilter, text []byte, hits []simd.Hit) (n int, fit bool) {
	for pos := 0; pos <= len(text); {
		if len(hits)-n < simd.MinHits {
			return 0, false
		}
		scanned, found := kernel.Scan(text, pos, len(text)+1, hits[n:])
		pos = scanned
		n += found
	}
	return n, true
}

func (d *Dictionary) verifyAll(text []byte, hits []simd.Hit, boundaries spec.Boundaries, sink *spec.Sink) bool {
	if d.byteTable != nil {
		return d.reportBytes(text, hits, sink)
	}
	r := reporter{dict: d, boundaries: boundaries, text: text}
	for _, hit := range hits {
		for mask := hit.Mask; mask != 0; mask &= mask - 1 {
			pos := hit.Pos + bits.TrailingZeros64(mask)
			if pos < r.resume {
				continue
			}
			longest, _, _ := d.trie.Longest(text, pos)
			if longest != none && !r.report(pos, longest, sink) {
				return false
			}
		}
	}
	return true
}

// SelectivePrefilter returns a prefilter that passes every match and little else, or nil
// if d has no such prefilter.
func (d *Dictionary) SelectivePrefilter() *simd.Prefilter {
	if !d.prefilter.Selective {
		return nil
	}
	return d.prefilter.Only()
}

// FirstInBlock returns the first match at the candidates of a block. No boundaries may apply.
func (d *Dictionary) FirstInBlock(text []byte, candidates simd.Block) (spec.Match, bool) {
	for mask := candidates.Mask(); mask != 0; mask &= mask - 1 {
		pos := candidates.Pos() + bits.TrailingZeros32(mask)
		if longest, _, _ := d.trie.Longest(text, pos); longest != none {
			return d.matchAt(pos, d.nested.winnerOf(longest), d.byStart()), true
		}
	}
	return spec.Match{}, false
}
