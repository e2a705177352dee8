package dict

import (
	"math"
	"math/bits"

	"github.com/strmatch/strmatch/internal/simd"
)

const (
	// mostPassing is the share of a text's grams that may be in the table before
	// longer grams are worth more look-ups.
	mostPassing = 1.0 / 32
	// Costs are in cycles, as those of a teddy are.
	lookUpCost  = 1.5
	passingCost = 100

	// The table is as sparse as the cache that it fits in allows: so many bytes a
	// pattern, up to so many bits of index.
	firstCacheBytes, firstCacheBits   = 256, 15
	secondCacheBytes, secondCacheBits = 64, 19
	memoryBytes                       = 4
	minTableBits                      = 12

	// spill is how far past its last candidate a gate may write.
	spill = 64 + 4
)

// A shape says which grams a gate reads: one of gram bytes every stride bytes.
// So one of them lies in any gram+stride-1 bytes, which every pattern must have.
type shape struct {
	gram, stride int
	passing      float64 // the share of anchors expected to pass
}

// shapeGate returns the longest stride that leaves grams long enough.
func shapeGate(d *Dict, group []int32) shape {
	counts, total := countLetters(d, group)
	alike := 0.0 // the chance that two letters are equal
	for _, n := range counts {
		alike += float64(n) * float64(n) / float64(total) / float64(total)
	}
	for stride := 8; ; stride /= 2 {
		room := d.length(group[0]) - stride + 1
		var s shape
		for _, gram := range []int{min(room, 8), min(room, simd.MaxGram)} {
			s = shape{gram, stride, min(float64(len(group))*math.Pow(alike, float64(gram)), 1)}
			if s.passing*float64(stride) <= mostPassing {
				return s
			}
		}
		if stride == 1 {
			return s
		}
	}
}

// countLetters counts the bytes near the anchors of some of the patterns.
func countLetters(d *Dict, group []int32) (counts [256]int, total int) {
	const enough = 1024
	for i := 0; i < len(group); i += 1 + len(group)/enough {
		for _, c := range d.anchored(group[i], min(d.length(group[i]), maxKey)) {
			counts[c]++
			total++
		}
	}
	return counts, total
}

func (s shape) span() int { return s.gram + s.stride - 1 }

func (s shape) cost() float64 { return 64 * (lookUpCost/float64(s.stride) + s.passing*passingCost) }

// A gate is the first stage of the hash filter, and the only one that sees all
// the text. A gram's entry in the table has a bit for each of the stride anchors
// that the gram serves, set if a pattern there could have that gram.
type gate struct {
	shape
	grams simd.Grams
	lead  int // of the first anchor's gram, from the anchor
}

func newGate(d *Dict, group []int32, s shape) gate {
	bitsFor := func(bytesEach uint64) int { return bits.Len64(uint64(len(group)) * bytesEach) }
	tableBits := max(minTableBits, min(bitsFor(firstCacheBytes), firstCacheBits),
		min(bitsFor(secondCacheBytes), secondCacheBits), min(bitsFor(memoryBytes), 30))
	g := gate{s, simd.NewGrams(s.gram, s.stride, tableBits, d.caseBits), d.startOf(s.span()) + s.stride - 1}
	for _, p := range group {
		for j := range s.stride {
			g.grams.Set(d.anchored(p, s.span())[s.stride-1-j:][:s.gram], j)
		}
	}
	return g
}

// pass lists the anchors that pass, of the n that begin at text[margin].
func (g *gate) pass(text []byte, n int, live *[maxBlock + spill]simd.Candidate) []simd.Candidate {
	var masks [maxBlock / 64]uint64
	passed := masks[:(n+63)/64]
	g.grams.LookUp(text[margin+g.lead:], passed)
	passed[len(passed)-1] &= math.MaxUint64 >> (-n & 63)

	count := 0
	for w, mask := range passed {
		// Four at a time, wanted or not: a loop of exact length is mispredicted.
		first, end := uint32(64*w), count+bits.OnesCount64(mask)
		for {
			out := (*[4]simd.Candidate)(live[count:])
			out[0], mask = simd.Candidate{At: first + uint32(bits.TrailingZeros64(mask))}, mask&(mask-1)
			out[1], mask = simd.Candidate{At: first + uint32(bits.TrailingZeros64(mask))}, mask&(mask-1)
			out[2], mask = simd.Candidate{At: first + uint32(bits.TrailingZeros64(mask))}, mask&(mask-1)
			out[3], mask = simd.Candidate{At: first + uint32(bits.TrailingZeros64(mask))}, mask&(mask-1)
			if count += 4; mask == 0 {
				break
			}
		}
		count = end
	}
	return live[:count]
}
