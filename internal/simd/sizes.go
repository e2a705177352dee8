package simd

import "unsafe"

// The bytes of memory in each of these types. Sound: they are constants.
const (
	TeddySize = int(unsafe.Sizeof(Teddy{}))
	BloomSize = int(unsafe.Sizeof(Bloom{}))
	RemapSize = int(unsafe.Sizeof(Remap{}))
)
