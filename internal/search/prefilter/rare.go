package prefilter

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/strmatch/strmatch/internal/search/prefilter/rarity"
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/simd"
)

// These limits are guesses.
const (
	// Rare bytes are used if at most maxRareBytes cover all the patterns, and together they
	// are expected less than once in rareGap bytes.
	maxRareBytes = 3
	rareGap      = 1000
	// minRareScan is the shortest scan that looks for them.
	minRareScan = 2 << 10

	// If they prove to be commoner than one in commonGap bytes, the main prefilter scans
	// alone for firstPause bytes. The pause doubles each time, up to maxDoublings times.
	commonGap    = 700
	firstPause   = 16 << 10
	maxDoublings = 8
)

// rareBytes finds a few bytes, at least one of which is in every pattern. It reads the text
// with a single probe, and the main prefilter scans only around what it finds. For ten
// words that begin with "@", that makes a search 1.7 to 2.6 times as fast.
type rareBytes struct {
	filter simd.Prefilter
	lo, hi int // the least and the greatest offset of a rare byte from its pattern's position
	span   int // as Scanner.Span
}

// rareCost returns the cost of a main prefilter from which rare bytes are worth using.
func rareCost() float64 { return 2 * float64(probeCosts[simd.Active()]) }

// rareBytes chooses a rare byte for each pattern. It returns nil if they are too many or
// too common, unless the method is forced.
func (g *group) rareBytes(forced spec.Method) *rareBytes {
	byFrequency := func(a, b byte) int { return cmp.Compare(rarity.Frequencies[a], rarity.Frequencies[b]) }
	chosen := make([]byte, 0, maxRareBytes)
	isChosen := func(c byte) bool { return slices.Contains(chosen, c) }
	var frequency float32 // of all the chosen bytes
	lo, hi := maxDepth, -maxDepth
	for _, pattern := range g.patterns {
		x := g.visible(pattern)
		at := slices.IndexFunc(x, isChosen)
		if at < 0 {
			rarest := slices.MinFunc(x, byFrequency)
			at = slices.Index(x, rarest)
			chosen = append(chosen, rarest)
			frequency += rarity.Frequencies[rarest]
			tooCommon := len(chosen) > maxRareBytes || frequency*rareGap > 1
			if tooCommon && forced != spec.Rare {
				return nil
			}
		}
		offset := g.offset(0, len(x)) + at
		lo, hi = min(lo, offset), max(hi, offset)
	}

	filter := simd.NewTeddy([]int{0}, false)
	for i, c := range chosen {
		bucket := uint8(1) << (i % simd.Buckets)
		filter.Allow(0, c, bucket)
		filter.Allow(0, g.otherCase(c), bucket)
	}
	return &rareBytes{filter: filter, lo: lo, hi: hi, span: max(hi+1, -lo)}
}

// A History is what the scans of one text have learnt about it. The zero value is for a
// new text.
type History struct {
	pause     int // how many more positions to scan without looking for rare bytes
	doublings int // of the next pause
}

// record accounts for a scan for rare bytes that found some hits in a length of text.
func (h *History) record(hits, length int) {
	const chance = 2 // so few hits prove nothing
	if hits > chance && hits*commonGap > length {
		h.pause = firstPause << h.doublings
		h.doublings = min(h.doublings+1, maxDoublings)
	} else {
		h.doublings = max(h.doublings-1, 0)
	}
}

// scanRare is Scan with the help of rare bytes.
func (s *Scanner) scanRare(text []byte, from, to int, hits []simd.Hit, h *History) (next, n int) {
	if h.pause > 0 {
		length := min(to-from, max(h.pause, minRareScan))
		next, n = s.main.Scan(text, from, from+length, hits)
		h.pause -= next - from
		return next, n
	}

	// Each rare hit leads to at most two hits, and the main prefilter needs room beyond those.
	var rareHits [16]simd.Hit
	room := max(min(len(rareHits), (len(hits)-simd.MinHits)/2), simd.MinHits)
	r := s.rare
	end := min(to+r.hi, len(text))
	reached, count := r.filter.Scan(text, max(from+r.lo, 0), end, rareHits[:room])
	next = to
	if reached < end {
		next = min(reached-r.hi, to) // a later position may have its rare byte past reached
	}
	h.record(count, next-from)

	for _, hit := range rareHits[:count] {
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
