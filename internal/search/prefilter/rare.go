package prefilter

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/strmatch/strmatch/internal/search/prefilter/rarity"
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/simd"
)

const (
	// Rare bytes are tried if together they are expected less than once in rareGap bytes.
	// It is a guess.
	rareGap = 1000
	// rareHitCost is the cost of finding a rare byte, chiefly a mispredicted branch. It sets
	// the gap at which the main prefilter alone is as fast. On an AMD Zen 3, any value from
	// 35 to 80 did about as well.
	rareHitCost = 50
	// A scan looks for rare bytes if it is as long as minRareGaps such gaps, and as
	// minRareScan. On a shorter one, a wrong choice would cost more than a right one gains.
	// Both are guesses.
	minRareGaps = 4
	minRareScan = 2 << 10

	// If the bytes prove to be too common, the main prefilter scans alone for firstPause
	// bytes. The pause doubles each time, up to maxDoublings times. Both are guesses.
	firstPause   = 16 << 10
	maxDoublings = 8
)

// rareBytes finds a few bytes, at least one of which is in every pattern. It loads the text
// only once, and the main prefilter scans only around what it finds. For 2 to 5 words,
// that makes a search up to twice as fast on an AMD Zen 3.
type rareBytes struct {
	filter simd.Prefilter
	// The patterns are dealt into eight buckets. These are the buckets that allow each byte
	// just before their rare byte, and just after it.
	before, after [256]uint8

	lo, hi int // the least and the greatest offset of a rare byte from its pattern's position
	minGap int // the search gains only if the bytes are at least this far apart, on average
}

// rareBytes chooses a rare byte for each pattern, to spare a main prefilter of some cost. It
// returns nil if they are too many, or if they are too common and the method is not forced.
func (g *group) rareBytes(mainCost float64, forced spec.Method) *rareBytes {
	byFrequency := func(a, b byte) int { return cmp.Compare(rarity.Frequencies[a], rarity.Frequencies[b]) }
	chosen := make([]byte, 0, simd.MaxAnyOf+2)
	isChosen := func(c byte) bool { return slices.Contains(chosen, c) }
	var frequency float32 // of all the chosen bytes
	for _, pattern := range g.patterns {
		x := g.visible(pattern)
		if slices.ContainsFunc(x, isChosen) {
			continue
		}
		rarest := slices.MinFunc(x, byFrequency)
		chosen = append(chosen, rarest)
		if other := g.otherCase(rarest); other != rarest {
			chosen = append(chosen, other)
		}
		frequency += rarity.Frequencies[rarest]
		tooCommon := frequency*rareGap > 1 && forced != spec.Rare
		if tooCommon || len(chosen) > simd.MaxAnyOf {
			return nil
		}
	}

	r := &rareBytes{filter: simd.NewAnyOf(chosen), lo: maxDepth, hi: -maxDepth}
	if forced != spec.Rare {
		r.minGap = int(rareHitCost * simd.BlockSize / mainCost)
	}
	for i, pattern := range g.patterns {
		x := g.visible(pattern)
		at := slices.IndexFunc(x, isChosen)
		bucket := uint8(1) << (i % simd.Buckets)
		g.allowNeighbour(&r.before, x, at-1, bucket)
		g.allowNeighbour(&r.after, x, at+1, bucket)
		offset := g.offset(0, len(x)) + at
		r.lo, r.hi = min(r.lo, offset), max(r.hi, offset)
	}
	return r
}

// allowNeighbour adds a bucket to the entry for x[i], or to every entry if x has no such byte.
func (g *group) allowNeighbour(table *[256]uint8, x []byte, i int, bucket uint8) {
	if 0 <= i && i < len(x) {
		table[x[i]] |= bucket
		table[g.otherCase(x[i])] |= bucket
		return
	}
	for c := range table {
		table[c] |= bucket
	}
}

// span is as Scanner.Span.
func (r *rareBytes) span() int { return max(r.hi+1, -r.lo) }

// suits reports whether a scan of some length should look for rare bytes.
func (r *rareBytes) suits(length int) bool { return length >= max(minRareGaps*r.minGap, minRareScan) }

// mayMatch reports whether one of a hit's rare bytes has the neighbours of some pattern. Most
// have not. Sparing those the main prefilter makes a search up to 1.3 times as fast.
func (r *rareBytes) mayMatch(text []byte, hit simd.Hit) bool {
	for mask := hit.Mask; mask != 0; mask &= mask - 1 {
		i := hit.Pos + bits.TrailingZeros64(mask)
		if i == 0 || i == len(text)-1 || r.before[text[i-1]]&r.after[text[i+1]] != 0 {
			return true
		}
	}
	return false
}

// A History is what the scans of one text have learnt about it. The zero value is for a
// new text.
type History struct {
	pause     int // how many more positions to scan without looking for rare bytes
	doublings int // of the next pause
}

// record accounts for a scan that had some hits, where it could afford so many.
func (h *History) record(hits, affordable int) {
	const chance = 2 // so few hits prove nothing
	if hits > max(chance, affordable) {
		h.pause = firstPause << h.doublings
		h.doublings = min(h.doublings+1, maxDoublings)
	} else {
		h.doublings = max(h.doublings-1, 0)
	}
}

// scanRare is Scan with the help of rare bytes.
func (s *Scanner) scanRare(text []byte, from, to int, hits []simd.Hit, h *History) (next, n int) {
	if h.pause > 0 {
		return s.scanPaused(text, from, to, hits, h)
	}

	// Begin at a cache line, so that no load straddles two.
	var rareHits [32]simd.Hit
	r := s.rare
	start := from + r.lo
	start = max(start-simd.Misalignment(text, start), 0)
	end := min(to+r.hi, len(text))
	reached, count := r.filter.Scan(text, start, end, rareHits[:])
	next = to
	if reached < end {
		next = min(reached-r.hi, to) // a later position may have its rare byte past reached
	}
	h.record(count, (next-from)/max(r.minGap, simd.BlockSize))
	if h.pause > 0 {
		return s.scanPaused(text, from, to, hits, h) // one scan is cheaper than one for each hit
	}

	for _, hit := range rareHits[:count] {
		if !r.mayMatch(text, hit) {
			continue
		}
		first := hit.Pos + bits.TrailingZeros64(hit.Mask)
		last := hit.Pos + bits.Len64(hit.Mask) - 1
		// Scan the positions that these bytes could belong to.
		from = max(from, first-r.hi)
		stop := min(last-r.lo+1, next)
		for from < stop {
			if len(hits)-n < simd.MinHits {
				return from, n
			}
			var found int
			from, found = s.main.Scan(text, from, stop, hits[n:])
			n += found
		}
	}
	return next, n
}

// scanPaused is Scan by the main prefilter alone, for up to the rest of a pause.
func (s *Scanner) scanPaused(text []byte, from, to int, hits []simd.Hit, h *History) (next, n int) {
	length := min(to-from, max(h.pause, minRareScan))
	next, n = s.main.Scan(text, from, from+length, hits)
	h.pause -= next - from
	return next, n
}
