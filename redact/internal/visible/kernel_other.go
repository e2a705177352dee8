//go:build purego || !amd64

package visible

// hasKernel keeps loadByKernel from being called.
const hasKernel = false

func (c *Copy) loadByKernel([]byte) {}
