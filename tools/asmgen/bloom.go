package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// bloomAVX512 takes four blocks a step, which share the loading of each table.
func bloomAVX512() {
	const blocks, start, step, bit = 4, 0, 1, 2
	TEXT("bloomAVX512", NOSPLIT, "func(text *byte, masks *uint64, n int, offsets *int, random *byte, probes int, parts *byte, rounds int)")
	load := func(name string) reg.Register { return Load(Param(name), GP64()) }
	text, masks, n := load("text"), load("masks"), load("n")
	powers, scalar := ZMM(), GP64()
	MOVQ(U64(0x8040201008040201), scalar)
	VPBROADCASTQ(scalar, powers)

	Label("step")
	var hashes [blocks][3]reg.VecVirtual
	for b := range hashes {
		for h := range hashes[b] {
			hashes[b][h] = ZMM()
			VPXORQ(hashes[b][h], hashes[b][h], hashes[b][h])
		}
	}
	offsets, random, probes := load("offsets"), load("random"), load("probes")
	Label("probe")
	offset, tables := GP64(), loadVectors(random, 3)
	MOVQ(Mem{Base: offsets}, offset)
	for b := range hashes {
		bytes := ZMM()
		VMOVDQU64(Mem{Base: text, Index: offset, Scale: 1, Disp: b * blockSize}, bytes)
		for h, table := range tables {
			share := ZMM()
			VPERMB(table, bytes, share)
			VPXORQ(share, hashes[b][h], hashes[b][h])
		}
	}
	ADDQ(U8(8), offsets)
	DECQ(probes)
	JG(LabelRef("probe"))

	for _, h := range hashes {
		VPERMB(powers, h[bit], h[bit])
	}
	parts, rounds := load("parts"), load("rounds")
	Label("round")
	part := loadVectors(parts, 2)
	for _, h := range hashes {
		found := ZMM()
		VMOVDQA64(h[start], found)
		VPERMI2B(part[1], part[0], found)
		VPANDQ(found, h[bit], h[bit])
		VPADDB(h[step], h[start], h[start])
	}
	DECQ(rounds)
	JG(LabelRef("round"))

	for b, h := range hashes {
		passed := K()
		VPTESTMB(h[bit], h[bit], passed)
		KMOVQ(passed, Mem{Base: masks, Disp: 8 * b})
	}
	ADDQ(U32(blocks*blockSize), text)
	ADDQ(U8(8*blocks), masks)
	SUBQ(U8(blocks), n)
	JG(LabelRef("step"))
	VZEROUPPER()
	RET()
}

// loadVectors loads n vectors from an address, and moves it past them.
func loadVectors(address reg.Register, n int) []reg.VecVirtual {
	vectors := make([]reg.VecVirtual, n)
	for i := range vectors {
		vectors[i] = ZMM()
		VMOVDQU64(Mem{Base: address, Disp: 64 * i}, vectors[i])
	}
	ADDQ(U32(64*n), address)
	return vectors
}

// positionsAVX512 packs each mask's positions into bytes, and widens eight at a
// time to candidates.
func positionsAVX512() {
	ascending := GLOBL("ascending", RODATA|NOPTR)
	for i := range 8 {
		DATA(8*i, U64(0x0706050403020100+uint64(i)*0x0808080808080808))
	}
	TEXT("positionsAVX512", NOSPLIT, "func(masks *uint64, n int, list *uint32) int")
	masks, n, list := Load(Param("masks"), GP64()), Load(Param("n"), GP64()), Load(Param("list"), GP64())
	count, all, first, blockLength := GP64(), ZMM(), ZMM(), ZMM()
	MOVQ(U32(blockSize), count)
	VPBROADCASTQ(count, blockLength)
	VMOVDQU64(ascending, all)
	VPXORQ(first, first, first)
	XORQ(count, count)

	Label("mask")
	chosen, packed, at, wide := K(), ZMM(), GP64(), ZMM()
	KMOVQ(Mem{Base: masks}, chosen)
	VMOVDQA64(all, packed)
	VPCOMPRESSB(all, chosen, packed)
	MOVQ(count, at)
	POPCNTQ(Mem{Base: masks}, count)
	ADDQ(at, count)
	Label("eight")
	VPMOVZXBQ(packed.AsX(), wide)
	VPADDQ(first, wide, wide)
	VMOVDQU64(wide, Mem{Base: list, Index: at, Scale: 8})
	VALIGNQ(U8(1), packed, packed, packed)
	ADDQ(U8(8), at)
	CMPQ(at, count)
	JL(LabelRef("eight"))

	VPADDQ(blockLength, first, first)
	ADDQ(U8(8), masks)
	DECQ(n)
	JG(LabelRef("mask"))
	Store(count, ReturnIndex(0))
	VZEROUPPER()
	RET()
}
