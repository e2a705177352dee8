package simd

import (
	"math"
	"math/bits"
)

// An ASCIISet is a set of ASCII bytes, laid out for a shuffle instruction: c is a member
// if bit c/16 of byte c%16 is set.
type ASCIISet [16]uint8

// Add adds c, which must be less than 128.
func (s *ASCIISet) Add(c byte) { s[c%16] |= 1 << (c / 16) }

// Has reports whether c, which may be any byte, is a member.
func (s *ASCIISet) Has(c byte) bool { return s[c%16]>>(c/16)&1 != 0 }

// StripSlack is how much longer than src the dst of Strip must be.
const StripSlack = 2 * BlockSize

// Strip copies src to dst, leaving out the members of s. It sets bit i%64 of
// dropped[i/64] if it left out src[i], and clears that bit otherwise.
//
// It stops before the first whole block that has only members, so that the caller can
// deal with long runs. It returns how many bytes it read and wrote. src must not be
// empty, and should have at most some tens of kilobytes, since a kernel takes it whole.
func (s *ASCIISet) Strip(dst, src []byte, dropped []uint64) (read, written int) {
	blocks := (len(src) + BlockSize - 1) / BlockSize
	_ = dst[len(src)+StripSlack-1]
	_ = dropped[blocks-1]

	// A kernel may read up to one block past those that it strips.
	safe := blocks
	if !canOverread(src, 0, BlockSize*(blocks+1)) {
		safe = (len(src) - BlockSize) / BlockSize
	}
	done := 0
	if hasStripKernel && active != Portable && safe > 0 {
		done, written = s.stripBlocks(dst, src, dropped[:safe])
	}
	if excess := BlockSize*done - len(src); excess > 0 {
		// The last block ran past src. Take back what the kernel did there.
		last := &dropped[blocks-1]
		excessDropped := bits.OnesCount64(*last >> (BlockSize - excess))
		*last &= math.MaxUint64 >> excess
		return len(src), written - (excess - excessDropped)
	}

	for read = BlockSize * done; read < len(src); {
		block := src[read:min(read+BlockSize, len(src))]
		var mask uint64
		for i, c := range block {
			// Write every byte and keep only some: a branch here would be unpredictable.
			drop := uint64(s[c%16]) >> (c / 16) & 1
			dst[written] = c
			written += int(1 - drop)
			mask |= drop << (i & 63)
		}
		dropped[read/BlockSize] = mask
		if mask == math.MaxUint64 {
			break
		}
		read += len(block)
	}
	return read, written
}
