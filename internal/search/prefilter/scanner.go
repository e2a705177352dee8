// Package prefilter finds, at vector speed, the few positions of a text at which one of
// many patterns might be. Those positions are the candidates, and a candidate at which
// there is no pattern is a false positive. A position is the start of a match, or its end
// if the search reads backwards. The depth of a byte is its distance from the position.
//
// The invariant is that every match is a candidate. All else here affects only speed.
//
// Package simd has the kernels. This package fits them to a list of patterns:
//
//	teddy.go      some tens of patterns      byte shuffles, on eight buckets of patterns
//	rare.go       those that share a byte    a few comparisons, ahead of a Teddy
//	trigrams.go   lists of mixed lengths     Shift-Or, with a look-up every 2 bytes
//	bloom.go      hundreds, with AVX-512     a Bloom filter in vector registers
//	grams.go      any number of long ones    a hashed look-up every 1 to 8 bytes
//
// [New] estimates what each would cost, and takes the cheapest (plan.go). A cost has two
// parts: scanning, and rejecting the false positives. The false positives are counted on
// a sample text that is made from the patterns themselves (sample.go).
//
// Teddy and the bucketed Shift-Or come from Hyperscan.
// Testing a gram once in every few positions is the idea of
// Wu and Manber, "A Fast Algorithm for Multi-Pattern Searching" (1994), with a fixed shift.
//
// # Costs
//
// A cost is an estimate in CPU cycles for a block of 64 bytes of text. Unless a comment
// says otherwise, no timings are on record for the amd64 and portable costs, so treat them
// as rough. The costs for NEON are guesses: they have never been timed. The speed-ups
// quoted were measured on an AMD Zen 1 with AVX2, by turning one path off at a time.
package prefilter

import (
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/simd"
)

// A Scanner finds the candidates for a list of patterns. It is immutable.
type Scanner struct {
	main   simd.Prefilter
	method spec.Method
	// At most one of short and rare is set.
	short       *simd.Prefilter // for a few short patterns that main leaves out
	shortMethod spec.Method
	rare        *rareBytes // tells main which parts of the text to scan

	// Span is how many bytes next to a position decide whether it is a candidate.
	Span int
	// Selective is set if the prefilter is expected to pass few false positives. A caller can
	// then verify the candidates of a short text one by one, with no set-up.
	Selective bool
}

// Scan is like [simd.Prefilter.Scan], except that the blocks may begin anywhere. h must
// be the same for all the scans of one text.
func (s *Scanner) Scan(text []byte, from, to int, hits []simd.Hit, h *History) (next, n int) {
	switch {
	case s.short != nil:
		return s.scanBoth(text, from, to, hits)
	case s.rare != nil && s.rare.suits(to-from):
		return s.scanRare(text, from, to, hits, h)
	}
	return s.main.Scan(text, from, to, hits)
}

// Only returns a single prefilter that passes every match, or nil if s needs two.
func (s *Scanner) Only() *simd.Prefilter {
	if s.short != nil {
		return nil
	}
	return &s.main
}

// scanBoth merges the candidates of the two prefilters. It takes only a few blocks, so
// that the second prefilter finds them in the cache.
func (s *Scanner) scanBoth(text []byte, from, to int, hits []simd.Hit) (next, n int) {
	var masks [32]uint64 // by block
	maxBlocks := min(len(masks), len(hits)-simd.MinHits+1)
	to = from + min(to-from, maxBlocks*simd.BlockSize)
	for _, f := range [...]*simd.Prefilter{&s.main, s.short} {
		for pos := from; pos < to; {
			var found int
			pos, found = f.Scan(text, pos, to, hits)
			for _, hit := range hits[:found] {
				masks[(hit.Pos-from)/simd.BlockSize] |= hit.Mask
			}
		}
	}
	blocks := (to - from + simd.BlockSize - 1) / simd.BlockSize
	for i, mask := range masks[:blocks] {
		hits[n] = simd.Hit{Pos: from + i*simd.BlockSize, Mask: mask}
		n += int(min(mask, 1))
	}
	return to, n
}

// Name names the prefilters in use.
func (s *Scanner) Name() string {
	if s.short != nil {
		return s.shortMethod.String() + "+" + s.method.String()
	}
	return s.method.String()
}

// Size returns the bytes of memory that s holds.
func (s *Scanner) Size() int {
	size := s.main.Size()
	if s.short != nil {
		size += s.short.Size()
	}
	if s.rare != nil {
		size += s.rare.filter.Size() + len(s.rare.before) + len(s.rare.after)
	}
	return size
}
