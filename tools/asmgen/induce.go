package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// lookAhead repeats the constant of internal/sais.
const lookAhead = 64

// An inducer emits one pass of induced sorting with 32-bit entries.
type inducer struct {
	symbolSize  uint8
	manyCursors bool // they do not fit in the cache
	fromRight   bool // the S pass
	text        reg.Register
}

// before loads the position before an entry, and sets the sign flag if the
// entry is not for this pass.
func (n inducer) before(entry Mem) reg.GPVirtual {
	j := GP64()
	MOVLQSX(entry, j)
	if n.fromRight {
		NOTQ(j)
	}
	DECQ(j)
	return j
}

func (n inducer) symbol(j reg.Register) Mem { return Mem{Base: n.text, Index: j, Scale: n.symbolSize} }

func (n inducer) letter(j reg.Register) reg.GPVirtual {
	c := GP64()
	if n.symbolSize == 1 {
		MOVBLZX(n.symbol(j), c.As32())
	} else {
		MOVL(n.symbol(j), c.As32())
	}
	return c
}

func (n inducer) emit(name string) {
	TEXT(name, NOSPLIT, "func(text *byte, cursors, sa *int32, length, from, count, keep int)")
	n.text = Load(Param("text"), GP64())
	cursors, sa := Load(Param("cursors"), GP64()), Load(Param("sa"), GP64())
	length, next, count := Load(Param("length"), GP64()), Load(Param("from"), GP64()), Load(Param("count"), GP64())
	LEAQ(Mem{Base: sa, Index: next, Scale: 4}, next)
	keep, zero, stride := Load(Param("keep"), GP64()), GP64(), 4
	XORQ(zero, zero)
	if n.fromRight {
		stride = -4
	}

	Label("entry")
	far := n.before(Mem{Base: next, Disp: lookAhead * stride})
	CMOVQMI(zero, far)
	PREFETCHT0(n.symbol(far))
	if n.manyCursors {
		near := n.before(Mem{Base: next, Disp: lookAhead / 2 * stride})
		CMOVQMI(zero, near)
		PREFETCHT0(Mem{Base: cursors, Index: n.letter(near), Scale: 4})
	}

	j := n.before(Mem{Base: next})
	JS(LabelRef("skip"))
	c := n.letter(j)
	left := GP32()
	LEAL(Mem{Base: j, Disp: 1}, left)
	ANDL(keep.(reg.GP).As32(), left)
	MOVL(left, Mem{Base: next})
	TESTQ(j, j)
	JZ(LabelRef("place")) // suffix 0 has none before it
	earlier := GP64()
	LEAQ(Mem{Base: j, Disp: -1}, earlier)
	mark := n.letter(earlier)
	SUBQ(c, mark)
	if n.fromRight {
		DECQ(mark)
	}
	SARQ(U8(63), mark)
	XORQ(mark, j)

	Label("place")
	cursor, at, moved := Mem{Base: cursors, Index: c, Scale: 4}, GP64(), GP32()
	MOVL(cursor, at.As32())
	LEAL(Mem{Base: at, Disp: stride / 4}, moved)
	MOVL(moved, cursor)
	if n.fromRight {
		MOVL(moved, at.As32())
	}
	CMPQ(at, length)
	JCC(LabelRef("skip"))
	MOVL(j.As32(), Mem{Base: sa, Index: at, Scale: 4})

	Label("skip")
	ADDQ(I32(stride), next)
	DECQ(count)
	JG(LabelRef("entry"))
	RET()
}
