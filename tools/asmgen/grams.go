package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// gramsBMI has an unrolled loop for each stride and number of words in a gram.
func gramsBMI() {
	s, filter := beginScan("gramsBMI"), load("filter")
	table, ignore, shift := field(filter, filterTables), field(filter, filterIgnore), field(filter, filterShift)
	label := func(stride, size int) string { return fmt.Sprintf("stride%dwords%d", stride, size) }

	for stride := 1; stride <= 8; stride *= 2 {
		CMPQ(Mem{Base: filter, Disp: filterSteps}, U8(stride))
		JEQ(LabelRef(label(stride, 0)))
	}
	JMP(LabelRef("done"))
	for stride := 1; stride <= 8; stride *= 2 {
		Label(label(stride, 0))
		// Word i of the gram is at bases[i], and is multiplied by factors[i].
		bases := []reg.Register{load("text"), field(filter, filterOffsets+8)}
		ADDQ(s.pos, bases[0])
		ADDQ(bases[0], bases[1])
		ADDQ(Mem{Base: filter, Disp: filterOffsets}, bases[0])
		words := []Mem{{Base: bases[0]}, {Base: bases[1]}}
		factors := []reg.Register{field(filter, filterFactors), field(filter, filterFactors+8)}
		CMPQ(Mem{Base: filter, Disp: filterProbes}, U8(2))
		JEQ(LabelRef(label(stride, 2)))
		for size := 1; size <= 2; size++ {
			Label(label(stride, size))
			mask := GP64()
			XORL(mask.As32(), mask.As32())
			for at := blockSize - stride; at >= 0; at -= stride {
				hash := GP64()
				ANDNQ(words[0].Offset(at), ignore, hash)
				IMULQ(factors[0], hash)
				if size == 2 {
					more := GP64()
					ANDNQ(words[1].Offset(at), ignore, more)
					IMULQ(factors[1], more)
					ADDQ(more, hash)
				}
				SHRXQ(shift, hash, hash)
				MOVBLZX(Mem{Base: table, Index: hash, Scale: 1}, hash.As32())
				if stride <= 2 {
					LEAQ(Mem{Base: hash, Index: mask, Scale: 1 << stride}, mask)
				} else {
					SHLQ(U8(stride), mask)
					ORQ(hash, mask)
				}
			}
			s.record(mask)
			for _, base := range bases[:size] {
				ADDQ(U8(blockSize), base)
			}
			s.repeat(label(stride, size), 1)
			JMP(LabelRef("done"))
		}
	}
	s.end()
}
