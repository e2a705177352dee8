package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// pairProbes repeats the constant of internal/simd.
const pairProbes = 4

// pairKeys holds what the 16-bit lanes under each probe must equal, for the
// even positions and for the odd ones. A key in memory is the probed byte
// between its two neighbours.
type pairKeys [2][]reg.VecVirtual

func loadPairKeys(filter reg.Register, k int, fresh func() reg.VecVirtual) (p pairKeys) {
	for i := range k {
		for parity := range p {
			key := fresh()
			probed := filterKeys + pairProbes + 3*i + 1
			VPBROADCASTW(Mem{Base: filter, Disp: probed - parity}, key)
			p[parity] = append(p[parity], key)
		}
	}
	return p
}

// pairs512 tests two bytes with each load. A block is the differences at the
// even positions and those at the odd ones.
type pairs512 struct{ keys pairKeys }

func (p *pairs512) setUp(filter reg.Register, k int) { p.keys = loadPairKeys(filter, k, ZMM) }

func (*pairs512) unroll() int { return 4 }

func (p *pairs512) block(at []Mem) []reg.VecVirtual {
	differ := []reg.VecVirtual{ZMM(), ZMM()}
	for i, address := range at {
		loaded := ZMM()
		VMOVDQU64(address, loaded)
		for parity, d := range differ {
			if i == 0 {
				VPXORQ(loaded, p.keys[parity][i], d)
			} else {
				VPTERNLOGQ(U8(orXor), loaded, p.keys[parity][i], d)
			}
		}
	}
	return differ
}

func (*pairs512) anyPassed(blocks [][]reg.VecVirtual) {
	least := reduce(blocks, ZMM, VPMINUW)
	zeros := K()
	VPTESTNMW(least, least, zeros)
	KORTESTD(zeros, zeros)
}

func (*pairs512) mask(block []reg.VecVirtual) reg.GPVirtual {
	// Widen each parity's results to 16-bit lanes. Then take the low byte of each lane
	// from the even results, and the high byte from the odd ones.
	lanes := []reg.VecVirtual{ZMM(), ZMM()}
	for parity, differ := range block {
		zeros := K()
		VPTESTNMW(differ, differ, zeros)
		VPMOVM2W(zeros, lanes[parity])
	}
	VPSRLW(U8(8), lanes[0], lanes[0])
	VPSLLW(U8(8), lanes[1], lanes[1])
	VPORQ(lanes[1], lanes[0], lanes[0])
	passed := K()
	mask := GP64()
	VPMOVB2M(lanes[0], passed)
	KMOVQ(passed, mask)
	return mask
}

// pairs256 tests two bytes with each load. A block is two halves, each as the
// passes at the even positions and those at the odd ones.
type pairs256 struct {
	bytes256
	keys pairKeys
}

func (p *pairs256) setUp(filter reg.Register, k int) { p.keys = loadPairKeys(filter, k, YMM) }

func (*pairs256) unroll() int { return 1 }

func (p *pairs256) block(at []Mem) (block []reg.VecVirtual) {
	for half := range 2 {
		all := []reg.VecVirtual{YMM(), YMM()}
		for i, address := range at {
			loaded := YMM()
			VMOVDQU(address.Offset(32*half), loaded)
			for parity, passed := range all {
				if i == 0 {
					VPCMPEQW(loaded, p.keys[parity][i], passed)
					continue
				}
				equal := YMM()
				VPCMPEQW(loaded, p.keys[parity][i], equal)
				VPAND(equal, passed, passed)
			}
		}
		block = append(block, all...)
	}
	return block
}

func (*pairs256) mask(block []reg.VecVirtual) reg.GPVirtual {
	for half := range 2 {
		even := block[2*half]
		odd := block[2*half+1]
		VPSRLW(U8(8), even, even)
		VPSLLW(U8(8), odd, odd)
		VPOR(odd, even, even)
	}
	return topBits(block[0], block[2])
}
