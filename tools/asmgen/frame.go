package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// These repeat the constants of internal/simd, and the offsets of the fields of its Prefilter.
const (
	maxProbes  = 8
	blockSize  = 64
	hitSizeLog = 4
	hitSize    = 1 << hitSizeLog
	minHits    = 4

	filterOffsets = 0
	filterKeys    = 64
	filterTables  = 80
	filterProbes  = 104
	filterIgnore  = 112
	filterFactors = 120
	filterShift   = 136
	filterSteps   = 144
	filterLo      = 152
	filterHi      = 160
)

// A scan is the state that every prefilter's kernel has: where it is in the text, and
// where its hits go.
type scan struct {
	pos  reg.GPVirtual // of the next block
	out  reg.GPVirtual // address of the next hit
	full reg.GPVirtual // past this address, a step's hits may not fit
}

// load loads a parameter into a new register.
func load(name string) reg.Register { return Load(Param(name), GP64()) }

// argument returns where a parameter is, to use it without a register.
func argument(name string) Mem {
	basic, err := Param(name).Resolve()
	if err != nil {
		panic(err)
	}
	return basic.Addr
}

// field loads a word of the prefilter into a new register.
func field(filter reg.Register, offset int) reg.GPVirtual {
	value := GP64()
	MOVQ(Mem{Base: filter, Disp: offset}, value)
	return value
}

// beginScan starts a kernel with the signature of scanPortable in internal/simd.
func beginScan(name string) scan {
	TEXT(name, NOSPLIT, "func(filter, text *byte, from, to int, hits *int, room int) (next, n int)")
	s := scan{GP64(), GP64(), GP64()}
	Load(Param("from"), s.pos)
	Load(Param("hits"), s.out)
	Load(Param("room"), s.full)
	SHLQ(U8(hitSizeLog), s.full)
	LEAQ(Mem{Base: s.out, Index: s.full, Scale: 1, Disp: -minHits * hitSize}, s.full)
	return s
}

// record writes a block's hit and moves past the block. It overwrites mask. Which blocks
// have candidates is unpredictable, so it writes every hit, and advances the output only
// if the mask is not zero.
func (s scan) record(mask reg.Register) {
	MOVQ(s.pos, Mem{Base: s.out})
	MOVQ(mask, Mem{Base: s.out, Disp: 8})
	ADDQ(U8(blockSize), s.pos)
	NEGQ(mask)       // sets the carry unless mask is 0
	SBBQ(mask, mask) // all ones if there is a carry, and otherwise 0
	ANDQ(U8(hitSize), mask)
	ADDQ(mask, s.out)
}

// repeat jumps to step if there is room for hits and n more blocks, to "done" if
// there is no room for hits, and otherwise falls through.
func (s scan) repeat(step string, n int) {
	s.stopIfFull()
	s.fits(step, n)
}

// stopIfFull jumps to "done" if the hits of another step might not fit.
func (s scan) stopIfFull() {
	CMPQ(s.out, s.full)
	JHI(LabelRef("done"))
}

// fits jumps to step if at least n blocks are left.
func (s scan) fits(step string, n int) {
	last := load("to")
	SUBQ(U32(n*blockSize), last)
	CMPQ(s.pos, last)
	JLE(LabelRef(step))
}

// end emits the label "done", and returns from the kernel.
func (s scan) end() {
	Label("done")
	SUBQ(load("hits"), s.out)
	SHRQ(U8(hitSizeLog), s.out)
	Store(s.pos, Return("next"))
	Store(s.out, Return("n"))
	VZEROUPPER()
	RET()
}

// filled returns a vector with a 32-bit value in every lane.
func filled(value uint32) reg.VecVirtual {
	scalar := GP32()
	vector := YMM()
	MOVL(U32(value), scalar)
	VMOVD(scalar, vector.AsX())
	VPBROADCASTD(vector.AsX(), vector)
	return vector
}
