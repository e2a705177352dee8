package simd

import "encoding/binary"

// A Bytes is a prefilter for one pattern. A position is a candidate if every probe finds its
// own byte. The zero value has no probes.
//
// It is not a kind of [Prefilter], so that a program which searches for single patterns
// does not link the kernels of all the kinds.
type Bytes struct{ f Prefilter }

// Require adds a probe: the text must have c at that offset from a candidate. The offset
// must not be negative.
func (b *Bytes) Require(offset int, c byte) {
	b.f.keys[b.f.probes] = c
	b.f.addProbe(offset, 1)
}

// Len returns the number of probes.
func (b *Bytes) Len() int { return b.f.probes }

// Size returns the bytes of memory in b.
func (b *Bytes) Size() int { return b.f.Size() }

// Offsets returns the offsets of the probes.
func (b *Bytes) Offsets() []int { return b.f.offsets[:b.f.probes] }

// DropLast removes the newest probe.
func (b *Bytes) DropLast() {
	// Adding the other probes again recomputes the range that they read.
	kept := b.f.offsets[:b.f.probes-1]
	b.f.probes = 0
	for _, offset := range kept {
		b.f.addProbe(offset, 1)
	}
}

// Scan is like [Prefilter.Scan].
func (b *Bytes) Scan(text []byte, from, to int, hits []Hit) (next, n int) {
	_ = hits[MinHits-1]
	f := &b.f
	end := from + roundUp(min(to-from, maxSpan), BlockSize)
	if !f.staysInside(text, from, end) {
		end = f.safeEnd(text, from, end)
		if end <= from {
			return b.scanEdge(text, from, min(to, from+BlockSize), hits)
		}
	}
	next, n = b.scanBlocks(text, from, end, hits)
	return min(next, to), dropFrom(to, hits[:n])
}

// scanEdge is Scan for at most one block, whose probes reach past the end of the text. It
// tests the last block that fits instead, or single positions if none does.
func (b *Bytes) scanEdge(text []byte, from, to int, hits []Hit) (next, n int) {
	var mask uint64
	if last := len(text) + 1 - b.f.hi - BlockSize; last < 0 {
		mask = b.f.testOneByOne(text, from, to)
	} else if _, found := b.scanBlocks(text, last, last+BlockSize, hits); found > 0 {
		mask = hits[0].Mask >> (from - last) & (1<<(to-from) - 1)
	}
	hits[0] = Hit{from, mask}
	return to, int(min(mask, 1))
}

// scanPortable is like Prefilter.scanPortable.
func (b *Bytes) scanPortable(text []byte, from, to int, hits []Hit) (next, n int) {
	for ; from < to && n+MinHits <= len(hits); from += BlockSize {
		mask := b.f.bytesMask(text, from)
		hits[n] = Hit{from, mask}
		n += int(min(mask, 1))
	}
	return from, n
}

// testOneByOne returns the candidates in [from, to), which is at most a block. It reads
// nothing outside the text.
func (f *Prefilter) testOneByOne(text []byte, from, to int) (mask uint64) {
	for pos := from; pos < min(to, len(text)+1-f.hi); pos++ {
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
