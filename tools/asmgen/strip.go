package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const stripSignature = "func(set, dst, src *byte, dropped *uint64, blocks int) (done, written int)"

// An asciiSet is a simd.ASCIISet in registers.
type asciiSet struct {
	rows   reg.VecVirtual // the set itself, indexed by a low nibble
	bits   reg.VecVirtual // the bit of a row, indexed by a high nibble
	nibble reg.VecVirtual // 0x0f in every lane
}

// members makes a lane of row nonzero if its byte is in the set. It overwrites bit. A byte
// that is not ASCII needs no test, because a shuffle gives 0 for it.
func (s asciiSet) members(bytes, row, bit reg.VecVirtual, and func(a, b, to Op)) {
	VPSHUFB(bytes, s.rows, row)
	VPSRLW(U8(4), bytes, bit)
	and(s.nibble, bit, bit)
	VPSHUFB(bit, s.bits, bit)
	and(bit, row, row)
}

// stripAVX512 packs the bytes that it keeps with one instruction.
func stripAVX512() {
	TEXT("stripAVX512", NOSPLIT, stripSignature)
	dst := load("dst")
	src := load("src")
	dropped := load("dropped")
	blocks := load("blocks")
	set := asciiSet{ZMM(), ZMM(), ZMM()}
	scalar := GP64()
	VBROADCASTI32X4(Mem{Base: load("set")}, set.rows)
	MOVQ(U64(0x8040201008040201), scalar)
	VPBROADCASTQ(scalar, set.bits)
	MOVQ(U64(0x0f0f0f0f0f0f0f0f), scalar)
	VPBROADCASTQ(scalar, set.nibble)

	Label("block")
	bytes := ZMM()
	member := ZMM()
	kept := K()
	mask := GP64()
	count := GP64()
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

// nextStripBlock stores a block's mask of dropped bytes, and loops if any blocks are left.
func nextStripBlock(mask, src, dropped, blocks reg.Register) {
	MOVQ(mask, Mem{Base: dropped})
	ADDQ(U8(8), dropped)
	ADDQ(U8(blockSize), src)
	DECQ(blocks)
	JG(LabelRef("block"))
}

// endStrip emits the label "done", and returns from the kernel.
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

// onesOffset is the offset of the block of ones in the table of packings.
const onesOffset = 8*256 + blockSize

// packingTable emits a shuffle for each mask of eight bytes, which moves the bytes to keep
// to the front. A block of zeros and a block of ones follow, to load a blend's mask from.
func packingTable() Mem {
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
	for i := range 16 {
		DATA(8*256+8*i, U64(-uint64(i/8)))
	}
	return packings
}

// stripAVX2 packs eight bytes at a time, by a table of shuffles. If a block has at most
// one run of bytes to drop, as in wrapped lines, it blends the block with a shifted copy.
func stripAVX2() {
	packings := packingTable()
	TEXT("stripAVX2", NOSPLIT, stripSignature)
	dst := load("dst")
	src := load("src")
	dropped := load("dropped")
	blocks := load("blocks")
	table := GP64()
	LEAQ(packings, table)
	set := asciiSet{YMM(), YMM(), filled(0x0f0f0f0f)}
	scalar := GP64()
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
	kept := topBits(members[0], members[1])
	mask := GP64()
	first := GP64()
	count := GP64()
	TESTQ(kept, kept)
	JZ(LabelRef("done"))
	MOVQ(kept, mask)
	NOTQ(mask)
	BLSIQ(mask, first) // adding its keepLowBits bit to a mask clears its first run
	ADDQ(mask, first)
	TESTQ(mask, first)
	JNZ(LabelRef("dense"))

	// There is one run at most. From its start on, take the bytes that lie past it.
	TZCNTQ(mask, first)
	POPCNTQ(mask, count)
	NEGQ(first)
	for half, bytes := range halves {
		past := YMM()
		VMOVDQU(Mem{Base: table, Index: first, Scale: 1, Disp: onesOffset + 32*half}, past)
		VPBLENDVB(past, Mem{Base: src, Index: count, Scale: 1, Disp: 32 * half}, bytes, bytes)
		VMOVDQU(bytes, Mem{Base: dst, Disp: 32 * half})
	}
	POPCNTQ(kept, kept)
	ADDQ(kept, dst)
	nextStripBlock(mask, src, dropped, blocks)
	JMP(LabelRef("done"))

	Label("dense")
	for at := 0; at < blockSize; at += 8 {
		eight := GP64()
		bytes := XMM()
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
