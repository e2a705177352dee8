package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// These repeat the constants of internal/simd.
const (
	classes       = 4
	trigramSpread = 8
)

// A trigramLooker stores the flags of each trigram with plain loads, and then joins them
// with vectors.
type trigramLooker struct {
	scan
	text, table reg.Register
	flags       Mem
	seconds     [classes]reg.VecVirtual

	// With pext, fields pick the letters of four trigrams from a word of the text. Without
	// it, they pick three from a word into which vectors have packed six letters.
	pext                               bool
	fields                             [4]reg.GPVirtual
	packed                             Mem
	fiveBits, pairWeights, quadWeights reg.VecVirtual
}

func trigramsKernel(name string, pext bool) {
	t := trigramLooker{scan: beginScan(name), pext: pext}
	gate := load("gate")
	t.text, t.table, t.flags = load("text"), field(gate, gateTables), AllocLocal(trigramSpread+minHits*blockSize)
	ADDQ(t.pos, t.text)
	ADDQ(Mem{Base: gate, Disp: gateLo}, t.text)
	if !pext {
		t.packed, t.fiveBits, t.pairWeights, t.quadWeights = AllocLocal(32), filled(0x1f1f1f1f), filled(0x20012001), filled(0x04000001)
	}
	t.setFields()
	t.lookUp(0, trigramSpread)
	for class := range t.seconds {
		t.seconds[class] = filled(0x10101010 << class)
	}
	t.fits("step4", minHits)
	JMP(LabelRef("step1"))
	t.loop(minHits)
	t.fits("step1", 1)
	JMP(LabelRef("done"))
	t.loop(1)
	t.end()
}

// loop takes some blocks a step. A vector cannot be loaded from bytes that have only just
// been stored, so the more there are, the less it waits.
func (t *trigramLooker) loop(blocks int) {
	label := fmt.Sprint("step", blocks)
	Label(label)
	t.setFields()
	for half := range 2 * blocks {
		t.lookUp(trigramSpread+32*half, 32)
	}
	// The flags of the trigram at each probe's offset are at probes[i].
	gate := load("gate")
	var probes [classes + 1]Mem
	for i := range probes {
		distance := field(gate, gateOffsets+8*i)
		SUBQ(Mem{Base: gate, Disp: gateLo}, distance)
		probes[i] = t.flags.Idx(distance, 1)
	}
	var halves []reg.VecVirtual
	for at := 0; at < blocks*blockSize; at += 32 {
		passed := YMM()
		VPAND(probes[0].Offset(at), t.seconds[0], passed)
		for class := 1; class < classes; class++ {
			flag := YMM()
			VPAND(probes[class].Offset(at), t.seconds[class], flag)
			VPOR(flag, passed, passed)
		}
		VPSRLW(U8(classes), passed, passed)
		VPAND(probes[classes].Offset(at), passed, passed)
		if halves = append(halves, passed); len(halves) == 2 {
			t.record(new(teddy256).mask(halves))
			halves = nil
		}
	}
	carried := GP64()
	MOVQ(t.flags.Offset(blocks*blockSize), carried)
	MOVQ(carried, t.flags)
	ADDQ(U32(blocks*blockSize), t.text)
	t.repeat(label, blocks)
}

// setFields is repeated at each step, whose second stage needs their registers.
func (t *trigramLooker) setFields() {
	for k := range t.fields {
		if t.fields[k] = GP64(); t.pext {
			MOVQ(U64(0x1f1f1f<<(8*k)), t.fields[k])
		} else if k < 3 {
			MOVL(U32(15<<8|5*k), t.fields[k].As32())
		}
	}
}

// lookUp stores the flags of up to 32 trigrams.
func (t *trigramLooker) lookUp(from, n int) {
	if !t.pext {
		t.pack(from)
	}
	for i := 0; i < n; i += 4 {
		letters := GP64()
		if t.pext {
			MOVQ(Mem{Base: t.text, Disp: from + i}, letters)
		} else {
			MOVL(t.packed.Offset(i), letters.As32())
		}
		for k, field := range t.fields {
			entry := GP64()
			switch {
			case t.pext:
				PEXTQ(field, letters, entry)
			case k < 3:
				BEXTRL(field.As32(), letters.As32(), entry.As32())
			default:
				SHRL(U8(15), letters.As32())
				entry = letters
			}
			MOVBLZX(Mem{Base: t.table, Index: entry, Scale: 1}, entry.As32())
			MOVB(entry.As8(), t.flags.Offset(from+i+k))
		}
	}
}

func (t *trigramLooker) pack(from int) {
	four, two := YMM(), YMM()
	for i, letters := range []reg.VecVirtual{four, two} {
		VPAND(Mem{Base: t.text, Disp: from + 4*i}, t.fiveBits, letters)
		VPMADDUBSW(t.pairWeights, letters, letters)
	}
	VPMADDWD(t.quadWeights, four, four)
	VPSLLD(U8(20), two, two)
	VPOR(two, four, four)
	VMOVDQU(four, t.packed)
}
