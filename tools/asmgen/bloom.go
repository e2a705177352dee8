package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// bloomAVX512 takes four blocks a step while it can, which share the loading of each table.
func bloomAVX512() {
	s, powers, scalar := beginScan("bloomAVX512"), ZMM(), GP64()
	MOVQ(U64(0x8040201008040201), scalar)
	VPBROADCASTQ(scalar, powers)
	s.fits("step4", minHits)
	JMP(LabelRef("step1"))
	bloomLoop(s, minHits, powers)
	s.fits("step1", 1)
	JMP(LabelRef("done"))
	bloomLoop(s, 1, powers)
	s.end()
}

func bloomLoop(s scan, blocks int, powers reg.VecVirtual) {
	const start, step, bit = 0, 1, 2
	label := func(name string) string { return fmt.Sprint(name, blocks) }
	Label(label("step"))
	text, offsets := load("text"), load("filter")
	ADDQ(s.pos, text)
	hashes := make([][3]reg.VecVirtual, blocks)
	for b := range hashes {
		for h := range hashes[b] {
			hashes[b][h] = ZMM()
			VPXORQ(hashes[b][h], hashes[b][h], hashes[b][h])
		}
	}
	random, probes, rounds := field(offsets, filterTables), field(offsets, filterProbes), field(offsets, filterSteps)
	Label(label("probe"))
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
	JG(LabelRef(label("probe")))

	for _, h := range hashes {
		VPERMB(powers, h[bit], h[bit])
	}
	Label(label("round"))
	part := loadVectors(random, 2) // the parts follow
	for _, h := range hashes {
		found := ZMM()
		VMOVDQA64(h[start], found)
		VPERMI2B(part[1], part[0], found)
		VPANDQ(found, h[bit], h[bit])
		VPADDB(h[step], h[start], h[start])
	}
	DECQ(rounds)
	JG(LabelRef(label("round")))

	for _, h := range hashes {
		passed, mask := K(), GP64()
		VPTESTMB(h[bit], h[bit], passed)
		KMOVQ(passed, mask)
		s.record(mask)
	}
	s.repeat(label("step"), blocks)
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
