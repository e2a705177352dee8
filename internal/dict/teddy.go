package dict

import (
	"bytes"
	"math/bits"
	"slices"

	"github.com/strmatch/strmatch/internal/rule"
	"github.com/strmatch/strmatch/internal/simd"
)

const (
	// Past maxTeddy patterns, eight buckets pass too much to be worth trying.
	maxTeddy = 64
	// maxTeddySpan bounds the choice of offsets, and so the time to choose.
	maxTeddySpan = 32
)

// A teddy is the vector filter for a few patterns.
type teddy struct {
	simd.Teddy
	d       *Dict
	span    int                   // the probes lie in this many bytes next to the anchor
	buckets [simd.Buckets][]int32 // longest first
	// exact is set if a bucket survives only where its one pattern occurs.
	exact  bool
	cycles float64
}

func newTeddy(d *Dict, group []int32) *teddy {
	t := &teddy{d: d, span: min(d.length(group[0]), maxTeddySpan)}
	// Alike patterns share a bucket, where they allow the fewest other strings.
	sorted := slices.SortedFunc(slices.Values(group), func(p, q int32) int {
		return bytes.Compare(d.anchored(p, t.span), d.anchored(q, t.span))
	})
	for i, p := range sorted {
		bucket := &t.buckets[int64(i)*simd.Buckets/int64(len(sorted))]
		*bucket = append(*bucket, p)
	}
	for _, bucket := range t.buckets {
		slices.SortFunc(bucket, func(p, q int32) int { return d.length(q) - d.length(p) })
	}
	t.exact = len(group) <= simd.Buckets && t.span < tooShort && d.length(group[len(group)-1]) == t.span
	t.chooseProbes(group)
	return t
}

func (t *teddy) scan(b *block) bool {
	lead := t.d.startOf(t.span)
	var hits [16]simd.Hit
	for pos, to := max(b.from+lead, 0), min(b.to+lead, len(b.text)-t.span+1); pos < to; {
		var n int
		pos, n = t.Scan(b.text, pos, to, hits[:])
		for _, hit := range hits[:n] {
			for mask := hit.Mask; mask != 0; mask &= mask - 1 {
				anchor := hit.Pos + bits.TrailingZeros64(mask) - lead
				if t.exact {
					b.credit -= comparingCost
					if buckets := t.Survivors(b.text, anchor+lead); buckets != 0 {
						b.record(t.d, anchor, t.buckets[bits.TrailingZeros8(buckets)][0])
					}
				} else if p := t.longestAt(b.text, b.open, anchor, &b.credit); p != none {
					b.record(t.d, anchor, p)
				}
				if b.credit < 0 {
					return false
				}
			}
		}
	}
	return true
}

// longestAt returns the longest pattern at an anchor that has room for the span.
func (t *teddy) longestAt(text []byte, open bool, anchor int, credit *int) int32 {
	d, longest := t.d, int32(none)
	*credit -= comparingCost
	for buckets := t.Survivors(text, anchor+d.startOf(t.span)); buckets != 0; buckets &= buckets - 1 {
		for _, p := range t.buckets[bits.TrailingZeros8(buckets)] {
			if d.occurs(text, open, anchor, p, credit) {
				if longest == none || d.length(longest) < d.length(p) {
					longest = p
				}
				break
			}
		}
	}
	return longest
}

// glanceText is the length up to which setting up a Cursor is a cost worth saving.
const glanceText = 512

// Glance tries to find the first match in a short text without a Cursor. If it
// is not sure, the text must be searched.
func (d *Dict) Glance(text []byte) (m rule.Match, found, sure bool) {
	t := d.teddy
	if t == nil || len(text) > glanceText {
		return m, false, d.count() == 0
	}
	credit := glanceText
	for pos, to := 0, len(text)-t.span+1; pos < to; pos += simd.BlockSize {
		for mask := t.Mask(text, pos, to); mask != 0; mask &= mask - 1 {
			anchor := pos + bits.TrailingZeros64(mask) - d.startOf(t.span)
			if p := t.longestAt(text, false, anchor, &credit); p != none {
				start := anchor + d.startOf(d.length(p))
				return rule.Match{Start: int64(start), End: int64(start + d.length(p)), Pattern: int(p)}, true, !d.words
			}
			if credit < 0 {
				return m, false, false
			}
		}
	}
	return m, false, true
}

func (t *teddy) reach() int { return t.span }

func (t *teddy) cost() float64 { return t.cycles }

func (*teddy) engine() rule.Engine { return rule.Teddy }

func (t *teddy) size() int {
	size := simd.TeddySize
	for _, bucket := range t.buckets {
		size += 4 * cap(bucket)
	}
	return size
}
