package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// prefetch emits the kernel for indexes of a width in bits. It needs nothing
// beyond the first amd64 CPUs.
func prefetch(width int, loadIndex func(from, to Op)) {
	TEXT(fmt.Sprint("prefetch", width), NOSPLIT, "func(base, indexes *byte, n, flip, scale int)")
	base := load("base")
	indexes := load("indexes")
	n := load("n")
	flip := load("flip")
	scale := load("scale")
	index, zero := GP64(), GP64()
	XORQ(zero, zero)
	Label("index")
	loadIndex(Mem{Base: indexes}, index)
	XORQ(flip, index)
	CMOVQMI(zero, index) // a negative index prefetches element 0
	IMULQ(scale, index)
	PREFETCHT0(Mem{Base: base, Index: index, Scale: 1})
	ADDQ(U8(width/8), indexes)
	DECQ(n)
	JG(LabelRef("index"))
	RET()
}

func prefetchOne() {
	TEXT("prefetchOne", NOSPLIT, "func(p *byte)")
	PREFETCHT0(Mem{Base: load("p")})
	RET()
}
