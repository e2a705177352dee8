//go:build !purego

package lanes

import "github.com/strmatch/strmatch/internal/simd"

//go:generate go -C ../../../tools run ./asmgen -out ../approx/internal/lanes/kernels_amd64.s lanes

var kernels = [...]struct {
	narrow, wide sweep
	wideLanes    int
}{
	simd.AVX2:   {wrap(narrowAVX2), wrap(wideAVX2), 12},
	simd.AVX512: {wrap(narrowAVX512), wrap(wideAVX512), 24},
}

// kernel returns the best sweep with lanes of 32 bits, or of 64 if wide, and how many it has.
func kernel(wide bool) (run sweep, lanes int) {
	switch k := &kernels[simd.Active()]; {
	case k.wide == nil:
		return sweepPortable, portableLanes
	case wide:
		return k.wide, k.wideLanes
	default:
		return k.narrow, 2 * k.wideLanes
	}
}

// wrap is sound because Sweep has sliced codes to the end of the last lane, and the
// table has an entry for every byte.
func wrap(kernel func(codes *byte, stride int, table *uint64, plus uint64, score int, flags *uint64, chunks int)) sweep {
	return func(p *Probe, codes []byte, stride int, flags []uint64) {
		kernel(&codes[0], stride, &p.table[0], p.rows(), p.letters-p.k-1, &flags[0], len(flags))
	}
}

//go:noescape
func narrowAVX2(codes *byte, stride int, table *uint64, plus uint64, score int, flags *uint64, chunks int)

//go:noescape
func wideAVX2(codes *byte, stride int, table *uint64, plus uint64, score int, flags *uint64, chunks int)

//go:noescape
func narrowAVX512(codes *byte, stride int, table *uint64, plus uint64, score int, flags *uint64, chunks int)

//go:noescape
func wideAVX512(codes *byte, stride int, table *uint64, plus uint64, score int, flags *uint64, chunks int)
