package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// lookAhead repeats the constant of internal/index/sais.
const lookAhead = 64

// An inducer emits the halves of one pass of induced sorting with 32-bit entries.
type inducer struct {
	symbolSize  uint8
	manyCursors bool // they do not fit in the cache
	fromRight   bool // the S pass
}

func (n inducer) enqueue(name string) {
	TEXT(name, NOSPLIT, "func(block, queue *int32, length int, picks *uint64) int")
	block, queue := Load(Param("block"), GP64()), Load(Param("queue"), GP64())
	end, picks := Load(Param("length"), GP64()), Load(Param("picks"), GP64())
	LEAQ(Mem{Base: block, Index: end, Scale: 4}, end)
	count, ones, zero := GP64(), YMM(), YMM()
	XORQ(count, count)
	VPCMPEQD(ones, ones, ones)
	VPXOR(zero, zero, zero)

	Label("eight")
	j, order, taken := YMM(), YMM(), GP64()
	VMOVDQU(Mem{Base: block}, j)
	if n.fromRight {
		PREFETCHT0(Mem{Base: block, Disp: -8192})
	} else {
		PREFETCHT0(Mem{Base: block, Disp: 8192})
	}
	if n.fromRight {
		flipped := YMM()
		VPXOR(ones, j, flipped)
		VPMAXSD(flipped, j, j)
		VMOVDQU(j, Mem{Base: block})
		j = flipped
	}
	VPADDD(ones, j, j)
	VMOVMSKPS(j, taken.As32())
	XORL(U32(255), taken.As32())
	VPMOVZXBD(Mem{Base: picks, Index: taken, Scale: 8}, order)
	VPMAXSD(zero, j, j) // the lanes left over are read ahead, so they too must be positions
	VPERMD(j, order, j)
	VMOVDQU(j, Mem{Base: queue, Index: count, Scale: 4})
	POPCNTL(taken.As32(), taken.As32())
	ADDQ(taken, count)
	ADDQ(U8(32), block)
	CMPQ(block, end)
	JCS(LabelRef("eight"))
	VZEROUPPER()
	Store(count, ReturnIndex(0))
	RET()
}

func (n inducer) letter(symbol Mem) reg.GPVirtual {
	c := GP64()
	if n.symbolSize == 1 {
		MOVBLZX(symbol, c.As32())
	} else {
		MOVL(symbol, c.As32())
	}
	return c
}

func (n inducer) drain(name string) {
	TEXT(name, NOSPLIT, "func(text *byte, cursors, sa, queue *int32, count, lo, hi int) (left int)")
	text, cursors := Load(Param("text"), GP64()), Load(Param("cursors"), GP64())
	sa, queue := Load(Param("sa"), GP64()), Load(Param("queue"), GP64())
	count, lo, room := Load(Param("count"), GP64()), Load(Param("lo"), GP64()), Load(Param("hi"), GP64())
	SUBQ(lo, room)
	next, stride := Mem{Base: queue, Index: count, Scale: 4}, 1
	if n.fromRight {
		next.Disp, stride = -4, -1
	} else {
		LEAQ(next, queue)
		NEGQ(count)
	}
	j := GP64()
	symbol := Mem{Base: text, Index: j, Scale: n.symbolSize}

	Label("entry")
	MOVL(next.Offset(4*lookAhead*stride), j.As32())
	PREFETCHT0(symbol)
	if n.manyCursors {
		MOVL(next.Offset(2*lookAhead*stride), j.As32())
		PREFETCHT0(Mem{Base: cursors, Index: n.letter(symbol), Scale: 4})
	}
	MOVL(next, j.As32())
	TESTQ(j, j)
	JZ(LabelRef("stop")) // suffix 0 has none before it
	c, mark := n.letter(symbol), n.letter(symbol.Offset(-int(n.symbolSize)))
	SUBQ(c, mark)
	if n.fromRight {
		DECQ(mark)
	}
	SARQ(U8(63), mark)
	XORQ(mark, j)

	cursor, at, moved := Mem{Base: cursors, Index: c, Scale: 4}, GP64(), GP64()
	MOVL(cursor, at.As32())
	LEAL(Mem{Base: at, Disp: stride}, moved.As32())
	if n.fromRight {
		at = moved
	}
	MOVQ(at, mark)
	SUBQ(lo, mark)
	CMPQ(mark, room)
	JCC(LabelRef("stop"))
	MOVL(moved.As32(), cursor)
	MOVL(j.As32(), Mem{Base: sa, Index: at, Scale: 4})
	ADDQ(I8(stride), count)
	JNZ(LabelRef("entry"))

	Label("stop")
	if !n.fromRight {
		NEGQ(count)
	}
	Store(count, ReturnIndex(0))
	RET()
}
