package prefilter

import (
	"math/bits"
	"slices"

	"github.com/strmatch/strmatch/internal/search/prefilter/rarity"
	"github.com/strmatch/strmatch/internal/simd"
)

const (
	maxRareBytes = 3
	// They are worth looking for if they are expected less than once in rareGap bytes,
	// and in a text of at least worthRare.
	rareGap   = 1000
	worthRare = 2 << 10
	// Where they prove to be commoner than one in failingGap, the gate works alone for
	// a while, which doubles each time.
	failingGap   = 700
	firstRest    = 16 << 10
	maxDoublings = 8
)

// rareBytes is a gate for a few bytes of which every pattern has one. It reads each
// byte of the text once, and the filter's own gate reads only what is near a hit.
type rareBytes struct {
	gate   simd.Prefilter
	lo, hi int // the least and the greatest offset of one from its anchor
	span   int
}

// rareBytes returns nil, unless there are some that would beat a gate of a cost.
func (g *group) rareBytes(cost float64, forced bool) *rareBytes {
	if !forced && cost < 2*float64(probeCosts[simd.Active()]) {
		return nil
	}
	share := func(c byte) float32 { return rarity.Frequencies[c] }
	chosen, total := make([]byte, 0, maxRareBytes), float32(0)
	r := rareBytes{lo: maxKey, hi: -maxKey}
	for _, x := range g.patterns {
		key := g.part(x, 0, min(len(x), maxKey))
		at := slices.IndexFunc(key, func(c byte) bool { return slices.Contains(chosen, c) })
		if at < 0 {
			at = 0
			for i, c := range key {
				if share(c) < share(key[at]) {
					at = i
				}
			}
			chosen, total = append(chosen, key[at]), total+share(key[at])
			if !forced && (len(chosen) > maxRareBytes || total*rareGap > 1) {
				return nil
			}
		}
		offset := g.offset(0, len(key)) + at
		r.lo, r.hi, r.span = min(r.lo, offset), max(r.hi, offset), max(r.span, offset+1, -offset)
	}
	r.gate = simd.NewTeddy([]int{0}, false)
	for i, c := range chosen {
		r.gate.Allow(0, c, 1<<(i%simd.Buckets))
		r.gate.Allow(0, g.otherCase(c), 1<<(i%simd.Buckets))
	}
	found := r // so that r is allocated only here
	return &found
}

func (f *Scanner) scanRare(text []byte, from, to int, hits []simd.Hit, s *History) (next, n int) {
	if s.rest > 0 {
		next, n = f.gate.Scan(text, from, from+min(to-from, max(s.rest, worthRare)), hits)
		s.rest -= next - from
		return next, n
	}
	// Each of these makes at most two hits, and the gate needs room beyond them.
	var buffer [16]simd.Hit
	r, spots := f.rare, buffer[:max(min(len(buffer), (len(hits)-simd.MinHits)/2), simd.MinHits)]
	end := min(to+r.hi, len(text))
	reached, count := r.gate.Scan(text, max(from+r.lo, 0), end, spots)
	if next = to; reached < end {
		next = min(reached-r.hi, to)
	}
	if count > 2 && count*failingGap > next-from {
		s.rest, s.failures = firstRest<<s.failures, min(s.failures+1, maxDoublings)
	} else {
		s.failures = max(s.failures-1, 0)
	}
	for _, spot := range spots[:count] {
		first, last := spot.Pos+bits.TrailingZeros64(spot.Mask), spot.Pos+bits.Len64(spot.Mask)-1
		for from = max(from, first-r.hi); from < min(last-r.lo+1, next); {
			if len(hits)-n < simd.MinHits {
				return from, n
			}
			var found int
			from, found = f.gate.Scan(text, from, min(last-r.lo+1, next), hits[n:])
			n += found
		}
	}
	return next, n
}
