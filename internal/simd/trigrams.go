package simd

const (
	// Classes is the number of groups of patterns that a trigram prefilter tells apart.
	// Each has two flags in a byte.
	Classes = 4
	// trigramSpread is greater than the distance between any two of its offsets.
	trigramSpread = 8
	// trigramTableSize has an entry for the low five bits of each of three bytes.
	trigramTableSize = 1 << 15
)

// A TrigramProbe is one of the two trigrams that each class tests. Its value is the
// bit of class 0 in an entry of the table.
type TrigramProbe uint8

// The two probes of a class.
const (
	FirstTrigram  TrigramProbe = 1
	SecondTrigram TrigramProbe = 1 << Classes
)

// NewTrigrams returns a prefilter for patterns of mixed lengths. It passes nothing until
// [Prefilter.AllowTrigram] is called.
//
// The caller divides the patterns into classes by length. A position is a candidate if
// some class allows both the trigram at the offset first, and the trigram at that class's
// offset in second. So a class of long patterns can look further than a class of short
// ones, and yet each trigram of the text is looked up only once.
func NewTrigrams(first int, second [Classes]int) Prefilter {
	f := Prefilter{kind: kindTrigrams, tables: make([]byte, trigramTableSize), usePEXT: hasFastPEXT()}
	for _, offset := range second {
		f.addProbe(offset, 3)
	}
	f.addProbe(first, 3)
	// The kernels look up trigramSpread trigrams from lo, and their last load reads
	// five bytes more.
	f.hi = f.lo + trigramSpread + 5
	return f
}

func trigramIndex(t [3]byte) int { return int(t[0]%32) | int(t[1]%32)<<5 | int(t[2]%32)<<10 }

// AllowTrigram lets a probe of a class pass every trigram t for which t[at:] begins
// with gram. The gram has 1 to 3 bytes.
func (f *Prefilter) AllowTrigram(class int, probe TrigramProbe, gram []byte, at int) {
	var known [3]byte
	unknown := [3]byte{0xff, 0xff, 0xff}
	copy(known[at:], gram)
	clear(unknown[at:][:len(gram)])
	index := trigramIndex(known)
	free := trigramIndex(unknown)
	// Count down through every subset of the free bits.
	for subset := free; ; subset = (subset - 1) & free {
		f.tables[index|subset] |= uint8(probe) << class
		if subset == 0 {
			return
		}
	}
}

// trigramsMask returns the candidates in the block that begins at from.
func (f *Prefilter) trigramsMask(text []byte, from int) uint64 {
	var flags [BlockSize + trigramSpread]byte // of each trigram from offset lo on
	table := (*[trigramTableSize]byte)(f.tables)
	block := (*[len(flags) + 2]byte)(text[from+f.lo:])
	index := uint(trigramIndex([3]byte{0, block[0], block[1]}))
	for i := range flags {
		index = (index>>5 | uint(block[i+2])<<10) % trigramTableSize
		flags[i] = table[index]
	}

	var rejected uint64
	for pos := 0; pos < BlockSize; pos += 8 {
		// Both words have a byte for each of eight positions, with a bit for each class.
		first := word(flags[:], pos+f.offsets[Classes]-f.lo)
		var second uint64
		for class, offset := range f.offsets[:Classes] {
			second |= word(flags[:], pos+offset-f.lo) >> Classes & (lowBits << class)
		}
		rejected |= zeroBytes(first&second) << pos
	}
	return ^rejected
}
