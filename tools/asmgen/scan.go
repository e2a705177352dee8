package main

import (
	"fmt"
	"slices"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// prefetched is how many bytes ahead a scan prefetches, since the CPU's own prefetching
// comes too late. The distance is a guess.
const prefetched = 4096

// A tester is the part of a scan kernel that depends on the instruction set and
// on what a probe tests for. The loop around it is common to all.
type tester interface {
	// setUp loads what k probes test for, from the prefilter.
	setUp(filter reg.Register, k int)
	// unroll is the number of blocks in a step, at most minHits.
	unroll() int
	// block tests 64 positions. The bytes under probe i begin at at[i]. Only anyPassed
	// and mask need to understand the vectors that it returns.
	block(at []Mem) []reg.VecVirtual
	// anyPassed clears the zero flag if a position in the blocks passed.
	anyPassed(blocks [][]reg.VecVirtual)
	// mask returns a bit for each position of the block that passed.
	mask(block []reg.VecVirtual) reg.GPVirtual
}

// scanKernel emits a function with one loop for each number of probes from
// least to most, so that every probe's address and key stay in registers.
func scanKernel(name string, t tester, least, most int) {
	s := scanner{t, beginScan(name)}
	probes := field(load("filter"), filterProbes)
	for k := least + 1; k <= most; k++ {
		CMPQ(probes, U8(k))
		JEQ(LabelRef(fmt.Sprint("probes", k)))
	}
	for k := least; k <= most; k++ {
		if k > least {
			Label(fmt.Sprint("probes", k))
		}
		s.loops(k)
	}

	s.end()
}

// A scanner emits the loops of a kernel around a tester.
type scanner struct {
	tester
	scan
}

// loops emits the code for k probes: an unrolled loop, and a loop for the last blocks.
func (s scanner) loops(k int) {
	filter := load("filter")
	s.setUp(filter, k)
	bases := make([]reg.Register, k)
	for i := range bases {
		bases[i] = load("text")
		ADDQ(Mem{Base: filter, Disp: filterOffsets + 8*i}, bases[i])
	}
	rest := fmt.Sprint("rest", k)
	if s.unroll() > 1 {
		s.loop(bases, s.unroll(), rest)
		Label(rest)
	}
	s.loop(bases, 1, "done")
}

// loop tests n blocks a step for as long as they fit, then jumps to exit.
func (s scanner) loop(bases []reg.Register, n int, exit string) {
	last := load("to")
	SUBQ(U32(n*blockSize), last)
	step := fmt.Sprintf("step%dx%d", len(bases), n)
	check := fmt.Sprintf("check%dx%d", len(bases), n)
	JMP(LabelRef(check))

	Label(step)
	blocks := make([][]reg.VecVirtual, n)
	for b := range blocks {
		at := make([]Mem, len(bases))
		for i, base := range bases {
			at[i] = Mem{Base: base, Index: s.pos, Scale: 1, Disp: b * blockSize}
		}
		if n > 1 {
			PREFETCHT0(at[0].Offset(prefetched))
		}
		blocks[b] = s.block(at)
	}
	ADDQ(U32(n*blockSize), s.pos)
	s.anyPassed(blocks)
	JZ(LabelRef(check))

	// Some position passed, which is rare. Go back, and record the blocks one by one.
	SUBQ(U32(n*blockSize), s.pos)
	for _, block := range blocks {
		s.record(s.mask(block))
	}
	s.stopIfFull()

	Label(check)
	CMPQ(s.pos, last)
	JLE(LabelRef(step))
	JMP(LabelRef(exit))
}

// reduce combines all the vectors of the blocks with op, and leaves them
// unchanged.
func reduce(blocks [][]reg.VecVirtual, fresh func() reg.VecVirtual, op func(...Op)) reg.VecVirtual {
	vectors := slices.Concat(blocks...)
	total := vectors[0]
	for _, v := range vectors[1:] {
		next := fresh()
		op(v, total, next)
		total = next
	}
	return total
}
