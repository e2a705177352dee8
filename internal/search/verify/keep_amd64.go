//go:build !purego

package verify

//go:generate go -C ../../../tools run ./asmgen -out ../internal/search/verify/keep_amd64.s verify

// hasKeepKernel says whether keepKernel may be called. It makes a search of English for
// 100,000 words 1.3 times as fast.
const hasKeepKernel = true

// keepKernel is keepPortable for whole vectors, with AVX2. It is sound because keep has checked
// that a list has room for a vector past n cells, and it writes no further than it has read.
func keepKernel(kept, cells, owners *cellList, n int, bits cell) int {
	return keepAVX2((*uint32)(&kept[0]), (*uint32)(&cells[0]), (*uint32)(&owners[0]), n, uint32(bits))
}

//go:noescape
func keepAVX2(kept, cells, owners *uint32, n int, flags uint32) int
