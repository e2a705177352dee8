package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// remapAVX512 decides each byte from its neighbours, so that blocks are
// independent: a lead byte by the byte after it, a continuation by the one before.
func remapAVX512() {
	// The layout of a remapPage in internal/simd.
	const (
		secondTable   = 64
		leadByte      = 128
		remapPageSize = 129
	)
	TEXT("remapAVX512", NOSPLIT, "func(dst, src *byte, n int, pages *byte, k int)")
	dst := load("dst")
	src := load("src")
	n := load("n")
	firstLead := ZMM()
	scalar := GP32()
	MOVL(U32(0xc0), scalar)
	VPBROADCASTB(scalar, firstLead)

	Label("block")
	before, here, after, out := ZMM(), ZMM(), ZMM(), ZMM()
	VMOVDQU64(Mem{Base: src, Disp: -1}, before)
	VMOVDQU64(Mem{Base: src}, here)
	VMOVDQU64(Mem{Base: src, Disp: 1}, after)
	VMOVDQA64(here, out)
	// As signed bytes, the continuations are those less than 0xc0.
	continues, continued := K(), K()
	VPCMPGTB(here, firstLead, continues)
	VPCMPGTB(after, firstLead, continued)
	page := load("pages")
	k := load("k")

	Label("page")
	lead := ZMM()
	isFirst := K()
	isSecond := K()
	VPBROADCASTB(Mem{Base: page, Disp: leadByte}, lead)
	VPCMPEQB(here, lead, continued, isFirst)
	VPCMPEQB(before, lead, continues, isSecond)
	VPERMB(Mem{Base: page}, after, isFirst, out)
	VPERMB(Mem{Base: page, Disp: secondTable}, here, isSecond, out)
	ADDQ(U32(remapPageSize), page)
	DECQ(k)
	JG(LabelRef("page"))

	VMOVDQU64(out, Mem{Base: dst})
	ADDQ(U8(blockSize), src)
	ADDQ(U8(blockSize), dst)
	SUBQ(U8(blockSize), n)
	JG(LabelRef("block"))
	VZEROUPPER()
	RET()
}
