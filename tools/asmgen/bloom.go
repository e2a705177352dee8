package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// bloomAVX512 takes four blocks a step while it can, so that they term the loading of
// each table. NewBloom in internal/simd explains the hashes.
func bloomAVX512() {
	s := beginScan("bloomAVX512")
	powers := ZMM()
	scalar := GP64()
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

// bloomLoop tests some blocks a step. powers is a table of 1<<(i%8).
func bloomLoop(s scan, blocks int, powers reg.VecVirtual) {
	const (
		// The three hashes of a block.
		start = iota
		step
		bit
	)
	label := func(name string) string { return fmt.Sprint(name, blocks) }
	Label(label("step"))
	text := load("text")
	offsets := load("filter")
	ADDQ(s.pos, text)
	hashes := make([][3]reg.VecVirtual, blocks)
	for b := range hashes {
		for h := range hashes[b] {
			hashes[b][h] = ZMM()
			VPXORQ(hashes[b][h], hashes[b][h], hashes[b][h])
		}
	}
	random := field(offsets, filterTables)
	probes := field(offsets, filterProbes)
	rounds := field(offsets, filterSteps)

	// Hash the bytes under each probe.
	Label(label("probe"))
	offset := GP64()
	tables := loadVectors(random, 3)
	MOVQ(Mem{Base: offsets}, offset)
	for b := range hashes {
		bytes := ZMM()
		VMOVDQU64(Mem{Base: text, Index: offset, Scale: 1, Disp: b * blockSize}, bytes)
		for h, table := range tables {
			term := ZMM()
			VPERMB(table, bytes, term)
			VPXORQ(term, hashes[b][h], hashes[b][h])
		}
	}
	ADDQ(U8(8), offsets)
	DECQ(probes)
	JG(LabelRef(label("probe")))

	for _, h := range hashes {
		VPERMB(powers, h[bit], h[bit])
	}
	// A lane keeps its bit for as long as each round finds that bit set.
	Label(label("round"))
	part := loadVectors(random, 2) // this round's part; the parts follow the probes' tables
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
		passed := K()
		mask := GP64()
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
