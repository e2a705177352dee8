package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// orXor is the VPTERNLOG table of a | (b ^ c), with a the destination.
const orXor = 0xf6

// broadcast fills a fresh vector with each of the prefilter's k keys.
func broadcast(filter reg.Register, k int, fresh func() reg.VecVirtual) []reg.VecVirtual {
	keys := make([]reg.VecVirtual, k)
	for i := range keys {
		keys[i] = fresh()
		VPBROADCASTB(Mem{Base: filter, Disp: filterKeys + i}, keys[i])
	}
	return keys
}

// bytes512 tests for one byte a probe. A position passes where its lane is
// zero: gathering differences takes one instruction a probe, on any vector port.
type bytes512 struct{ keys []reg.VecVirtual }

func (p *bytes512) setUp(filter reg.Register, k int) { p.keys = broadcast(filter, k, ZMM) }

func (*bytes512) unroll() int { return 4 }

func (p *bytes512) block(at []Mem) []reg.VecVirtual {
	differ := ZMM()
	VPXORQ(at[0], p.keys[0], differ)
	for i := 1; i < len(at); i++ {
		VPTERNLOGQ(U8(orXor), at[i], p.keys[i], differ)
	}
	return []reg.VecVirtual{differ}
}

func (*bytes512) anyPassed(blocks [][]reg.VecVirtual) {
	least := reduce(blocks, ZMM, VPMINUB)
	zeros := K()
	VPTESTNMB(least, least, zeros)
	KORTESTQ(zeros, zeros)
}

func (*bytes512) mask(block []reg.VecVirtual) reg.GPVirtual {
	zeros := K()
	mask := GP64()
	VPTESTNMB(block[0], block[0], zeros)
	KMOVQ(zeros, mask)
	return mask
}

// bytes256 tests for one byte a probe. A position passes where its lane is 0xff.
type bytes256 struct{ keys []reg.VecVirtual }

func (p *bytes256) setUp(filter reg.Register, k int) { p.keys = broadcast(filter, k, YMM) }

// unroll is as much as the registers allow. With few probes, the loop itself is a cost.
func (p *bytes256) unroll() int {
	if len(p.keys) <= 2 {
		return 4
	}
	return 2
}

func (p *bytes256) block(at []Mem) []reg.VecVirtual {
	halves := []reg.VecVirtual{YMM(), YMM()}
	for h, all := range halves {
		VPCMPEQB(at[0].Offset(32*h), p.keys[0], all)
		for i := 1; i < len(at); i++ {
			equal := YMM()
			VPCMPEQB(at[i].Offset(32*h), p.keys[i], equal)
			VPAND(equal, all, all)
		}
	}
	return halves
}

func (*bytes256) anyPassed(blocks [][]reg.VecVirtual) {
	some := union256(blocks)
	bits := GP32()
	VPMOVMSKB(some, bits)
	TESTL(bits, bits)
}

func (*bytes256) mask(block []reg.VecVirtual) reg.GPVirtual { return topBits(block[0], block[1]) }

// union256 returns the OR of all the vectors of the blocks.
func union256(blocks [][]reg.VecVirtual) reg.VecVirtual {
	return reduce(blocks, YMM, func(ops ...Op) { VPOR(ops[0], ops[1], ops[2]) })
}

// topBits gathers the top bit of each byte of two vectors.
func topBits(low, high reg.VecVirtual) reg.GPVirtual {
	mask, upper := GP64(), GP64()
	VPMOVMSKB(low, mask.As32())
	VPMOVMSKB(high, upper.As32())
	SHLQ(U8(32), upper)
	ORQ(upper, mask)
	return mask
}
