package simd

// MaxAnyOf is the most bytes that NewAnyOf takes. With more, a Teddy of one probe is as fast.
const MaxAnyOf = 4

// NewAnyOf returns a prefilter that passes exactly the positions that hold one of 1 to
// MaxAnyOf bytes. It loads the text once, and compares it with each of them.
func NewAnyOf(keys []byte) Prefilter {
	f := Prefilter{kind: kindAnyOf}
	for i, c := range keys {
		f.keys[:MaxAnyOf][i] = c
		f.addProbe(0, 1)
	}
	return f
}

// anyOfMask returns the candidates in the block that begins at from.
func (f *Prefilter) anyOfMask(text []byte, from int) (mask uint64) {
	block := (*[BlockSize]byte)(text[from:])
	for _, c := range f.keys[:f.probes] {
		want := uint64(c) * lowBits
		var anyZero uint64
		for pos := 0; pos < BlockSize; pos += 16 {
			anyZero |= borrows(word(block[:], pos)^want) | borrows(word(block[:], pos+8)^want)
		}
		if anyZero&highBits == 0 {
			continue
		}
		for pos := 0; pos < BlockSize; pos += 8 {
			mask |= zeroBytes(word(block[:], pos)^want) << pos
		}
	}
	return mask
}
