//go:build !purego

package simd

// These do as scanPortable does.

//go:noescape
func lettersAVX512(gate *Prefilter, text *byte, from, to int, hits *Hit, room int) (next, n int)

//go:noescape
func lettersAVX2(gate *Prefilter, text *byte, from, to int, hits *Hit, room int) (next, n int)

//go:noescape
func pairsAVX512(gate *Prefilter, text *byte, from, to int, hits *Hit, room int) (next, n int)

//go:noescape
func pairsAVX2(gate *Prefilter, text *byte, from, to int, hits *Hit, room int) (next, n int)

//go:noescape
func teddyAVX512(gate *Prefilter, text *byte, from, to int, hits *Hit, room int) (next, n int)

//go:noescape
func teddyAVX2(gate *Prefilter, text *byte, from, to int, hits *Hit, room int) (next, n int)

//go:noescape
func lowTeddyAVX2(gate *Prefilter, text *byte, from, to int, hits *Hit, room int) (next, n int)

//go:noescape
func trigramsAVX2(gate *Prefilter, text *byte, from, to int, hits *Hit, room int) (next, n int)

//go:noescape
func trigramsPEXT(gate *Prefilter, text *byte, from, to int, hits *Hit, room int) (next, n int)

//go:noescape
func gramsBMI(gate *Prefilter, text *byte, from, to int, hits *Hit, room int) (next, n int)

//go:noescape
func bloomAVX512(gate *Prefilter, text *byte, from, to int, hits *Hit, room int) (next, n int)

// These decline at the level Portable, before they use any extension.

//go:noescape
func glanceAVX2(gate *Prefilter, text string, level Level) int64

//go:noescape
func firstAVX2(text, pattern string, level Level) int64

//go:noescape
func lastAVX2(text, pattern string, level Level) int64

//go:noescape
func countAVX2(text, pattern string, level Level) int64

//go:noescape
func countByteAVX2(text string, c byte, level Level) int64

//go:noescape
func squeezeAVX2(set, dst, src *byte, dropped *uint64, blocks int) (done, written int)

//go:noescape
func squeezeAVX512(set, dst, src *byte, dropped *uint64, blocks int) (done, written int)

//go:noescape
func asciiAVX2(text *byte, n int) int

//go:noescape
func remapAVX512(dst, src *byte, n int, pages *byte, k int)

//go:noescape
func shortAVX512(text, pattern string) int

// signature returns EAX of CPUID's first leaf, which every amd64 CPU has.
func signature() uint32
