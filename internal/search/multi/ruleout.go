package multi

import (
	"encoding/binary"
	"math/bits"

	"github.com/strmatch/strmatch/internal/search/meter"
	"github.com/strmatch/strmatch/internal/search/prefilter"
	"github.com/strmatch/strmatch/internal/simd"
)

// RuleOut tries to show, without a Cursor, that a short and incomplete text has no match.
// If it can, it returns the start of the first partial match, or len(text) if there is none.
// It gives up at a long partial match too.
//
// d must have a prefilter and no boundaries, and its match kind must not be Overlapping.
func (d *Dictionary) RuleOut(text []byte) (partial int, ok bool) {
	if d.lazySampler.Get(d.newSampler).rulesOut(text) {
		return d.prefixIndex().firstPartial(text, len(text)-gramLength+1, false), true
	}

	span := d.prefilter.Span
	var hits [2 * simd.MinHits]simd.Hit
	for from := 0; from < len(text); {
		meter.Add(meter.Scans, 1)
		scanned, n := d.prefilter.Scan(text, from, len(text), hits[:], new(prefilter.History))
		from = scanned
		for _, hit := range hits[:n] {
			for mask := hit.Mask; mask != 0; mask &= mask - 1 {
				start := hit.Pos + bits.TrailingZeros64(mask)
				longest, _, ranOut := d.trie.Longest(text, start)
				if longest != none || ranOut && len(text)-start >= span {
					return 0, false
				}
			}
		}
	}
	return d.prefixIndex().firstPartial(text, len(text)-span+1, false), true
}

// A sampler rules out a text by reading only one 4-gram in every stride bytes. If a match
// starts between two samples, the later sample is one of its pattern's first stride grams.
// So it is enough to look each sample up in a Bloom filter of those grams.
//
// With 1 or 10 secrets, this makes package redact 1.6 times as fast on 80-byte lines.
type sampler struct {
	stride int // 0 if sampling does not suit the patterns
	bloom  *[1 << samplerOrder / 8]uint8
}

const (
	gramLength   = 4
	samplerOrder = 15 // 4 KiB
	// With more patterns, or a shorter stride, the prefilter was as fast in the benchmarks.
	maxSampledPatterns = 256
	minStride          = 5
	// A longer stride would save little, and fill the filter.
	maxStride = 32
)

func (d *Dictionary) newSampler() *sampler {
	s := new(sampler)
	if d.list.Len() > maxSampledPatterns || d.list.Folded() {
		return s
	}
	stride := maxStride
	for p := range d.list.Len() {
		stride = min(stride, d.list.Length(p)-gramLength+1)
	}
	if stride < minStride {
		return s
	}

	s.stride = stride
	s.bloom = new([1 << samplerOrder / 8]uint8)
	for p := range d.list.Len() {
		for i := range stride {
			index, mask := hashGram(d.list.Pattern(p)[i:])
			s.bloom[index] |= mask
		}
	}
	return s
}

// hashGram returns a byte of the Bloom filter, and two bits of that byte, for the gram at
// the start of text.
func hashGram(text []byte) (index uint32, mask uint8) {
	const goldenRatio = 0x9e3779b1
	hash := binary.LittleEndian.Uint32(text) * goldenRatio
	return hash >> (32 - (samplerOrder - 3)), 1<<(hash>>14&7) | 1<<(hash>>11&7)
}

// rulesOut reports that no match starts in text, except perhaps in its last three bytes.
func (s *sampler) rulesOut(text []byte) bool {
	if s.stride == 0 {
		return false
	}
	for pos := len(text) - gramLength; pos >= 0; pos -= s.stride {
		if index, mask := hashGram(text[pos:]); s.bloom[index]&mask == mask {
			return false
		}
	}
	return true
}
