package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// asciiAVX2 ORs together two blocks a step, and stops if any byte has its top bit set.
func asciiAVX2() {
	TEXT("asciiAVX2", NOSPLIT, "func(text *byte, n int) int")
	text := load("text")
	n := load("n")
	pos := GP64()
	all := YMM()
	high := GP32()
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
