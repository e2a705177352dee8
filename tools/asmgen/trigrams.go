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

// A trigramScan stores the flags of each trigram with plain loads, and then joins them
// with vectors.
type trigramScan struct {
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
	t := trigramScan{scan: beginScan(name), pext: pext}
	filter := load("filter")
	t.text, t.table, t.flags = load("text"), field(filter, filterTables), AllocLocal(trigramSpread+minHits*blockSize)
	ADDQ(t.pos, t.text)
	ADDQ(Mem{Base: filter, Disp: filterLo}, t.text)
	if !pext {
		t.fiveBits, t.pairWeights, t.quadWeights = filled(0x1f1f1f1f), filled(0x20012001), filled(0x04000001)
	}
	t.setFields()
	t.lookUp(0, trigramSpread, false)
	for class := range t.seconds {
		t.seconds[class] = filled(0x10101010 << class)
	}
	t.fits("step4", minHits)
	JMP(LabelRef("step1"))
	t.step(minHits)
	t.repeat("step4", minHits)
	t.anyLeft("step1")
	JMP(LabelRef("done"))
	t.step(1)
	t.stopIfFull()
	t.anyLeft("step1")
	t.end()
}

func (t *trigramScan) anyLeft(step string) {
	CMPQ(t.pos, load("to"))
	JLT(LabelRef(step))
}

// step takes some blocks. A vector cannot be loaded from bytes that have only just
// been stored, so the more there are, the less it waits.
func (t *trigramScan) step(blocks int) {
	Label(fmt.Sprint("step", blocks))
	t.setFields()
	if t.lookUp(trigramSpread, blocks*blockSize, blocks == 1); blocks == 1 {
		Label("join")
	}
	// The flags of the trigram at each probe's offset are at probes[i].
	filter := load("filter")
	var probes [classes + 1]Mem
	for i := range probes {
		distance := field(filter, filterOffsets+8*i)
		SUBQ(Mem{Base: filter, Disp: filterLo}, distance)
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
}

// setFields is repeated at each step, whose second stage needs their registers.
func (t *trigramScan) setFields() {
	for k := range t.fields {
		if t.fields[k] = GP64(); t.pext {
			MOVQ(U64(0x1f1f1f<<(8*k)), t.fields[k])
		} else if k < 3 {
			MOVL(U32(15<<8|5*k), t.fields[k].As32())
		}
	}
}

// lookUp stores the flags of n trigrams, 16 at a time. With early, it jumps to "join" once
// it has all that the positions before to need, which on a short text is much of the time.
func (t *trigramScan) lookUp(from, n int, early bool) {
	// Packing all the letters first spares each look-up the wait.
	for i := from; i < from+n && !t.pext; i += 32 {
		t.pack(i)
	}
	for done := 0; done < n; done += 16 {
		if early && done > 0 {
			left := load("to")
			SUBQ(t.pos, left)
			CMPQ(left, U8(done+1))
			JLE(LabelRef("join"))
		}
		if t.pext {
			t.lookUpPEXT(from+done, min(n, 16))
		} else {
			t.lookUpPacked(from+done, min(n, 16))
		}
	}
}

func (t *trigramScan) lookUpPEXT(from, n int) {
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

// lookUpPacked replaces packed letters with their flags. The CPUs that run it are slow to
// store single bytes, so it gathers them in a vector.
func (t *trigramScan) lookUpPacked(from, n int) {
	flags := XMM()
	VPXOR(flags, flags, flags)
	for i := 0; i < n; i += 4 {
		letters := GP64()
		MOVL(t.flags.Offset(from+i), letters.As32())
		for k, field := range t.fields {
			entry := letters
			if k < 3 {
				entry = GP64()
				BEXTRL(field.As32(), letters.As32(), entry.As32())
			} else {
				SHRL(U8(15), letters.As32())
			}
			VPINSRB(U8(i+k), Mem{Base: t.table, Index: entry, Scale: 1}, flags, flags)
		}
	}
	VMOVDQU(flags, t.flags.Offset(from))
}

func (t *trigramScan) pack(from int) {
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

// cpuSignature tells the CPUs apart on which one of the two kernels is the faster.
func cpuSignature() {
	TEXT("cpuSignature", NOSPLIT, "func() uint32")
	MOVL(U32(1), reg.EAX)
	XORL(reg.ECX, reg.ECX)
	CPUID()
	Store(reg.EAX, ReturnIndex(0))
	RET()
}
