//go:build (amd64 || arm64) && !purego

package lanes

import "github.com/strmatch/strmatch/internal/simd"

// Each function here does what its portable twin does. Assembly checks no bounds, so the
// function first indexes the last element that the kernel will touch. A call covers at most
// one tile, which is short enough not to delay the scheduler.

// HasVectors reports whether the kernels use vector instructions. Those are NEON on arm64, and
// AVX2 on amd64, even if the CPU has AVX-512.
func HasVectors() bool { return simd.Active() != simd.Portable }

func transpose(codes []byte, stride int, planes *chunkPlanes) {
	if !HasVectors() {
		transposePortable(codes, stride, planes)
		return
	}
	_ = codes[(Count-1)*stride+chunkSteps-1]
	transposeVectors(&codes[0], stride, &planes[0][0])
}

func match(planes []codePlanes, code byte, others, m *mask) {
	if !HasVectors() {
		matchPortable(planes, code, others, m)
		return
	}
	_ = m[len(planes)-1]
	matchVectors(&planes[0][0], uint64(code), &others[0], &m[0], len(planes))
}

func addSwaps(own []vector, above *mask, last *vector, m *mask) {
	if !HasVectors() {
		addSwapsPortable(own, above, last, m)
		return
	}
	_ = m[len(own)-1]
	addSwapsVectors(&own[0], &above[0], last, &m[0], len(own))
}

func advance(rows []difference, masks []*mask, top, changes []change) {
	if !HasVectors() {
		advancePortable(rows, masks, top, changes)
		return
	}
	lastStep := len(changes) - 1
	_ = masks[len(rows)-1][lastStep]
	_ = rows[rowsAtOnce-1]
	_ = top[lastStep]
	advanceVectors(&rows[0], &masks[0], len(rows), &top[0], &changes[0], len(changes))
}

func count(c *counter, changes []change, negative *tileResult) {
	if !HasVectors() {
		countPortable(c, changes, negative)
		return
	}
	chunks := len(changes) / chunkSteps
	_ = negative[chunks-1]
	countVectors(&c.bits[0], &changes[0], &negative[0], chunks)
}

//go:noescape
func transposeVectors(codes *byte, stride int, planes *vector)

//go:noescape
func matchVectors(planes *vector, code uint64, others, mask *vector, steps int)

//go:noescape
func addSwapsVectors(own, above, last, mask *vector, steps int)

//go:noescape
func advanceVectors(rows *difference, masks **mask, rowCount int, top, bottom *change, steps int)

//go:noescape
func countVectors(counter *vector, changes *change, found *vector, chunks int)
