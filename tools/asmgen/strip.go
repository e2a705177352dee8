package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// asciiAVX2 tests two blocks a step.
func asciiAVX2() {
	TEXT("asciiAVX2", NOSPLIT, "func(text *byte, n int) int")
	text, n, pos, all, high := load("text"), load("n"), GP64(), YMM(), GP32()
	XORL(pos.As32(), pos.As32())
	Label("step")
	at := Mem{Base: text, Index: pos, Scale: 1}
	PREFETCHT0(at.Offset(prefetched))
	PREFETCHT0(at.Offset(prefetched + blockSize))
	VMOVDQU(at, all)
	for i := 1; i < 4; i++ {
		VPOR(at.Offset(32*i), all, all)
	}
	VPMOVMSKB(all, high)
	TESTL(high, high)
	JNZ(LabelRef("done"))
	ADDQ(U32(2*blockSize), pos)
	CMPQ(pos, n)
	JL(LabelRef("step"))
	Label("done")
	finish(pos)
}

const stripSignature = "func(set, dst, src *byte, dropped *uint64, blocks int) (done, written int)"

// An asciiSet is the two tables that test for membership, and a mask of low halves.
type asciiSet struct{ rows, bits, nibble reg.VecVirtual }

// members leaves a bit in each lane whose byte is in the set. A shuffle gives 0 for
// a byte that is not ASCII.
func (s asciiSet) members(bytes, row, bit reg.VecVirtual, and func(a, b, to Op)) {
	VPSHUFB(bytes, s.rows, row)
	VPSRLW(U8(4), bytes, bit)
	and(s.nibble, bit, bit)
	VPSHUFB(bit, s.bits, bit)
	and(bit, row, row)
}

func stripAVX512() {
	TEXT("stripAVX512", NOSPLIT, stripSignature)
	dst, src, dropped, blocks := load("dst"), load("src"), load("dropped"), load("blocks")
	set, scalar := asciiSet{ZMM(), ZMM(), ZMM()}, GP64()
	VBROADCASTI32X4(Mem{Base: load("set")}, set.rows)
	MOVQ(U64(0x8040201008040201), scalar)
	VPBROADCASTQ(scalar, set.bits)
	MOVQ(U64(0x0f0f0f0f0f0f0f0f), scalar)
	VPBROADCASTQ(scalar, set.nibble)

	Label("block")
	bytes, member, kept, mask, count := ZMM(), ZMM(), K(), GP64(), GP64()
	VMOVDQU64(Mem{Base: src}, bytes)
	set.members(bytes, member, ZMM(), func(a, b, to Op) { VPANDQ(a, b, to) })
	VPTESTNMB(member, member, kept)
	VPCOMPRESSB(bytes, kept, bytes)
	VMOVDQU64(bytes, Mem{Base: dst})
	KMOVQ(kept, mask)
	POPCNTQ(mask, count)
	JZ(LabelRef("done"))
	ADDQ(count, dst)
	NOTQ(mask)
	nextStripBlock(mask, src, dropped, blocks)
	endStrip(dst, blocks)
}

func nextStripBlock(mask, src, dropped, blocks reg.Register) {
	MOVQ(mask, Mem{Base: dropped})
	ADDQ(U8(8), dropped)
	ADDQ(U8(blockSize), src)
	DECQ(blocks)
	JG(LabelRef("block"))
}

func endStrip(dst, left reg.Register) {
	Label("done")
	done := load("blocks")
	SUBQ(left, done)
	SUBQ(argument("dst"), dst)
	Store(done, Return("done"))
	Store(dst, Return("written"))
	VZEROUPPER()
	RET()
}

// stripAVX2 packs eight bytes at a time, by a table of shuffles. Where a block
// has at most one run to drop, as in wrapped lines, a blend will do.
func stripAVX2() {
	packings := GLOBL("packings", RODATA|NOPTR)
	for kept := range 256 {
		var shuffle uint64
		for i := 7; i >= 0; i-- {
			if kept>>i&1 == 1 {
				shuffle = shuffle<<8 | uint64(i)
			}
		}
		DATA(8*kept, U64(shuffle))
	}
	// A block of zeros and one of ones follow, to load a mask from.
	const ones = 8*256 + blockSize
	for i := range 16 {
		DATA(8*256+8*i, U64(-uint64(i/8)))
	}

	TEXT("stripAVX2", NOSPLIT, stripSignature)
	dst, src, dropped, blocks, table := load("dst"), load("src"), load("dropped"), load("blocks"), GP64()
	LEAQ(packings, table)
	set, scalar := asciiSet{YMM(), YMM(), filled(0x0f0f0f0f)}, GP64()
	VBROADCASTI128(Mem{Base: load("set")}, set.rows)
	MOVQ(U64(0x8040201008040201), scalar)
	VMOVQ(scalar, set.bits.AsX())
	VPBROADCASTQ(set.bits.AsX(), set.bits)
	zero := YMM()
	VPXOR(zero, zero, zero)

	Label("block")
	halves, members := []reg.VecVirtual{YMM(), YMM()}, []reg.VecVirtual{YMM(), YMM()}
	for half, bytes := range halves {
		VMOVDQU(Mem{Base: src, Disp: 32 * half}, bytes)
		set.members(bytes, members[half], YMM(), VPAND)
		VPCMPEQB(zero, members[half], members[half])
	}
	kept, mask, first, count := topBits(members[0], members[1]), GP64(), GP64(), GP64()
	TESTQ(kept, kept)
	JZ(LabelRef("done"))
	MOVQ(kept, mask)
	NOTQ(mask)
	BLSIQ(mask, first) // adding its keepLowBits bit to a mask clears its first run
	ADDQ(mask, first)
	TESTQ(mask, first)
	JNZ(LabelRef("dense"))
	TZCNTQ(mask, first)
	POPCNTQ(mask, count)
	NEGQ(first)
	for half, bytes := range halves {
		past := YMM()
		VMOVDQU(Mem{Base: table, Index: first, Scale: 1, Disp: ones + 32*half}, past)
		VPBLENDVB(past, Mem{Base: src, Index: count, Scale: 1, Disp: 32 * half}, bytes, bytes)
		VMOVDQU(bytes, Mem{Base: dst, Disp: 32 * half})
	}
	POPCNTQ(kept, kept)
	ADDQ(kept, dst)
	nextStripBlock(mask, src, dropped, blocks)
	JMP(LabelRef("done"))

	Label("dense")
	for at := 0; at < blockSize; at += 8 {
		eight, bytes := GP64(), XMM()
		MOVBLZX(kept.As8(), eight.As32())
		SHRQ(U8(8), kept)
		VMOVQ(Mem{Base: src, Disp: at}, bytes)
		VPSHUFB(Mem{Base: table, Index: eight, Scale: 8}, bytes, bytes)
		VMOVQ(bytes, Mem{Base: dst})
		POPCNTL(eight.As32(), eight.As32())
		ADDQ(eight, dst)
	}
	nextStripBlock(mask, src, dropped, blocks)
	endStrip(dst, blocks)
}
