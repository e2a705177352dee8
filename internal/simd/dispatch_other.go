//go:build purego || !(amd64 || arm64)

package simd

// Levels returns the levels that can run here, fastest first.
func Levels() []Level { return []Level{Portable} }

func (f *Filter) scanBlocks(text []byte, from, to int, hits []Hit) (next, n int) {
	return f.scanPortable(text, from, to, hits)
}

func (t *Teddy) scanBlocks(text []byte, from, to int, hits []Hit) (next, n int) {
	return t.scanPortable(text, from, to, hits)
}

func (t *Teddy) mask(text []byte, from, to int) uint64 { return t.maskByBlock(text, from, to) }
