package simd

import "encoding/binary"

const (
	lowBits  = 0x0101010101010101
	highBits = 0x8080808080808080
)

// testEach returns the mask of at most BlockSize positions, taken one by one.
func (f *Filter) testEach(text []byte, from, to int) (mask uint64) {
	for pos := from; pos < to; pos++ {
		i := 0
		for i < f.n && text[pos+f.offsets[i]] == f.letters[i] {
			i++
		}
		if i == f.n {
			mask |= 1 << (pos - from)
		}
	}
	return mask
}

// scanPortable is the twin of the scan kernels. It tests whole blocks until to
// is near or hits is nearly full.
func (f *Filter) scanPortable(text []byte, from, to int, hits []Hit) (next, n int) {
	var letters [MaxProbes]uint64
	for i := range f.n {
		letters[i] = uint64(f.letters[i]) * lowBits
	}
	for ; from+BlockSize <= to && n+MinHits <= len(hits); from += BlockSize {
		// A byte of d0 to d7 stays zero while its position passes.
		var d0, d1, d2, d3, d4, d5, d6, d7 uint64
		for i, offset := range f.offsets[:f.n] {
			b, letter := (*[BlockSize]byte)(text[from+offset:]), letters[i]
			d0 |= binary.LittleEndian.Uint64(b[0:]) ^ letter
			d1 |= binary.LittleEndian.Uint64(b[8:]) ^ letter
			d2 |= binary.LittleEndian.Uint64(b[16:]) ^ letter
			d3 |= binary.LittleEndian.Uint64(b[24:]) ^ letter
			d4 |= binary.LittleEndian.Uint64(b[32:]) ^ letter
			d5 |= binary.LittleEndian.Uint64(b[40:]) ^ letter
			d6 |= binary.LittleEndian.Uint64(b[48:]) ^ letter
			d7 |= binary.LittleEndian.Uint64(b[56:]) ^ letter
		}
		some := borrows(d0) | borrows(d1) | borrows(d2) | borrows(d3) |
			borrows(d4) | borrows(d5) | borrows(d6) | borrows(d7)
		if some&highBits == 0 {
			continue
		}
		hits[n] = Hit{from, zeros(d0) | zeros(d1)<<8 | zeros(d2)<<16 | zeros(d3)<<24 |
			zeros(d4)<<32 | zeros(d5)<<40 | zeros(d6)<<48 | zeros(d7)<<56}
		n++
	}
	return from, n
}

// borrows returns a word in which some byte has its top bit set exactly when
// some byte of w is zero.
func borrows(w uint64) uint64 { return (w - lowBits) &^ w }

// zeros returns a bit for each byte of w that is zero.
func zeros(w uint64) uint64 {
	const gather = 0x0102040810204080 // moves bit 8i to bit 56+i
	nonzero := (w&^highBits + (highBits - lowBits)) | w
	return (^nonzero & highBits) >> 7 * gather >> 56
}
