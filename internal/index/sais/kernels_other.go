//go:build !amd64 || purego

package sais

func induceMostL[S Symbol, I Index](_ []S, _, _ []I) (next int) { return 0 }

func induceMostS[S Symbol, I Index](_ []S, _, sa []I) (left int) { return len(sa) }

func sortFewFast([]uint64) (ok bool) { return false }

func compareFast[S Symbol](*[65]S) (less, equal uint64, ok bool) { return 0, 0, false }

func listMost[I Index](_ []I, _ marks, w int) (n, next int) { return 0, w }
