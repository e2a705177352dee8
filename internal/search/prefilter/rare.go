package prefilter

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/strmatch/strmatch/internal/search/prefilter/rarity"
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/simd"
)

// These limits are guesses, except where a comment says otherwise.
const (
	// Rare bytes are tried if together they are expected less than once in rareGap bytes.
	rareGap = 1000
	// minRareScan is the shortest scan that looks for them.
	minRareScan = 2 << 10

	// If they prove to be commoner than one in commonGap bytes, the main prefilter scans
	// alone for firstPause bytes. The pause doubles each time, up to maxDoublings times.
	// On an AMD Zen 3, the two ways are equally fast at about that gap.
	commonGap    = 1000
	firstPause   = 16 << 10
	maxDoublings = 8
)

// rareBytes finds a few bytes, at least one of which is in every pattern. It loads the text
// only once, and the main prefilter scans only around what it finds. For 2 to 5 words,
// that makes a search up to twice as fast on an AMD Zen 3.
type rareBytes struct {
	filter simd.Prefilter
	lo, hi int // the least and the greatest offset of a rare byte from its pattern's position
	span   int // as Scanner.Span
}

// rareBytes chooses a rare byte for each pattern. It returns nil if they are too many, or
// if they are too common and the method is not forced.
func (g *group) rareBytes(forced spec.Method) *rareBytes {
	byFrequency := func(a, b byte) int { return cmp.Compare(rarity.Frequencies[a], rarity.Frequencies[b]) }
	chosen := make([]byte, 0, simd.MaxAnyOf+2)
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
			if other := g.otherCase(rarest); other != rarest {
				chosen = append(chosen, other)
			}
			frequency += rarity.Frequencies[rarest]
			tooCommon := frequency*rareGap > 1 && forced != spec.Rare
			if tooCommon || len(chosen) > simd.MaxAnyOf {
				return nil
			}
		}
		offset := g.offset(0, len(x)) + at
		lo, hi = min(lo, offset), max(hi, offset)
	}
	return &rareBytes{filter: simd.NewAnyOf(chosen), lo: lo, hi: hi, span: max(hi+1, -lo)}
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
