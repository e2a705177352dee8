package simd

import "encoding/binary"

// MaxGram is the length of the longest gram: two words.
const MaxGram = 16

// Odd multipliers whose bits are well mixed: the fractions of φ and of √3.
const (
	golden = 0x9e3779b97f4a7c15
	root3  = 0xbb67ae8584caa73b
)

// Grams is a table of flags, looked up by the hash of a few bytes of text.
//
// Its amd64 kernel uses no vectors, since a gather is slower than plain loads.
// It is in assembly because it takes under half the instructions of compiled Go.
type Grams struct {
	ignore  uint64    // the bits of each word that do not count
	factors [2]uint64 // of the first word and the last; shifted to drop bytes past the gram
	last    int       // the offset of the last word, or 0 if there is only one
	shift   uint64
	stride  int
	table   []uint8
}

// NewGrams returns a table of 1<<tableBits entries for grams of 1 to MaxGram
// bytes, to be read at a stride of 1, 2, 4 or 8.
func NewGrams(length, stride, tableBits int, ignore uint64) Grams {
	return Grams{
		ignore:  ignore,
		factors: [2]uint64{uint64(golden) << (8 * max(8-length, 0)), root3},
		last:    max(length-8, 0),
		shift:   uint64(64 - tableBits),
		stride:  stride,
		table:   make([]uint8, 1<<tableBits),
	}
}

// Size returns the bytes of memory in the table.
func (g *Grams) Size() int { return cap(g.table) }

func word(text []byte, at int) uint64 { return binary.LittleEndian.Uint64(text[at : at+8 : at+8]) }

func (g *Grams) entry(text []byte, at int) *uint8 {
	hash := word(text, at) &^ g.ignore * g.factors[0]
	if g.last > 0 {
		hash += word(text, at+g.last) &^ g.ignore * g.factors[1]
	}
	return &g.table[hash>>(g.shift&63)]
}

// Set sets a flag of a gram. The flags are numbered from 0 up to the stride.
func (g *Grams) Set(gram []byte, flag int) {
	var padded [MaxGram]byte
	copy(padded[:], gram)
	*g.entry(padded[:], 0) |= 1 << flag
}

// LookUp reads a gram at each stride of text, and packs their flags into masks,
// lowest bit first. The text must have 64 bytes for each mask, and MaxGram more.
func (g *Grams) LookUp(text []byte, masks []uint64) {
	_, _ = text[64*len(masks)+MaxGram-1], masks[0]
	g.lookUp(text, masks)
}

func (g *Grams) lookUpPortable(text []byte, masks []uint64) {
	table, keep, factor, shift, stride := g.table, ^g.ignore, g.factors[0], g.shift&63, g.stride&15
	for w := range masks {
		var mask uint64
		t := (*[64 + MaxGram]byte)(text[64*w:])
		if last := g.last & 15; last > 0 {
			for i := 64 - stride; i >= 0; i -= stride {
				mask = mask<<stride | uint64(table[(word(t[:], i&63)&keep*factor+word(t[:], i&63+last)&keep*root3)>>shift])
			}
		} else {
			for i := 64 - stride; i >= 0; i -= stride {
				mask = mask<<stride | uint64(table[word(t[:], i&63)&keep*factor>>shift])
			}
		}
		masks[w] = mask
	}
}
