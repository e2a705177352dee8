//go:build !purego

package simd

// The scan kernels do what scanPortable does. room is the length of hits.

//go:noescape
func bytesAVX512(filter *Prefilter, text *byte, from, to int, hits *Hit, room int) (next, n int)

//go:noescape
func bytesAVX2(filter *Prefilter, text *byte, from, to int, hits *Hit, room int) (next, n int)

//go:noescape
func pairsAVX512(filter *Prefilter, text *byte, from, to int, hits *Hit, room int) (next, n int)

//go:noescape
func pairsAVX2(filter *Prefilter, text *byte, from, to int, hits *Hit, room int) (next, n int)

//go:noescape
func anyOfAVX512(filter *Prefilter, text *byte, from, to int, hits *Hit, room int) (next, n int)

//go:noescape
func anyOfAVX2(filter *Prefilter, text *byte, from, to int, hits *Hit, room int) (next, n int)

//go:noescape
func teddyAVX512(filter *Prefilter, text *byte, from, to int, hits *Hit, room int) (next, n int)

//go:noescape
func teddyAVX2(filter *Prefilter, text *byte, from, to int, hits *Hit, room int) (next, n int)

//go:noescape
func lowTeddyAVX2(filter *Prefilter, text *byte, from, to int, hits *Hit, room int) (next, n int)

//go:noescape
func trigramsAVX2(filter *Prefilter, text *byte, from, to int, hits *Hit, room int) (next, n int)

//go:noescape
func gramsBMI(filter *Prefilter, text *byte, from, to int, hits *Hit, room int) (next, n int)

//go:noescape
func bloomAVX512(filter *Prefilter, text *byte, from, to int, hits *Hit, room int) (next, n int)

// The short kernels check the level and the page boundaries themselves, so that their
// callers are small enough to inline. At the level Portable they decline before they use
// any extension.

//go:noescape
func shortTeddyAVX2(filter *Prefilter, text string, level Level) int64

//go:noescape
func firstAVX2(text, pattern string, level Level) int64

//go:noescape
func lastAVX2(text, pattern string, level Level) int64

//go:noescape
func countAVX2(text, pattern string, level Level) int64

//go:noescape
func countByteAVX2(text string, c byte, level Level) int64

// The callers of the remaining kernels, in dispatch_amd64.go, say what they do.

//go:noescape
func stripAVX2(set, dst, src *byte, dropped *uint64, blocks int) (done, written int)

//go:noescape
func stripAVX512(set, dst, src *byte, dropped *uint64, blocks int) (done, written int)

//go:noescape
func asciiAVX2(text *byte, n int) int

//go:noescape
func remapAVX512(dst, src *byte, n int, pages *byte, k int)

//go:noescape
func shortAVX512(text, pattern string) int
