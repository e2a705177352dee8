package verify

import (
	"encoding/binary"
	"math"
)

// eachByte times a byte is a word filled with that byte.
const eachByte = 0x0101010101010101

// None stands for no pattern.
const None = -1

// A List holds patterns end to end in one slice. If case is ignored, they are in lower case.
type List struct {
	bytes    []byte   // with a word to spare at each end, so that any pattern can be read by words
	offsets  []uint32 // of each pattern, and of the end
	caseBits uint64   // the bit that case changes, in each byte; 0 if case matters
	minLen   int
	MaxLen   int // the length of the longest pattern
}

// NewList copies patterns into a List. No pattern may be empty, and together they must
// have fewer than 2^31 bytes.
func NewList(patterns [][]byte, ignoreASCIICase bool) List {
	l := List{offsets: make([]uint32, len(patterns)+1), minLen: math.MaxInt}
	l.offsets[0] = 8
	for p, x := range patterns {
		l.offsets[p+1] = l.offsets[p] + uint32(len(x))
		l.minLen = min(l.minLen, len(x))
		l.MaxLen = max(l.MaxLen, len(x))
	}
	l.bytes = make([]byte, l.offsets[len(patterns)]+8)
	for p, x := range patterns {
		copy(l.bytes[l.offsets[p]:], x)
	}
	if ignoreASCIICase {
		l.caseBits = 0x20 * eachByte
		for i := 0; i+8 <= len(l.bytes); i += 8 {
			binary.LittleEndian.PutUint64(l.bytes[i:], lower(word(l.bytes, i), l.caseBits))
		}
	}
	return l
}

// Len returns the number of patterns.
func (l *List) Len() int32 { return int32(len(l.offsets) - 1) }

// Pattern returns pattern p.
func (l *List) Pattern(p int32) []byte { return l.bytes[l.offsets[p]:l.offsets[p+1]] }

// Length returns the length of pattern p.
func (l *List) Length(p int32) int { return int(l.offsets[p+1] - l.offsets[p]) }

// Folded reports whether case is ignored.
func (l *List) Folded() bool { return l.caseBits != 0 }

// Fold returns c in lower case if case is ignored, and otherwise c.
func (l *List) Fold(c byte) byte { return byte(lower(uint64(c), l.caseBits)) }

// Size returns the bytes of memory that l holds.
func (l *List) Size() int { return cap(l.bytes) + 4*cap(l.offsets) }

// word returns the eight bytes at an offset, with the first in the lowest bits.
func word(b []byte, i int) uint64 { return binary.LittleEndian.Uint64(b[i : i+8 : i+8]) }

// lower is Fold for the eight bytes of w.
func lower(w, caseBits uint64) uint64 {
	ascii := w & (0x7f * eachByte)
	// Each sum carries into the top bit of a byte if that byte is large enough.
	fromA := ascii + (0x80-'A')*eachByte
	pastZ := ascii + (0x7f-'Z')*eachByte
	upper := fromA &^ pastZ &^ w
	return w | upper>>2&caseBits // the shift moves the top bit to the case bit
}
