package simd

import "encoding/binary"

// A byte prefilter serves one pattern. A position is a candidate if every probe finds
// its own byte.

// Require adds a probe to a byte prefilter: the text must have c at that offset from a
// candidate.
func (f *Prefilter) Require(offset int, c byte) {
	f.keys[f.probes] = c
	f.addProbe(offset, 1)
}

// Offsets returns the offsets of the probes.
func (f *Prefilter) Offsets() []int { return f.offsets[:f.probes] }

// DropLast removes the newest probe from a byte prefilter.
func (f *Prefilter) DropLast() {
	// Adding the other probes again recomputes the range that they read.
	kept := f.offsets[:f.probes-1]
	f.probes = 0
	for _, offset := range kept {
		f.addProbe(offset, 1)
	}
}

// testOneByOne returns the candidates in [from, to), which is at most a block. It reads
// nothing outside the text.
func (f *Prefilter) testOneByOne(text []byte, from, to int) (mask uint64) {
	for pos := max(from, -f.lo); pos < min(to, len(text)+1-f.hi); pos++ {
		passed := 0
		for passed < f.probes && text[pos+f.offsets[passed]] == f.keys[passed] {
			passed++
		}
		if passed == f.probes {
			mask |= 1 << (pos - from)
		}
	}
	return mask
}

// bytesMask returns the candidates in the block that begins at from.
func (f *Prefilter) bytesMask(text []byte, from int) uint64 {
	// Each position has a byte in d0 to d7, which stays zero while its probes pass.
	// They are not an array, because the compiler would keep that in memory.
	var d0, d1, d2, d3, d4, d5, d6, d7 uint64
	for i, offset := range f.offsets[:f.probes] {
		block := (*[BlockSize]byte)(text[from+offset:])
		want := uint64(f.keys[i]) * lowBits
		d0 |= binary.LittleEndian.Uint64(block[0:]) ^ want
		d1 |= binary.LittleEndian.Uint64(block[8:]) ^ want
		d2 |= binary.LittleEndian.Uint64(block[16:]) ^ want
		d3 |= binary.LittleEndian.Uint64(block[24:]) ^ want
		d4 |= binary.LittleEndian.Uint64(block[32:]) ^ want
		d5 |= binary.LittleEndian.Uint64(block[40:]) ^ want
		d6 |= binary.LittleEndian.Uint64(block[48:]) ^ want
		d7 |= binary.LittleEndian.Uint64(block[56:]) ^ want
	}
	anyZero := borrows(d0) | borrows(d1) | borrows(d2) | borrows(d3) |
		borrows(d4) | borrows(d5) | borrows(d6) | borrows(d7)
	if anyZero&highBits == 0 {
		return 0
	}
	return zeroBytes(d0) | zeroBytes(d1)<<8 | zeroBytes(d2)<<16 | zeroBytes(d3)<<24 |
		zeroBytes(d4)<<32 | zeroBytes(d5)<<40 | zeroBytes(d6)<<48 | zeroBytes(d7)<<56
}
