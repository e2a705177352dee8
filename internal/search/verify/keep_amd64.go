//go:build !purego

package verify

//go:generate go -C ../../../tools run ./asmgen -out ../internal/search/verify/keep_amd64.s verify

// hasKeepKernel says whether keepKernel may be called. A batch calls keep twice for each level
// of the trie, and the kernel takes eight cells in one step.
const hasKeepKernel = true

// keepKernel is keepPortable for whole vectors, with AVX2. It is sound because keep has checked
// that a list has room for a vector past n cells, and it writes no further than it has read.
func keepKernel(kept, cells, owners *cellList, n int, bits cell) int {
	return keepAVX2((*uint32)(&kept[0]), (*uint32)(&cells[0]), (*uint32)(&owners[0]), n, uint32(bits))
}

//go:noescape
func keepAVX2(kept, cells, owners *uint32, n int, flags uint32) int
