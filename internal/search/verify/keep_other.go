//go:build purego || !amd64

package verify

// hasKeepKernel keeps keepKernel from being called.
const hasKeepKernel = false

func keepKernel(_, _, _ *cellList, _ int, _ cell) int { return 0 }
