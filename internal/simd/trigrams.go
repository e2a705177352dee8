package simd

import "encoding/binary"

const (
	// TrigramWindow is how many bytes of text decide a position: eight trigrams that overlap.
	TrigramWindow = trigramProbes + 2
	trigramProbes = 8

	// An index into the table has the low five bits of a trigram's first two bytes, and the
	// low four of the third. On real lists, 13 and 15 bits were each about 5% slower.
	trigramEntries = 1 << 14
	// These are the three fields, in a word of four indexes.
	firstFields  = 0x001f001f001f001f
	secondFields = 0x03e003e003e003e0
	thirdFields  = 0x3c003c003c003c00
)

// A Placed is a pattern, as a trigram prefilter sees it.
type Placed struct {
	Bytes  []byte
	At     int // where Bytes begins in the window; it may run past either end
	Bucket int
}

// NewTrigrams returns a prefilter for up to some thousands of patterns of mixed lengths. Its
// window begins at an offset from the position. It cannot tell the cases of a letter apart.
//
// The method is Shift-Or on buckets of patterns, after FDR in Hyperscan, but with trigrams
// in place of pairs of bytes. A trigram of the text lies in the windows of eight positions.
// Its entry has a byte for each of them, with a bit set for each bucket that has no pattern
// with that trigram at that place. The entries are shifted into line and ORed, and a
// position is a candidate if some bucket's bit stays clear.
//
// Only every second trigram is looked up, and those still overlap by a byte. With a dot for
// any byte, "word" passes where the text has ".wo" and "ord", or else "wor" and "rd.".
func NewTrigrams(offset int, patterns []Placed) Prefilter {
	f := Prefilter{kind: kindTrigrams, tables: make([]byte, 8*trigramEntries)}
	f.addProbe(offset-1, 1+TrigramWindow) // with one more byte, the kernels read whole words

	// A trigram that hangs over an end of its pattern stands for many. Those are gathered
	// first, by the bytes that remain, so that each entry is written only once for them all.
	var partial partialTrigrams
	for _, x := range patterns {
		for probe := range trigramProbes {
			partial.add(x.Bytes, probe-x.At, trigramBit(probe, x.Bucket))
		}
	}
	table := (*trigramTable)(f.tables)
	for index := range uint64(trigramEntries) {
		table.set(index, ^partial.allowed(index))
	}
	for _, x := range patterns {
		for probe := max(x.At, 0); probe < min(x.At+len(x.Bytes)-2, trigramProbes); probe++ {
			t := x.Bytes[probe-x.At:]
			index := uint64(t[0]%32) | uint64(t[1]%32)<<5 | uint64(t[2]%16)<<10
			table.set(index, table.get(index)&^trigramBit(probe, x.Bucket))
		}
	}
	return f
}

// trigramBit returns a bucket's bit in an entry, for the trigram at an offset in the window.
// The later a trigram is in a window, the earlier that window's position is.
func trigramBit(probe, bucket int) uint64 { return 1 << (8*(trigramProbes-1-probe) + bucket) }

// A trigramTable has a little-endian word for each index. Its methods ignore the higher
// bits of an index.
type trigramTable [8 * trigramEntries]byte

func (t *trigramTable) get(index uint64) uint64 {
	return binary.LittleEndian.Uint64(t[index%trigramEntries*8:][:8])
}

func (t *trigramTable) set(index, entry uint64) {
	binary.LittleEndian.PutUint64(t[index%trigramEntries*8:][:8], entry)
}

// partialTrigrams holds the bits that are allowed whatever some bytes of a trigram are.
type partialTrigrams struct {
	always     uint64
	byFirstTwo [32][32]uint64 // by the second byte, and then the first
	byLastTwo  [16][32]uint64 // by the third byte, and then the second
}

// add allows a bit for the trigram at an offset of x, unless x has all of that trigram.
func (p *partialTrigrams) add(x []byte, at int, bit uint64) {
	// values returns the range that byte i can have, modulo n.
	values := func(i, n int) (from, to int) {
		if i < 0 || i >= len(x) {
			return 0, n
		}
		return int(x[i]) % n, int(x[i])%n + 1
	}
	allowPair := func(rows [][32]uint64, i int) {
		from, to := values(i, 32)
		for row, end := values(i+1, len(rows)); row < end; row++ {
			for c := from; c < to; c++ {
				rows[row][c] |= bit
			}
		}
	}
	switch {
	case at+3 <= 0 || at >= len(x):
		p.always |= bit
	case at < 0:
		allowPair(p.byLastTwo[:], at+1)
	case at+3 > len(x):
		allowPair(p.byFirstTwo[:], at)
	}
}

func (p *partialTrigrams) allowed(index uint64) uint64 {
	first, second, third := index%32, index>>5%32, index>>10%16
	return p.always | p.byFirstTwo[second][first] | p.byLastTwo[third][second]
}

// trigramsMask returns the candidates in the block that begins at from.
func (f *Prefilter) trigramsMask(text []byte, from int) uint64 {
	block := (*[BlockSize + TrigramWindow]byte)(text[from+f.lo:])
	table := (*trigramTable)(f.tables)
	// Each step looks up four trigrams, which complete eight positions and carry over into
	// the next eight. The positions of the first step lie before the block, and drop out.
	var rejected, carry uint64
	for i := 0; i <= BlockSize; i += 8 {
		bytes := word(block[:], i)
		indexes := bytes&firstFields | bytes>>3&secondFields | word(block[:], i+2)<<10&thirdFields
		a, b, c, d := table.get(indexes), table.get(indexes>>16), table.get(indexes>>32), table.get(indexes>>48)
		ruledOut := carry | a | b<<16 | c<<32 | d<<48
		carry = b>>48 | c>>32 | d>>16
		rejected = rejected>>8 | zeroBytes(^ruledOut)<<56
	}
	return ^rejected
}
