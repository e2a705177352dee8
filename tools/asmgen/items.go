package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// few repeats the constant of internal/index/sais.
const few = 48

// sortFewAVX2 counts, for eight items at a time, how many others are less.
func sortFewAVX2() {
	TEXT("sortFewAVX2", 0, "func(items *uint64, n int)")
	unsorted, ranks := AllocLocal(8*few), AllocLocal(8*few)
	items, n := Load(Param("items"), GP64()), Load(Param("n"), GP64())
	i, j := GP64(), GP64()
	XORQ(i, i)

	Label("eight")
	var mine, less [2]reg.VecVirtual
	for half := range mine {
		mine[half], less[half] = YMM(), YMM()
		VMOVDQU(Mem{Base: items, Index: i, Scale: 8, Disp: 32 * half}, mine[half])
		VMOVDQU(mine[half], unsorted.Idx(i, 8).Offset(32*half))
		VPXOR(less[half], less[half], less[half])
	}
	MOVQ(n, j)
	Label("other")
	other, greater := YMM(), YMM()
	VPBROADCASTQ(Mem{Base: items, Index: j, Scale: 8, Disp: -8}, other)
	for half := range mine {
		VPCMPGTQ(other, mine[half], greater)
		VPSUBQ(greater, less[half], less[half])
	}
	DECQ(j)
	JNZ(LabelRef("other"))
	for half := range mine {
		VMOVDQU(less[half], ranks.Idx(i, 8).Offset(32*half))
	}
	ADDQ(U8(8), i)
	CMPQ(i, n)
	JCS(LabelRef("eight"))

	Label("place")
	MOVQ(ranks.Idx(n, 8).Offset(-8), j)
	MOVQ(unsorted.Idx(n, 8).Offset(-8), i)
	MOVQ(i, Mem{Base: items, Index: j, Scale: 8})
	DECQ(n)
	JNZ(LabelRef("place"))
	VZEROUPPER()
	RET()
}

// compareAVX2 compares each of 64 symbols with the next.
func compareAVX2(name string, size int) {
	TEXT(name, NOSPLIT, "func(letters *byte) (less, equal uint64)")
	letters, less, equal := Load(Param("letters"), GP64()), GP64(), GP64()
	XORQ(less, less)
	XORQ(equal, equal)
	for at := 64*size - 32; at >= 0; at -= 32 {
		a, b, same, mask := YMM(), YMM(), YMM(), GP64()
		VMOVDQU(Mem{Base: letters, Disp: at}, a)
		VMOVDQU(Mem{Base: letters, Disp: at + size}, b)
		move := VMOVMSKPS
		if size == 1 {
			move = VPMOVMSKB
			VPCMPEQB(a, b, same)
			VPMAXUB(a, b, a)
			VPCMPEQB(a, b, a)
			VPANDN(a, same, a)
		} else {
			VPCMPEQD(a, b, same)
			VPCMPGTD(a, b, a)
		}
		for i, sum := range []reg.GPVirtual{less, equal} {
			move([]Op{a, same}[i], mask.As32())
			SHLQ(U8(32/size), sum)
			ORQ(mask, sum)
		}
	}
	VZEROUPPER()
	Store(less, ReturnIndex(0))
	Store(equal, ReturnIndex(1))
	RET()
}

// listAVX2 turns each byte of a set into eight positions, and keeps those that it marks.
func listAVX2() {
	TEXT("listAVX2", NOSPLIT, "func(room *int32, most int, set *uint64, from, to int, picks *uint64) (n, next int)")
	room, most, set := Load(Param("room"), GP64()), Load(Param("most"), GP64()), Load(Param("set"), GP64())
	w, to, picks := Load(Param("from"), GP64()), Load(Param("to"), GP64()), Load(Param("picks"), GP64())
	n, mask, first, eight := GP64(), GP64(), YMM(), YMM()
	MOVQ(U32(8), n)
	VMOVQ(n, eight.AsX())
	VPBROADCASTD(eight.AsX(), eight)
	VMOVQ(w, first.AsX())
	VPBROADCASTD(first.AsX(), first)
	VPSLLD(U8(6), first, first)
	XORQ(n, n)

	Label("word")
	for i := range 8 {
		positions := YMM()
		MOVBLZX(Mem{Base: set, Index: w, Scale: 8, Disp: i}, mask.As32())
		VPMOVZXBD(Mem{Base: picks, Index: mask, Scale: 8}, positions)
		VPADDD(first, positions, positions)
		VMOVDQU(positions, Mem{Base: room, Index: n, Scale: 4})
		VPADDD(eight, first, first)
		POPCNTL(mask.As32(), mask.As32())
		ADDQ(mask, n)
	}
	INCQ(w)
	CMPQ(w, to)
	JGE(LabelRef("done"))
	CMPQ(n, most)
	JLE(LabelRef("word"))

	Label("done")
	VZEROUPPER()
	Store(n, Return("n"))
	Store(w, Return("next"))
	RET()
}
