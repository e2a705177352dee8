package indexfile

import (
	"encoding/binary"
	"math"
	"math/bits"

	"github.com/strmatch/strmatch/internal/index/offsets"
	"github.com/strmatch/strmatch/internal/index/sais"
	"github.com/strmatch/strmatch/internal/view"
)

// An ownership says whether the bytes of a section may be overwritten.
type ownership int

const (
	borrowed ownership = iota // the bytes are the caller's, and may be read-only
	owned                     // the bytes were allocated for this array
)

// entryWidth returns the bytes that an entry of order takes in a file.
func entryWidth(order *offsets.Array) int {
	if order.Wide != nil {
		return wideWidth
	}
	return narrowWidth
}

// decodeArray returns the array that a section holds. Where the machine allows, the array
// shares the section's memory.
func decodeArray(section []byte, width int, owner ownership) offsets.Array {
	if width == narrowWidth {
		return offsets.Array{Narrow: decode[int32](section, width, owner)}
	}
	return offsets.Array{Wide: decode[int](section, width, owner)}
}

func decode[I sais.Index](section []byte, width int, owner ownership) []I {
	entries, aligned := view.Integers[I](section)
	canShare := aligned && 8*width <= bits.UintSize
	isLittleEndian := binary.NativeEndian.Uint16([]byte{1, 0}) == 1
	if canShare && isLittleEndian {
		return entries
	}
	// A big-endian machine swaps the bytes in place, if it owns them.
	if !canShare || owner == borrowed {
		entries = make([]I, len(section)/width)
	}
	for i := range entries {
		if width == narrowWidth {
			entries[i] = I(littleEndian.Uint32(section[narrowWidth*i:]))
		} else {
			// Clamp an entry that is too large for an int. Truncated, it might look valid.
			entries[i] = I(min(littleEndian.Uint64(section[wideWidth*i:]), math.MaxInt))
		}
	}
	return entries
}
