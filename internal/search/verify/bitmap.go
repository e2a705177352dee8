package verify

// A bitmap is a row of bits with no end. They are clear at first.
type bitmap []uint64

// set sets bit i. It keeps a clear word at the end, for wordAt.
func (b *bitmap) set(i int) {
	for len(*b) < i/64+2 {
		*b = append(*b, 0)
	}
	(*b)[i/64] |= 1 << (i % 64)
}

func (b bitmap) has(i int) bool {
	word, bit := uint(i)/64, uint(i)%64
	return word < uint(len(b)) && b[word]>>bit&1 != 0
}

// wordAt returns the 64 bits from bit i on.
func (b bitmap) wordAt(i int) uint64 {
	word, bit := uint(i)/64, uint(i)%64
	if word+1 >= uint(len(b)) {
		return 0
	}
	return b[word]>>bit | b[word+1]<<(64-bit)
}
