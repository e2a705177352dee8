package simd

import "encoding/binary"

// The portable kernels treat a 64-bit word as a vector of eight bytes.

const (
	lowBits  = 0x0101010101010101 // the lowest bit of each byte
	highBits = 0x8080808080808080 // the highest bit of each byte
)

// word returns the eight bytes at an offset, with the first in the lowest bits.
func word(text []byte, at int) uint64 { return binary.LittleEndian.Uint64(text[at : at+8 : at+8]) }

// borrows returns a word that has one of highBits set if and only if w has a zero byte.
// It is cheaper than zeroBytes, but does not tell which bytes are zero.
func borrows(w uint64) uint64 { return (w - lowBits) &^ w }

// zeroBytes returns eight bits, of which bit i is set if byte i of w is zero.
func zeroBytes(w uint64) uint64 {
	const gather = 0x0102040810204080 // multiplying by it moves bit 8i to bit 56+i
	// Adding 0x7f to the low seven bits of a byte carries into its top bit unless they are 0.
	nonzero := (w&^highBits + (highBits - lowBits)) | w
	return (^nonzero & highBits) >> 7 * gather >> 56
}

// roundUp rounds n up to a multiple of unit, which is a power of two.
func roundUp(n, unit int) int { return (n + unit - 1) & -unit }

// roundDown rounds n down to a multiple of unit, which is a power of two.
func roundDown(n, unit int) int { return n & -unit }
