package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A gramScan emits the kernel for hashed grams.
type gramScan struct {
	scan
	table, ignore, shift reg.Register
	// Word i of the current block's first gram is at bases[i], and is multiplied by factors[i].
	bases, factors [2]reg.Register
}

// gramLabel names the loop for a stride and a number of words. With 0 words, it names the
// set-up that the two loops of a stride share.
func gramLabel(stride, words int) string { return fmt.Sprintf("stride%dwords%d", stride, words) }

// gramsBMI has an unrolled loop for each stride and each number of words in a gram.
func gramsBMI() {
	g := gramScan{scan: beginScan("gramsBMI")}
	filter := load("filter")
	g.table = field(filter, filterTables)
	g.ignore = field(filter, filterIgnore)
	g.shift = field(filter, filterShift)

	for stride := 1; stride <= 8; stride *= 2 {
		CMPQ(Mem{Base: filter, Disp: filterSteps}, U8(stride))
		JEQ(LabelRef(gramLabel(stride, 0)))
	}
	JMP(LabelRef("done"))
	for stride := 1; stride <= 8; stride *= 2 {
		Label(gramLabel(stride, 0))
		g.bases = [2]reg.Register{load("text"), field(filter, filterOffsets+8)}
		ADDQ(g.pos, g.bases[0])
		ADDQ(g.bases[0], g.bases[1])
		ADDQ(Mem{Base: filter, Disp: filterOffsets}, g.bases[0])
		g.factors = [2]reg.Register{field(filter, filterFactors), field(filter, filterFactors+8)}
		CMPQ(Mem{Base: filter, Disp: filterProbes}, U8(2))
		JEQ(LabelRef(gramLabel(stride, 2)))
		g.loop(stride, 1)
		g.loop(stride, 2)
	}
	g.end()
}

// loop tests one block a step. It goes from the block's last gram to its first, and shifts
// each entry into the mask.
func (g *gramScan) loop(stride, words int) {
	Label(gramLabel(stride, words))
	mask := GP64()
	XORL(mask.As32(), mask.As32())
	for at := blockSize - stride; at >= 0; at -= stride {
		entry := g.lookUp(at, words)
		if stride <= 2 {
			LEAQ(Mem{Base: entry, Index: mask, Scale: 1 << stride}, mask) // shifts and adds at once
		} else {
			SHLQ(U8(stride), mask)
			ORQ(entry, mask)
		}
	}
	g.record(mask)
	for _, base := range g.bases[:words] {
		ADDQ(U8(blockSize), base)
	}
	g.repeat(gramLabel(stride, words), 1)
	JMP(LabelRef("done"))
}

// lookUp returns the table's entry for the gram at an offset in the block.
func (g *gramScan) lookUp(at, words int) reg.GPVirtual {
	product := func(i int) reg.GPVirtual {
		word := GP64()
		ANDNQ(Mem{Base: g.bases[i], Disp: at}, g.ignore, word)
		IMULQ(g.factors[i], word)
		return word
	}
	hash := product(0)
	if words == 2 {
		ADDQ(product(1), hash)
	}
	SHRXQ(g.shift, hash, hash)
	MOVBLZX(Mem{Base: g.table, Index: hash, Scale: 1}, hash.As32())
	return hash
}
