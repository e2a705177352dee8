//go:build purego || !amd64

package sais

// induceMost has no kernel here, and leaves the whole pass to its caller.
func induceMost[S Symbol, I Index](_ []S, _, _ []I, _ bool, _ I) (done int) { return 0 }
