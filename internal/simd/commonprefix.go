package simd

import (
	"bytes"
	"encoding/binary"
	"math/bits"
)

// CommonPrefix returns the length of the longest common prefix of a and b.
func CommonPrefix(a, b []byte) int {
	// Past a long equal start, the runtime's vector comparison is worth its call.
	const long = 256
	n := min(len(a), len(b))
	a, b = a[:n], b[:n]
	i := 0
	for i+8 <= n {
		if differ := binary.LittleEndian.Uint64(a[i:i+8]) ^ binary.LittleEndian.Uint64(b[i:i+8]); differ != 0 {
			return i + bits.TrailingZeros64(differ)/8
		}
		if i += 8; i == long {
			for i+long <= n && bytes.Equal(a[i:i+long], b[i:i+long]) {
				i += long
			}
		}
	}
	for i < n && a[i] == b[i] {
		i++
	}
	return i
}
