package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// These repeat the layout of internal/simd.
const (
	maxProbes = 8
	blockSize = 64
	hitSize   = 16
	minHits   = 4

	gateOffsets = 0
	gateKeys    = 64
	gateTables  = 80
	gateProbes  = 104
	gateIgnore  = 112
	gateFactors = 120
	gateShift   = 136
	gateSteps   = 144
	gateLo      = 152
	gateHi      = 160
)

// A scan is the frame of a gate's kernel: where it is, and where its hits go.
type scan struct {
	pos  reg.GPVirtual // of the next block
	out  reg.GPVirtual // address of the next hit
	full reg.GPVirtual // past this address, a step's hits may not fit
}

func load(name string) reg.Register { return Load(Param(name), GP64()) }

// field loads a word of the gate.
func field(gate reg.Register, offset int) reg.GPVirtual {
	value := GP64()
	MOVQ(Mem{Base: gate, Disp: offset}, value)
	return value
}

func beginScan(name string) scan {
	TEXT(name, NOSPLIT, "func(gate, text *byte, from, to int, hits *int, room int) (next, n int)")
	s := scan{GP64(), GP64(), GP64()}
	Load(Param("from"), s.pos)
	Load(Param("hits"), s.out)
	Load(Param("room"), s.full)
	SHLQ(U8(4), s.full)
	LEAQ(Mem{Base: s.out, Index: s.full, Scale: 1, Disp: -minHits * hitSize}, s.full)
	return s
}

// record moves past a block, and spoils its mask. Which blocks have hits is
// unpredictable, so it writes them all and keeps some.
func (s scan) record(mask reg.Register) {
	MOVQ(s.pos, Mem{Base: s.out})
	MOVQ(mask, Mem{Base: s.out, Disp: 8})
	ADDQ(U8(blockSize), s.pos)
	NEGQ(mask)
	SBBQ(mask, mask)
	ANDQ(U8(hitSize), mask)
	ADDQ(mask, s.out)
}

// repeat jumps to step if there is room for hits and n more blocks, to "done" if
// there is no room for hits, and otherwise falls through.
func (s scan) repeat(step string, n int) {
	s.stopIfFull()
	s.fits(step, n)
}

func (s scan) stopIfFull() {
	CMPQ(s.out, s.full)
	JHI(LabelRef("done"))
}

func (s scan) fits(step string, n int) {
	last := load("to")
	SUBQ(U32(n*blockSize), last)
	CMPQ(s.pos, last)
	JLE(LabelRef(step))
}

func (s scan) end() {
	Label("done")
	SUBQ(load("hits"), s.out)
	SHRQ(U8(4), s.out)
	Store(s.pos, Return("next"))
	Store(s.out, Return("n"))
	VZEROUPPER()
	RET()
}

// filled returns a vector with a 32-bit value in every lane.
func filled(value uint32) reg.VecVirtual {
	scalar, vector := GP32(), YMM()
	MOVL(U32(value), scalar)
	VMOVD(scalar, vector.AsX())
	VPBROADCASTD(vector.AsX(), vector)
	return vector
}
