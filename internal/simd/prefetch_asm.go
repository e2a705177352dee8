//go:build !purego && (amd64 || arm64)

package simd

import "unsafe"

const canPrefetch = true

// The kernels prefetch base + scale·max(i^flip, 0) for n > 0 indexes.

//go:noescape
func prefetch32(base, indexes unsafe.Pointer, n, flip, scale int)

//go:noescape
func prefetch64(base, indexes unsafe.Pointer, n, flip, scale int)

//go:noescape
func prefetchOne(p unsafe.Pointer)
