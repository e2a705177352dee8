//go:build !purego

package visible

//go:generate go -C ../../../tools run ./asmgen -out ../redact/internal/visible/kernels_amd64.s visible

// hasKernel says whether loadByKernel may be called. It makes a Writer 9 times as fast on long
// writes.
const hasKernel = true

// loadByKernel is loadPortable with AVX2, for a text of at least one step. It is sound because the
// kernel reads only the text, and Load has made room for the copy, its slack and its masks.
func (c *Copy) loadByKernel(text []byte) {
	written, recent, escs := visibleAVX2(&c.buffer[0], &text[0], len(text), &c.kept[0])
	c.Bytes = c.buffer[:written]
	c.recent = recent
	c.HasEsc = escs != 0
}

//go:noescape
func visibleAVX2(dst, text *byte, length int, kept *uint32) (written int, recent, escs uint32)
