package dict

import (
	"bytes"
	"math"
	"math/bits"
	"slices"

	"github.com/strmatch/strmatch/internal/rule"
	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/single"
)

const (
	// Past maxTeddy patterns, eight buckets pass too much to be worth trying.
	maxTeddy = 64
	// maxTeddySpan bounds the choice of offsets, and so the time to choose.
	maxTeddySpan = 32

	// Costs are in cycles, those of probes and gates for 64 bytes.
	wideProbeCost   = 1.2
	narrowProbeCost = 4
	candidateCost   = 60
	// Letters come in familiar groups, so a probe passes more than it would if
	// they were independent: its share is raised to this power.
	dependence = 0.8
)

// A teddy is the vector filter for a few patterns.
type teddy struct {
	simd.Teddy
	d       *Dict
	span    int                   // the probes lie in this many bytes next to the anchor
	buckets [simd.Buckets][]int32 // longest first
	cycles  float64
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
	t.chooseProbes(group)
	return t
}

// shares has, by bucket, the share of a text's positions expected to pass.
type shares [simd.Buckets]float64

func (s shares) times(other shares) shares {
	for b := range s {
		s[b] *= other[b]
	}
	return s
}

func (s shares) cost() (cost float64) {
	for _, share := range s {
		cost += share * simd.BlockSize * candidateCost
	}
	return cost
}

// chooseProbes adds the most telling probe for as long as one pays.
func (t *teddy) chooseProbes(group []int32) {
	probeCost := float64(narrowProbeCost)
	if simd.Active() == simd.AVX512 {
		probeCost = wideProbeCost
	}
	expected := expectedShares(t.d, group)
	passes := make([]shares, t.span)
	for offset := range passes {
		for c, buckets := range t.allowed(offset) {
			for ; buckets != 0; buckets &= buckets - 1 {
				passes[offset][bits.TrailingZeros8(buckets)] += expected[c]
			}
		}
		for b, share := range passes[offset] {
			passes[offset][b] = math.Pow(min(share, 1), dependence)
		}
	}
	all := shares(slices.Repeat([]float64{1}, simd.Buckets))
	passing := all
	for t.Len() < simd.MaxProbes {
		best := 0
		for offset := range passes {
			if passing.times(passes[offset]).cost() < passing.times(passes[best]).cost() {
				best = offset
			}
		}
		next := passing.times(passes[best])
		if t.Len() > 0 && passing.cost()-next.cost() < probeCost {
			break
		}
		t.Add(best, new(t.allowed(best)))
		passing, passes[best] = next, all
	}
	t.cycles = float64(t.Len())*probeCost + passing.cost()
}

// allowed returns the buckets that allow each byte at an offset in the span.
func (t *teddy) allowed(offset int) (allowed [256]uint8) {
	for b, bucket := range t.buckets {
		for _, p := range bucket {
			allowed[t.d.anchored(p, t.span)[offset]] |= 1 << b
		}
	}
	for c, letter := range t.d.letters {
		allowed[c] = allowed[letter]
	}
	return allowed
}

// expectedShares guesses the share of each byte in the texts to be searched: that
// in text at large, or that in the patterns if it is more.
func expectedShares(d *Dict, group []int32) (expected [256]float64) {
	counts := countLetters(group, d.key)
	for c := range expected {
		usual := 0.12 * math.Exp2(-float64(single.Rarity(byte(c)))/8)
		expected[c] = max(usual, float64(counts.of[c]-1)/float64(counts.total))
	}
	return expected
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
				if p := t.longestAt(b.text, b.open, anchor, &b.credit); p != none {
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
