package multi

import (
	"encoding/binary"
	"math/bits"

	"github.com/strmatch/strmatch/internal/search/prefilter"
	"github.com/strmatch/strmatch/internal/simd"
)

const (
	gram = 4
	// Samples serve a few long patterns: with more, or shorter, the filter is as quick.
	sampledPatterns, minStride, maxStride = 256, 5, 32
	sampleBits                            = 15
)

// samples rules out a short text by a gram in every stride, since a match that
// starts in one has the next sample among its first grams.
type samples struct {
	stride int // 0 if they do not serve
	seen   *[1 << sampleBits / 8]uint8
}

// gramHashes returns a byte of seen and two of its bits.
func gramHashes(text []byte) (index uint32, mask uint8) {
	h := binary.LittleEndian.Uint32(text) * 0x9e3779b1
	return h >> (35 - sampleBits), 1<<(h>>14&7) | 1<<(h>>11&7)
}

func (d *Dict) newSamples() *samples {
	if d.list.Len() > sampledPatterns || d.list.Folded() {
		return new(samples)
	}
	stride := maxStride
	for p := range d.list.Len() {
		stride = min(stride, len(d.list.Pattern(p))-gram+1)
	}
	if stride < minStride {
		return new(samples)
	}
	s := &samples{stride, new([1 << sampleBits / 8]uint8)}
	for p := range d.list.Len() {
		for i, x := 0, d.list.Pattern(p); i < stride; i++ {
			index, mask := gramHashes(x[i:])
			s.seen[index] |= mask
		}
	}
	return s
}

// rulesOut reports that no match starts before the last bytes of text that are less than a gram.
func (s *samples) rulesOut(text []byte) bool {
	if s.stride == 0 {
		return false
	}
	for at := len(text) - gram; at >= 0; at -= s.stride {
		if index, mask := gramHashes(text[at:]); s.seen[index]&mask == mask {
			return false
		}
	}
	return true
}

// Quiet reports whether a short text has no match, nor the start of one but in its last
// few bytes. If so it returns the first start that is open, or its length. The anchors
// must be starts, and no edges may matter.
func (d *Dict) Quiet(text []byte) (open int, ok bool) {
	if s := d.samples.Get(d.newSamples); s.rulesOut(text) {
		return d.openFrom(text, max(len(text)-gram+1, 0), false), true
	}
	var hits [2 * simd.MinHits]simd.Hit
	for pos := 0; pos < len(text); {
		var n int
		pos, n = d.filter.Scan(text, pos, len(text), hits[:], new(prefilter.History))
		for _, hit := range hits[:n] {
			for mask := hit.Mask; mask != 0; mask &= mask - 1 {
				at := hit.Pos + bits.TrailingZeros64(mask)
				if p, _, cut := d.keys.Longest(text, at); p != none || cut && len(text)-at >= d.filter.Span {
					return 0, false
				}
			}
		}
	}
	return d.firstOpen(text, 0, false), true
}
