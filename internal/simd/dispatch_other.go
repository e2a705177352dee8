//go:build purego || !(amd64 || arm64)

package simd

// Levels returns the levels that can run here, fastest first.
func Levels() []Level { return []Level{Portable} }

func (g *Prefilter) scanBlocks(text []byte, from, to int, hits []Hit) (next, n int) {
	return g.scanPortable(text, from, to, hits)
}
