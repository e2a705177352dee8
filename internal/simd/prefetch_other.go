//go:build purego || !(amd64 || arm64)

package simd

import "unsafe"

// canPrefetch keeps prefetch32 and prefetch64 from being called.
const canPrefetch = false

func prefetch32(_, _ unsafe.Pointer, _, _, _ int) {}
func prefetch64(_, _ unsafe.Pointer, _, _, _ int) {}

func prefetchOne(unsafe.Pointer) {}
