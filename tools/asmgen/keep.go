package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// keepAVX2 emits the kernel of internal/search/verify. It tests eight cells at a time, and
// packs together those that pass.
func keepAVX2() {
	orders := packingOrders()
	TEXT("keepAVX2", NOSPLIT, "func(kept, cells, owners *uint32, n int, flags uint32) int")
	kept := load("kept")
	cells := load("cells")
	owners := load("owners")
	n := load("n")
	table := GP64()
	LEAQ(orders, table)
	flags, zero := YMM(), YMM()
	VMOVD(Load(Param("flags"), GP32()), flags.AsX())
	VPBROADCASTD(flags.AsX(), flags)
	VPXOR(zero, zero, zero)
	lowByte := filled(0xff)
	read, written := GP64(), GP64()
	XORQ(read, read)
	XORQ(written, written)

	Label("eight")
	cell, owner, passes, order := YMM(), YMM(), YMM(), YMM()
	mask := GP64()
	VMOVDQU(Mem{Base: cells, Index: read, Scale: 4}, cell)
	VPAND(flags, cell, passes)
	VPCMPEQD(zero, passes, passes)
	VMOVMSKPS(passes, mask.As32())

	VPAND(Mem{Base: owners, Index: read, Scale: 4}, lowByte, owner)
	VPOR(owner, cell, cell)
	VPMOVZXBD(Mem{Base: table, Index: mask, Scale: 8}, order)
	VPERMD(cell, order, cell)
	VMOVDQU(cell, Mem{Base: kept, Index: written, Scale: 4})

	POPCNTL(mask.As32(), mask.As32())
	ADDQ(mask, written)
	ADDQ(U8(8), read)
	CMPQ(read, n)
	JLT(LabelRef("eight"))
	VZEROUPPER()
	Store(written, ReturnIndex(0))
	RET()
}

// packingOrders emits a table with a word for each mask of eight bits. The bytes of the word
// are the indexes of the bits that are set, from the lowest up.
func packingOrders() Mem {
	table := GLOBL("packingOrders", RODATA|NOPTR)
	for mask := range 256 {
		var order uint64
		for bit := 7; bit >= 0; bit-- {
			if mask>>bit&1 != 0 {
				order = order<<8 | uint64(bit)
			}
		}
		DATA(8*mask, U64(order))
	}
	return table
}
