//go:build !purego

package verify

import (
	"unsafe"

	"github.com/strmatch/strmatch/internal/simd"
)

//go:generate go -C ../../../tools run ./asmgen -out ../internal/search/verify/kernels_amd64.s verify

// descend is in assembly for the sake of half the instructions. It is sound because near
// has been checked, an index is a byte, and a slot is less than the number of nodes.
func (t *Trie) descend(near span, b *Batch, live int) int {
	if simd.Active() == simd.Portable {
		return t.descendPortable(near, b, live)
	}
	return descendBMI(near.first, b, live, &t.masks[0], t.flip, t.caseBits, &t.pilots[0], len(t.pilots)-1, &t.nodes[0], len(t.nodes), tagMask)
}

//go:noescape
func descendBMI(near unsafe.Pointer, batch *Batch, n int, masks *uint64, flip int, caseBits uint64, pilots *byte, pilotMask int, nodes *node, slots int, tagMask uint64) int
