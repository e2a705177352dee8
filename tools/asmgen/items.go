package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// maxKernelRankSort must equal the constant of that name in internal/index/sais.
const maxKernelRankSort = 48

// sortFewAVX2 emits a sort for a short list of distinct items. For eight items at a time, it
// counts how many items are less, which gives their ranks. Then it stores each item at its rank.
func sortFewAVX2() {
	TEXT("sortFewAVX2", 0, "func(items *uint64, n int)")
	unsorted := AllocLocal(8 * maxKernelRankSort)
	ranks := AllocLocal(8 * maxKernelRankSort)
	items := Load(Param("items"), GP64())
	n := Load(Param("n"), GP64())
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
		VPSUBQ(greater, less[half], less[half]) // a true comparison is -1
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

// compareAVX2 emits a kernel that compares each of 64 symbols, of size bytes, with the next.
// Bit i of each result is for symbol i.
func compareAVX2(name string, size int) {
	TEXT(name, NOSPLIT, "func(letters *byte) (less, equal uint64)")
	letters := Load(Param("letters"), GP64())
	less, equal := GP64(), GP64()
	XORQ(less, less)
	XORQ(equal, equal)
	for at := 64*size - 32; at >= 0; at -= 32 {
		// Compare one vector, leaving a < b in a, and a == b in same.
		a, b := YMM(), YMM()
		same := YMM()
		mask := GP64()
		VMOVDQU(Mem{Base: letters, Disp: at}, a)
		VMOVDQU(Mem{Base: letters, Disp: at + size}, b)
		move := VMOVMSKPS
		if size == 1 {
			move = VPMOVMSKB
			VPCMPEQB(a, b, same)
			// AVX2 has no unsigned "less", but a < b if max(a, b) == b and a != b.
			VPMAXUB(a, b, a)
			VPCMPEQB(a, b, a)
			VPANDN(a, same, a)
		} else {
			VPCMPEQD(a, b, same)
			VPCMPGTD(a, b, a)
		}
		appendBits := func(lanes, result Op) {
			move(lanes, mask.As32())
			SHLQ(U8(32/size), result)
			ORQ(mask, result)
		}
		appendBits(a, less)
		appendBits(same, equal)
	}
	VZEROUPPER()
	Store(less, ReturnIndex(0))
	Store(equal, ReturnIndex(1))
	RET()
}

// listAVX2 emits a kernel that lists the members of a bit set, from word from up to word to.
// For each byte of the set it writes eight positions, members first, and then advances by the
// number of members. It stops after the word that takes the count past most.
func listAVX2() {
	TEXT("listAVX2", NOSPLIT, "func(room *int32, most int, set *uint64, from, to int, picks *uint64) (n, next int)")
	room := Load(Param("room"), GP64())
	most := Load(Param("most"), GP64())
	set := Load(Param("set"), GP64())
	w := Load(Param("from"), GP64())
	to := Load(Param("to"), GP64())
	picks := Load(Param("picks"), GP64())
	n, mask := GP64(), GP64()
	first := YMM() // in each lane, the position of the current byte's lowest bit
	eight := YMM()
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
