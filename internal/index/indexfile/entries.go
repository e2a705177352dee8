package indexfile

import (
	"encoding/binary"
	"math"
	"math/bits"

	"github.com/strmatch/strmatch/internal/index/offsets"
	"github.com/strmatch/strmatch/internal/index/sais"
	"github.com/strmatch/strmatch/internal/view"
)

// entries returns the array that a section holds, in the section's own memory if it can.
// It changes the section only if that is owned.
func entries(section []byte, width int, owned bool) offsets.Array {
	if width == 4 {
		return offsets.Array{Narrow: decode[int32](section, width, owned)}
	}
	return offsets.Array{Wide: decode[int](section, width, owned)}
}

func decode[I sais.Index](section []byte, width int, owned bool) []I {
	all, fits := view.Integers[I](section)
	fits = fits && 8*width <= bits.UintSize
	if fits && binary.NativeEndian.Uint16([]byte{1, 0}) == 1 {
		return all
	}
	if !fits || !owned {
		all = make([]I, len(section)/width)
	}
	for i := range all {
		if width == 4 {
			all[i] = I(littleEndian.Uint32(section[4*i:]))
		} else {
			all[i] = I(min(littleEndian.Uint64(section[8*i:]), math.MaxInt)) // cut short, it might look right
		}
	}
	return all
}
