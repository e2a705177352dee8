//go:build !amd64 || purego

package sais

// Without kernels, these functions do none of the work, and leave it to their callers.

func haveKernels() bool { return false }

func induceLByKernels[S Symbol, I Index](_ []S, _, _ []I) (from int) { return 0 }

func induceSByKernels[S Symbol, I Index](_ []S, _, sa []I) (to int) { return len(sa) }

func rankSortByKernel([]uint64) (ok bool) { return false }

func compareByKernel[S Symbol](*[65]S) (less, equal uint64, ok bool) { return 0, 0, false }

func listByKernel[I Index](_ []I, _ positionSet, w int) (n, next int) { return 0, w }
