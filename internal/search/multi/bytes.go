package multi

// This file has the search for a set of single bytes. Such matches cannot overlap, and need
// no trie. For the five vowels in English, that counts 100 times as fast as the general search.

import (
	"math/bits"

	"github.com/strmatch/strmatch/internal/search/prefilter"
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/simd"
)

// A byteTable gives the pattern that each byte of a text matches, or none.
type byteTable [256]int32

// useByteTable sets d up for the patterns that its trie holds, which must be single bytes.
func (d *Dictionary) useByteTable(held []int32) {
	set := make([]byte, len(held))
	d.byteTable = new(byteTable)
	for c := range d.byteTable {
		d.byteTable[c] = none
	}
	for i, p := range held {
		set[i] = d.list.Pattern(p)[0]
		d.byteTable[set[i]] = p
	}
	for c := byte('A'); c <= 'Z'; c++ {
		d.byteTable[c] = d.byteTable[d.list.Fold(c)]
	}
	d.prefilter = prefilter.ForBytes(set, !d.byStart(), d.list.Folded())
}

// reportBytes reports the matches among one or more hits. It returns false if sink stops the search.
func (d *Dictionary) reportBytes(text []byte, hits []simd.Hit, sink *spec.Sink) bool {
	// toStart leads from a position to its byte. One position has no byte, but a prefilter
	// may pass it: the start of the text if positions are ends, and otherwise the end.
	toStart := -1
	if d.byStart() {
		toStart = 0
		dropCandidate(&hits[len(hits)-1], len(text))
	} else {
		dropCandidate(&hits[0], 0)
	}

	if sink.Batch == nil && prefilter.BytesAreExact() {
		for _, hit := range hits {
			sink.N += bits.OnesCount64(hit.Mask)
		}
		return true
	}
	table := d.byteTable
	for _, hit := range hits {
		for mask := hit.Mask; mask != 0; mask &= mask - 1 {
			start := hit.Pos + toStart + bits.TrailingZeros64(mask)
			p := table[text[start]]
			if p == none {
				continue
			}
			full := sink.Put(start, start+1, int(p))
			if full && !sink.HandleFull() {
				return false
			}
		}
	}
	return true
}

// dropCandidate removes a position from a hit, if it is there.
func dropCandidate(hit *simd.Hit, pos int) { hit.Mask &^= 1 << uint(pos-hit.Pos) }
