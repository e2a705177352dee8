//go:build purego || !(amd64 || arm64)

package simd

func bestLevel() Level { return Portable }

func (f *Prefilter) scanBlocks(text []byte, from, to int, hits []Hit) (next, n int) {
	return f.scanPortable(text, from, to, hits)
}

func (b *Bytes) scanBlocks(text []byte, from, to int, hits []Hit) (next, n int) {
	return b.scanPortable(text, from, to, hits)
}
