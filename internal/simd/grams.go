package simd

import "encoding/binary"

// MaxGram is the length of the longest gram: two words.
const MaxGram = 16

// Odd multipliers whose bits are well mixed: the fractions of φ and of √3.
const (
	golden = 0x9e3779b97f4a7c15
	root3  = 0xbb67ae8584caa73b
)

// NewGrams returns a gate that hashes a gram of 1 to MaxGram bytes, less the bits
// of each word in ignore, once every stride positions: 1, 2, 4 or 8. The gram is at
// an offset from the first of them, and its entry, one of 1<<tableBits, has a flag
// for each.
//
// Its kernels use no vectors, since a gather is slower than plain loads. They are in
// assembly because they take under half the instructions of compiled Go.
func NewGrams(offset, length, stride, tableBits int, ignore uint64) Prefilter {
	g := Prefilter{
		kind:    grams,
		ignore:  ignore,
		factors: [2]uint64{uint64(golden) << (8 * max(8-length, 0)), root3}, // shifted to drop bytes past the gram
		shift:   uint64(64 - tableBits),
		steps:   stride,
		tables:  make([]uint8, 1<<tableBits),
	}
	if g.addProbe(offset, 8); length > 8 {
		g.addProbe(offset+length-8, 8)
	}
	return g
}

func word(text []byte, at int) uint64 { return binary.LittleEndian.Uint64(text[at : at+8 : at+8]) }

// AllowGram sets a flag of a gram. The flags are numbered from 0 up to the stride.
func (g *Prefilter) AllowGram(gram []byte, flag int) {
	var padded [MaxGram]byte
	copy(padded[:], gram)
	hash := word(padded[:], 0) &^ g.ignore * g.factors[0]
	if g.n > 1 {
		hash += word(padded[:], len(gram)-8) &^ g.ignore * g.factors[1]
	}
	g.tables[hash>>g.shift] |= 1 << flag
}

func (g *Prefilter) gramsMask(text []byte, from int) (mask uint64) {
	table, keep, factor, shift, stride := g.tables, ^g.ignore, g.factors[0], g.shift&63, g.steps&15
	first := (*[BlockSize + 7]byte)(text[from+g.offsets[0]:])
	if g.n == 1 {
		for i := BlockSize - stride; i >= 0; i -= stride {
			mask = mask<<stride | uint64(table[word(first[:], i&63)&keep*factor>>shift])
		}
		return mask
	}
	last := (*[BlockSize + 7]byte)(text[from+g.offsets[1]:])
	for i := BlockSize - stride; i >= 0; i -= stride {
		mask = mask<<stride | uint64(table[(word(first[:], i&63)&keep*factor+word(last[:], i&63)&keep*root3)>>shift])
	}
	return mask
}
