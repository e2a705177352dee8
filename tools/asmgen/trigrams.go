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
	fiveBits, pairWeights, quadWeights reg.VecVirtual
}

func trigramsKernel(name string, pext bool) {
	t := trigramLooker{scan: beginScan(name), pext: pext}
	gate := load("gate")
	t.text, t.table, t.flags = load("text"), field(gate, gateTables), AllocLocal(trigramSpread+minHits*blockSize)
	ADDQ(t.pos, t.text)
	ADDQ(Mem{Base: gate, Disp: gateLo}, t.text)
	if !pext {
		t.fiveBits, t.pairWeights, t.quadWeights = filled(0x1f1f1f1f), filled(0x20012001), filled(0x04000001)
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
	t.lookUp(trigramSpread, blocks*blockSize)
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

// lookUp stores the flags of n trigrams.
func (t *trigramLooker) lookUp(from, n int) {
	if !t.pext {
		t.lookUpPacked(from, n)
		return
	}
	for i := from; i < from+n; i += 4 {
		letters := GP64()
		MOVQ(Mem{Base: t.text, Disp: i}, letters)
		for k, field := range t.fields {
			entry := GP64()
			PEXTQ(field, letters, entry)
			MOVBLZX(Mem{Base: t.table, Index: entry, Scale: 1}, entry.As32())
			MOVB(entry.As8(), t.flags.Offset(i+k))
		}
	}
}

// lookUpPacked first packs all the letters where their flags will be, so that no look-up
// waits for that. The CPUs that run it are short of address units, so it stores 16 at a time.
func (t *trigramLooker) lookUpPacked(from, n int) {
	for i := from; i < from+n; i += 32 {
		t.pack(i)
	}
	for i := from; i < from+n; i += 16 {
		flags := XMM()
		VPXOR(flags, flags, flags)
		for j := 0; j < min(n, 16); j += 4 {
			letters := GP64()
			MOVL(t.flags.Offset(i+j), letters.As32())
			for k, field := range t.fields {
				entry := letters
				if k < 3 {
					entry = GP64()
					BEXTRL(field.As32(), letters.As32(), entry.As32())
				} else {
					SHRL(U8(15), letters.As32())
				}
				VPINSRB(U8(j+k), Mem{Base: t.table, Index: entry, Scale: 1}, flags, flags)
			}
		}
		VMOVDQU(flags, t.flags.Offset(i))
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
	VMOVDQU(four, t.flags.Offset(from))
}
