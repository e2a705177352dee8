//go:build purego || !amd64

package simd

func (g *Grams) lookUp(text []byte, masks []uint64) { g.lookUpPortable(text, masks) }

func (s *Sieve) sift(step Step, text *[SiftText]byte, live, picked []Candidate) (goOn, out int) {
	return s.siftPortable(step, text, live, picked)
}

func (*Remap) copyBlocks(_, _ []byte) bool { return false }

func (b *Bloom) lookUp(text []byte, masks []uint64) { b.lookUpPortable(text, masks) }

func positions(masks []uint64, list []Candidate) int { return positionsPortable(masks, list) }
