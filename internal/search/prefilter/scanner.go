// Package prefilter finds, at vector speed, the few anchors of a text at which one of
// many patterns could be. An anchor is the start of a match, or else its end.
//
// Each kind of gate has a file, which fits one to the patterns. The plan tries them
// on a sample of text, and takes the cheapest.
package prefilter

import (
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/simd"
)

// A Scanner is immutable.
type Scanner struct {
	gate simd.Prefilter
	// short passes the patterns that are too short for gate, in a long list.
	short *simd.Prefilter
	rare  *rareBytes

	// Span is how many bytes next to an anchor decide whether it passes.
	Span int
	// Selective is set if few anchors pass that lack the start of a pattern.
	Selective bool
	engines   [2]spec.Method
}

// A History is what a search has learnt of its text.
type History struct {
	rest     int // how many more anchors to scan without looking for rare bytes
	failures int
}

// Scan is as simd.Gate.Scan, for anchors, but the blocks may begin anywhere.
func (f *Scanner) Scan(text []byte, from, to int, hits []simd.Hit, s *History) (next, n int) {
	switch {
	case f.short != nil:
		return f.scanBoth(text, from, to, hits)
	case f.rare != nil && to-from >= worthRare && len(hits) > 2*simd.MinHits:
		return f.scanRare(text, from, to, hits, s)
	}
	return f.gate.Scan(text, from, to, hits)
}

// Only returns the gate that passes all that the filter does, if there is one.
func (f *Scanner) Only() *simd.Prefilter {
	if f.short != nil {
		return nil
	}
	return &f.gate
}

// scanBoth joins the hits of the two gates over a few blocks, which stay in the cache.
func (f *Scanner) scanBoth(text []byte, from, to int, hits []simd.Hit) (next, n int) {
	var masks [32]uint64
	blocks := min(len(masks), len(hits)-simd.MinHits+1)
	to = from + min(to-from, blocks*simd.BlockSize)
	for _, gate := range [...]*simd.Prefilter{&f.gate, f.short} {
		for pos := from; pos < to; {
			pos, n = gate.Scan(text, pos, to, hits)
			for _, hit := range hits[:n] {
				masks[(hit.Pos-from)/simd.BlockSize] |= hit.Mask
			}
		}
	}
	n = 0
	for i, mask := range masks[:(to-from+simd.BlockSize-1)/simd.BlockSize] {
		hits[n] = simd.Hit{Pos: from + i*simd.BlockSize, Mask: mask}
		n += int(min(mask, 1))
	}
	return to, n
}

// Name names the gates.
func (f *Scanner) Name() string {
	if f.short != nil {
		return f.engines[1].String() + "+" + f.engines[0].String()
	}
	return f.engines[0].String()
}

// Size returns the bytes of memory that f holds.
func (f *Scanner) Size() int {
	size := f.gate.Size()
	if f.short != nil {
		size += f.short.Size()
	}
	if f.rare != nil {
		size += f.rare.gate.Size()
	}
	return size
}
