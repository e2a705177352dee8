//go:build purego || !(amd64 || arm64)

package lanes

// HasVectors reports whether the kernels use vector instructions.
func HasVectors() bool { return false }

func transpose(codes []byte, stride int, planes *chunkPlanes) {
	transposePortable(codes, stride, planes)
}

func match(planes []codePlanes, code byte, others, m *mask) { matchPortable(planes, code, others, m) }

func addSwaps(own []vector, above *mask, last *vector, m *mask) {
	addSwapsPortable(own, above, last, m)
}

func advance(rows []difference, masks []*mask, top, changes []change) {
	advancePortable(rows, masks, top, changes)
}

func count(c *counter, changes []change, negative *tileResult) { countPortable(c, changes, negative) }
