//go:build purego || !amd64

package lanes

func kernel(bool) (run sweep, lanes int) { return sweepPortable, portableLanes }
