package dict

import (
	"math"
	"math/bits"
)

const (
	// A gram is one word of text, or two that may overlap.
	maxGram = 16
	// A gram should have this many more bits of entropy than it takes to number
	// the grams in the table, so that few of a text's grams are among them.
	spareEntropy = 5
	// lookUpCost is in cycles, as the costs of a teddy are.
	lookUpCost = 1.5

	// The table has bytesPerPattern while it fits in the second-level cache, and
	// never less than leastPerPattern.
	bytesPerPattern = 64
	leastPerPattern = 4
	minTableBits    = 12
	maxCachedBits   = 19

	// Odd multipliers whose bits are well mixed: the fractions of φ and of √3.
	golden = 0x9e3779b97f4a7c15
	root3  = 0xbb67ae8584caa73b

	// spill is how far past its last candidate a gate may write.
	spill = 64 + 4
)

// A shape says which grams a gate reads: one of gram bytes every stride bytes.
// So one of them lies in any gram+stride-1 bytes, which every pattern must have.
type shape struct{ gram, stride int }

// shapeGate returns the longest stride that leaves grams long enough.
func shapeGate(d *Dict, group []int32) shape {
	counts, total := countLetters(d, group)
	alike := 0.0 // the chance that two letters are equal
	for _, n := range counts {
		alike += float64(n) * float64(n) / float64(total) / float64(total)
	}
	for stride := 8; ; stride /= 2 {
		room := d.length(group[0]) - stride + 1
		for _, gram := range []int{min(room, 8), min(room, maxGram)} {
			if -math.Log2(alike)*float64(gram) >= math.Log2(float64(len(group))*float64(stride))+spareEntropy {
				return shape{gram, stride}
			}
		}
		if stride == 1 {
			return shape{min(room, maxGram), 1}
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

func (s shape) cost() float64 { return lookUpCost * 64 / float64(s.stride) }

// A gate is the first stage of the hash filter, and the only one that sees all
// the text. A gram's entry in the table has a bit for each of the stride anchors
// that the gram serves, set if a pattern there could have that gram.
type gate struct {
	shape
	lead     int // of the first anchor's gram, from the anchor
	caseBits uint64
	factor   uint64 // shifted so that the product ignores bytes past the gram
	shift    uint
	table    []uint8
}

func newGate(d *Dict, group []int32, s shape) gate {
	tableBits := max(minTableBits, bits.Len(uint(len(group)*leastPerPattern)),
		min(maxCachedBits, bits.Len64(uint64(len(group))*bytesPerPattern)))
	g := gate{
		shape:    s,
		lead:     d.startOf(s.span()) + s.stride - 1,
		caseBits: d.caseBits,
		factor:   uint64(golden) << (8 * max(8-s.gram, 0)),
		shift:    uint(64 - tableBits),
		table:    make([]uint8, 1<<tableBits),
	}
	for _, p := range group {
		for j := range s.stride {
			var gram [maxGram]byte
			copy(gram[:], d.anchored(p, s.span())[s.stride-1-j:][:s.gram])
			hash := (word(gram[:]) | g.caseBits) * g.factor
			if s.gram > 8 {
				hash += (word(gram[s.gram-8:]) | g.caseBits) * root3
			}
			g.table[hash>>g.shift] |= 1 << j
		}
	}
	return g
}

// pass lists the anchors that pass, of the n that begin at text[margin].
func (g *gate) pass(text []byte, n int, live *[maxBlock + spill]candidate) []candidate {
	var masks [maxBlock / 64]uint64
	passed := masks[:(n+63)/64]
	text = text[margin+g.lead:]
	switch g.stride {
	case 1:
		lookUp[[1]byte](g, text, passed)
	case 2:
		lookUp[[2]byte](g, text, passed)
	case 4:
		lookUp[[4]byte](g, text, passed)
	default:
		lookUp[[8]byte](g, text, passed)
	}
	passed[len(passed)-1] &= math.MaxUint64 >> (-n & 63)

	count := 0
	for w, mask := range passed {
		// Four at a time, wanted or not: a loop of exact length is mispredicted.
		first, end := uint32(64*w), count+bits.OnesCount64(mask)
		for {
			out := (*[4]candidate)(live[count:])
			out[0], mask = candidate{at: first + uint32(bits.TrailingZeros64(mask))}, mask&(mask-1)
			out[1], mask = candidate{at: first + uint32(bits.TrailingZeros64(mask))}, mask&(mask-1)
			out[2], mask = candidate{at: first + uint32(bits.TrailingZeros64(mask))}, mask&(mask-1)
			out[3], mask = candidate{at: first + uint32(bits.TrailingZeros64(mask))}, mask&(mask-1)
			if count += 4; mask == 0 {
				break
			}
		}
		count = end
	}
	return live[:count]
}

// lookUp fills each mask for 64 anchors. The stride is the length of S, which
// makes it a constant in each of the copies that the compiler makes.
func lookUp[S [1]byte | [2]byte | [4]byte | [8]byte](g *gate, text []byte, masks []uint64) {
	var s S
	table, caseBits, factor, shift := g.table, g.caseBits, g.factor, g.shift&63
	for w := range masks {
		var mask uint64
		t := (*[64 + 8]byte)(text[64*w:])
		if g.gram <= 8 {
			entry := func(i int) uint64 { return uint64(table[(word(t[i:i+8])|caseBits)*factor>>shift]) }
			for i := 64 - 4*len(s); i >= 0; i -= 4 * len(s) {
				mask = mask<<(4*len(s)) | entry(i) | entry(i+len(s))<<len(s) |
					entry(i+2*len(s))<<(2*len(s)) | entry(i+3*len(s))<<(3*len(s))
			}
		} else {
			u := (*[64 + 8]byte)(text[64*w+g.gram-8:])
			for i := 64 - len(s); i >= 0; i -= len(s) {
				hash := (word(t[i:i+8])|caseBits)*factor + (word(u[i:i+8])|caseBits)*root3
				mask = mask<<len(s) | uint64(table[hash>>shift])
			}
		}
		masks[w] = mask
	}
}
