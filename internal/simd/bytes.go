package simd

import "encoding/binary"

// A gate of letters serves one pattern. Each probe wants one byte at its offset.

// Require adds a probe for letter to a gate of letters.
func (g *Prefilter) Require(offset int, letter byte) {
	g.keys[g.n] = letter
	g.addProbe(offset, 1)
}

// Offsets returns the offsets of the probes.
func (g *Prefilter) Offsets() []int { return g.offsets[:g.n] }

// DropLast removes the newest probe from a gate of letters.
func (g *Prefilter) DropLast() {
	kept := g.offsets[:g.n-1]
	g.n = 0
	for _, offset := range kept {
		g.addProbe(offset, 1)
	}
}

// testLetters takes at most a block of positions one by one.
func (g *Prefilter) testLetters(text []byte, from, to int) (mask uint64) {
	for pos := max(from, -g.lo); pos < min(to, len(text)+1-g.hi); pos++ {
		i := 0
		for i < g.n && text[pos+g.offsets[i]] == g.keys[i] {
			i++
		}
		if i == g.n {
			mask |= 1 << (pos - from)
		}
	}
	return mask
}

const (
	lowBits  = 0x0101010101010101
	highBits = 0x8080808080808080
)

func (g *Prefilter) lettersMask(text []byte, from int) uint64 {
	// A byte of d0 to d7 stays zero while its position passes.
	var d0, d1, d2, d3, d4, d5, d6, d7 uint64
	for i, offset := range g.offsets[:g.n] {
		b, letter := (*[BlockSize]byte)(text[from+offset:]), uint64(g.keys[i])*lowBits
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
		return 0
	}
	return zeros(d0) | zeros(d1)<<8 | zeros(d2)<<16 | zeros(d3)<<24 |
		zeros(d4)<<32 | zeros(d5)<<40 | zeros(d6)<<48 | zeros(d7)<<56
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
