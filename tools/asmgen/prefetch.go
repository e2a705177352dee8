package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// prefetch emits the kernel for indexes of a width in bits. It needs nothing
// beyond the first amd64 CPUs.
func prefetch(width int, load func(from, to Op)) {
	TEXT(fmt.Sprint("prefetch", width), NOSPLIT, "func(base, indexes *byte, n, flip, scale int)")
	base, indexes, n := Load(Param("base"), GP64()), Load(Param("indexes"), GP64()), Load(Param("n"), GP64())
	flip, scale := Load(Param("flip"), GP64()), Load(Param("scale"), GP64())
	index, zero := GP64(), GP64()
	XORQ(zero, zero)
	Label("index")
	load(Mem{Base: indexes}, index)
	XORQ(flip, index)
	CMOVQMI(zero, index)
	IMULQ(scale, index)
	PREFETCHT0(Mem{Base: base, Index: index, Scale: 1})
	ADDQ(U8(width/8), indexes)
	DECQ(n)
	JG(LabelRef("index"))
	RET()
}

func prefetchOne() {
	TEXT("prefetchOne", NOSPLIT, "func(p *byte)")
	PREFETCHT0(Mem{Base: Load(Param("p"), GP64())})
	RET()
}
