package simd

import (
	"math"
	"math/bits"
)

// An ASCIISet has bit c/16 of byte c%16 set for each member c.
type ASCIISet [16]uint8

// Add adds a byte under 128.
func (s *ASCIISet) Add(c byte) { s[c%16] |= 1 << (c / 16) }

// Has reports whether c, which may be any byte, is a member.
func (s *ASCIISet) Has(c byte) bool { return s[c%16]>>(c/16)&1 != 0 }

// StripSlack is how much longer than src the dst of Squeeze must be.
const StripSlack = 2 * BlockSize

// Strip copies src to dst without the members of s, and sets a bit of dropped for each
// of them. It stops at any whole block of members, and returns how many bytes it has read
// and written. src must have from one byte to some tens of kilobytes.
func (s *ASCIISet) Strip(dst, src []byte, dropped []uint64) (read, written int) {
	const overRead = BlockSize
	blocks := (len(src) + BlockSize - 1) / BlockSize
	_, _ = dst[len(src)+StripSlack-1], dropped[blocks-1]
	quick := blocks
	if !canOverread(src, 0, BlockSize*blocks+overRead) {
		quick = (len(src) - overRead) / BlockSize
	}
	done := 0
	if canSqueeze && active != Portable && quick > 0 {
		done, written = s.squeezeBlocks(dst, src, dropped[:quick])
	}
	if past := BlockSize*done - len(src); past > 0 {
		last := &dropped[blocks-1]
		written -= past - bits.OnesCount64(*last>>(BlockSize-past))
		*last &= math.MaxUint64 >> past
		return len(src), written
	}
	for read = BlockSize * done; read < len(src); read = min(read+BlockSize, len(src)) {
		var mask uint64
		for i, c := range src[read:min(read+BlockSize, len(src))] {
			drop := uint64(s[c%16]) >> (c / 16) & 1
			dst[written], mask = c, mask|drop<<(i&63)
			written += int(1 - drop)
		}
		if dropped[read/BlockSize] = mask; mask == math.MaxUint64 {
			break
		}
	}
	return read, written
}
