package simd

// MaxGram is the length of the longest gram: two words.
const MaxGram = 16

// Odd multipliers whose bits are well mixed: the fractions of φ and of √3.
const (
	golden = 0x9e3779b97f4a7c15
	root3  = 0xbb67ae8584caa73b
)

// NewGrams returns a prefilter that looks up hashed grams in a table of 1<<tableBits
// bytes. It passes nothing until [Prefilter.AllowGram] is called.
//
// A gram is length bytes of the text, from 1 to MaxGram. The bits of ignore are cleared
// in each of its words, which is how case is ignored. One look-up decides stride
// positions, where stride is 1, 2, 4 or 8: the gram lies at offset from the first of
// those positions, and bit i of its entry says whether the i-th is a candidate.
//
// The kernels use no vectors, since a gather is slower than plain loads. They are in
// assembly because they take under half the instructions of compiled Go.
func NewGrams(offset, length, stride, tableBits int, ignore uint64) Prefilter {
	// Shifting the multiplier drops the bytes of a word that are past a short gram.
	unused := max(8-length, 0)
	f := Prefilter{
		kind:    kindGrams,
		ignore:  ignore,
		factors: [2]uint64{uint64(golden) << (8 * unused), root3},
		shift:   uint64(64 - tableBits),
		steps:   stride,
		tables:  make([]uint8, 1<<tableBits),
	}
	f.addProbe(offset, 8)
	if length > 8 {
		f.addProbe(offset+length-8, 8) // the last word, which may overlap the first
	}
	return f
}

// AllowGram makes the i-th position of a stride a candidate wherever that stride's gram
// is the given one.
func (f *Prefilter) AllowGram(gram []byte, i int) {
	var padded [MaxGram]byte
	copy(padded[:], gram)
	hash := (word(padded[:], 0) &^ f.ignore) * f.factors[0]
	if f.probes > 1 {
		hash += (word(padded[:], len(gram)-8) &^ f.ignore) * f.factors[1]
	}
	f.tables[hash>>f.shift] |= 1 << i
}

// gramsMask returns the candidates in the block that begins at from.
func (f *Prefilter) gramsMask(text []byte, from int) (mask uint64) {
	// The masks with 63 and 15 change no value. They spare the compiler's range checks.
	table := f.tables
	keep := ^f.ignore
	factor := f.factors[0]
	shift := f.shift & 63
	stride := f.steps & 15
	first := (*[BlockSize + 7]byte)(text[from+f.offsets[0]:])
	if f.probes == 1 {
		for i := BlockSize - stride; i >= 0; i -= stride {
			hash := (word(first[:], i&63) & keep) * factor
			mask = mask<<stride | uint64(table[hash>>shift])
		}
		return mask
	}
	last := (*[BlockSize + 7]byte)(text[from+f.offsets[1]:])
	for i := BlockSize - stride; i >= 0; i -= stride {
		hash := (word(first[:], i&63)&keep)*factor + (word(last[:], i&63)&keep)*root3
		mask = mask<<stride | uint64(table[hash>>shift])
	}
	return mask
}
