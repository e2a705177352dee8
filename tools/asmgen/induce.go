package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// queueLookAhead must equal the constant of that name in internal/index/sais.
const queueLookAhead = 64

// An inducer emits the two kernels of one pass of induced sorting, for 32-bit entries.
// internal/index/sais/induce_amd64.go explains the method, and states their contracts.
type inducer struct {
	symbolSize  uint8 // in bytes: 1 or 4
	manyCursors bool  // the cursors do not fit in the cache, so prefetch them too
	fromRight   bool  // this is the S pass
}

// direction returns 1 for the L pass, and -1 for the S pass.
func (n inducer) direction() int {
	if n.fromRight {
		return -1
	}
	return 1
}

// enqueue emits the kernel that lists the suffixes that a block induces. It takes eight
// entries at a time, and packs together the lanes that induce a suffix.
func (n inducer) enqueue(name string) {
	TEXT(name, NOSPLIT, "func(block, queue *int32, length int, picks *uint64) int")
	block := Load(Param("block"), GP64())
	queue := Load(Param("queue"), GP64())
	end := Load(Param("length"), GP64())
	picks := Load(Param("picks"), GP64())
	LEAQ(Mem{Base: block, Index: end, Scale: 4}, end)
	count := GP64()
	ones, zero := YMM(), YMM()
	XORQ(count, count)
	VPCMPEQD(ones, ones, ones)
	VPXOR(zero, zero, zero)

	Label("eight")
	j, order := YMM(), YMM()
	taken := GP64()
	VMOVDQU(Mem{Base: block}, j)
	const blockPrefetchBytes = 8192 // the size of the largest block
	PREFETCHT0(Mem{Base: block, Disp: blockPrefetchBytes * n.direction()})
	if n.fromRight {
		// Store each ^p back as p. Go on with the complements, so that in both passes
		// the lanes that induce a suffix are the positive ones.
		flipped := YMM()
		VPXOR(ones, j, flipped)
		VPMAXSD(flipped, j, j)
		VMOVDQU(j, Mem{Base: block})
		j = flipped
	}
	// Subtract 1. The lanes that are not negative now hold the induced suffixes.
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

// loadSymbol emits a load of one symbol of the text, and returns its register.
func (n inducer) loadSymbol(symbol Mem) reg.GPVirtual {
	c := GP64()
	if n.symbolSize == 1 {
		MOVBLZX(symbol, c.As32())
	} else {
		MOVL(symbol, c.As32())
	}
	return c
}

// drain emits the kernel that places the queued suffixes in their buckets.
func (n inducer) drain(name string) {
	TEXT(name, NOSPLIT, "func(text *byte, cursors, sa, queue *int32, count, lo, hi int) (left int)")
	text := Load(Param("text"), GP64())
	cursors := Load(Param("cursors"), GP64())
	sa := Load(Param("sa"), GP64())
	queue := Load(Param("queue"), GP64())
	count := Load(Param("count"), GP64())
	lo := Load(Param("lo"), GP64())
	room := Load(Param("hi"), GP64())
	SUBQ(lo, room)

	// count indexes the queue, and runs to zero: down from the end in the S pass, and up
	// from minus the length in the L pass.
	stride := n.direction()
	next := Mem{Base: queue, Index: count, Scale: 4}
	if n.fromRight {
		next.Disp = -4
	} else {
		LEAQ(next, queue)
		NEGQ(count)
	}
	j := GP64()
	symbol := Mem{Base: text, Index: j, Scale: n.symbolSize}

	Label("entry")
	// Prefetch the symbol of a later suffix. Half as far ahead the symbol should have
	// arrived, and tells which cursor to prefetch.
	MOVL(next.Offset(4*queueLookAhead*stride), j.As32())
	PREFETCHT0(symbol)
	if n.manyCursors {
		MOVL(next.Offset(4*(queueLookAhead/2)*stride), j.As32())
		PREFETCHT0(Mem{Base: cursors, Index: n.loadSymbol(symbol), Scale: 4})
	}
	MOVL(next, j.As32())
	TESTQ(j, j)
	JZ(LabelRef("stop")) // suffix 0 has none before it

	// Turn suffix j into its entry, as entryOf does: complement it if j-1 has type S.
	c := n.loadSymbol(symbol)
	mark := n.loadSymbol(symbol.Offset(-int(n.symbolSize)))
	SUBQ(c, mark)
	if n.fromRight {
		DECQ(mark)
	}
	SARQ(U8(63), mark)
	XORQ(mark, j)

	// Find the entry's slot, and stop unless lo <= slot < hi.
	cursor := Mem{Base: cursors, Index: c, Scale: 4}
	at, moved := GP64(), GP64()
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
