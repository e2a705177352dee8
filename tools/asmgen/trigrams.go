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

// A trigramScan emits a kernel that works in two stages. First it looks up the flags of each
// trigram with plain loads, and stores them on the stack. Then it joins the flags at the
// probes' offsets with vectors.
type trigramScan struct {
	scan
	text, table reg.Register
	flags       Mem
	seconds     [classes]reg.VecVirtual

	// With pext, fields are masks that pick four trigrams out of a word of the text.
	// Without it, vectors first pack the low five bits of six bytes into a word. Then fields
	// are the operands of BEXTR that pick three trigrams, and a shift gives the fourth.
	pext                               bool
	fields                             [4]reg.GPVirtual
	fiveBits, pairWeights, quadWeights reg.VecVirtual
}

// trigramsKernel takes minHits blocks a step while it can, and then one at a time.
func trigramsKernel(name string, pext bool) {
	t := trigramScan{scan: beginScan(name), pext: pext}
	filter := load("filter")
	t.text = load("text")
	t.table = field(filter, filterTables)
	t.flags = AllocLocal(trigramSpread + minHits*blockSize)
	ADDQ(t.pos, t.text)
	ADDQ(Mem{Base: filter, Disp: filterLo}, t.text)
	if !pext {
		t.fiveBits = filled(0x1f1f1f1f)
		t.pairWeights = filled(0x20012001)
		t.quadWeights = filled(0x04000001)
	}
	t.setFields()
	t.lookUp(0, trigramSpread, lookUpAll)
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

// anyLeft jumps to step if any position is left, even less than a block.
func (t *trigramScan) anyLeft(step string) {
	CMPQ(t.pos, load("to"))
	JLT(LabelRef(step))
}

// step tests some blocks. Loading a vector from bytes that have only just been stored
// stalls the CPU, so it helps to look up several blocks before joining any.
func (t *trigramScan) step(blocks int) {
	Label(fmt.Sprint("step", blocks))
	t.setFields()
	if blocks == 1 {
		t.lookUp(trigramSpread, blockSize, stopAtEnd)
		Label("join")
	} else {
		t.lookUp(trigramSpread, blocks*blockSize, lookUpAll)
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
		halves = append(halves, passed)
		if len(halves) == 2 {
			t.record(new(teddy256).mask(halves))
			halves = nil
		}
	}

	// The next step begins with the flags that this one looked up past its last block.
	carried := GP64()
	MOVQ(t.flags.Offset(blocks*blockSize), carried)
	MOVQ(carried, t.flags)
	ADDQ(U32(blocks*blockSize), t.text)
}

// setFields loads the fields. Each step does so again, because its second stage reuses
// their registers.
func (t *trigramScan) setFields() {
	for k := range t.fields {
		t.fields[k] = GP64()
		if t.pext {
			MOVQ(U64(0x1f1f1f<<(8*k)), t.fields[k])
		} else if k < 3 {
			MOVL(U32(15<<8|5*k), t.fields[k].As32()) // 15 bits, from bit 5k
		}
	}
}

// An extent says how many trigrams lookUp takes.
type extent int

const (
	lookUpAll extent = iota
	// stopAtEnd jumps to "join" as soon as the positions before the parameter "to" have all
	// their flags. On a short text, that saves much of the time.
	stopAtEnd
)

// lookUp stores the flags of n trigrams, 16 at a time.
func (t *trigramScan) lookUp(from, n int, e extent) {
	// Packing all the bytes first spares each look-up the wait.
	for i := from; i < from+n && !t.pext; i += 32 {
		t.pack(i)
	}
	for done := 0; done < n; done += 16 {
		if e == stopAtEnd && done > 0 {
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
		word := GP64()
		MOVQ(Mem{Base: t.text, Disp: i}, word)
		for k, field := range t.fields {
			entry := GP64()
			PEXTQ(field, word, entry)
			MOVBLZX(Mem{Base: t.table, Index: entry, Scale: 1}, entry.As32())
			MOVB(entry.As8(), t.flags.Offset(i+k))
		}
	}
}

// lookUpPacked replaces packed words with their flags. The CPUs that run it are slow to
// store single bytes, so it gathers them in a vector.
func (t *trigramScan) lookUpPacked(from, n int) {
	flags := XMM()
	VPXOR(flags, flags, flags)
	for i := 0; i < n; i += 4 {
		word := GP64()
		MOVL(t.flags.Offset(from+i), word.As32())
		for k, field := range t.fields {
			entry := word
			if k < 3 {
				entry = GP64()
				BEXTRL(field.As32(), word.As32(), entry.As32())
			} else {
				SHRL(U8(15), word.As32())
			}
			VPINSRB(U8(i+k), Mem{Base: t.table, Index: entry, Scale: 1}, flags, flags)
		}
	}
	VMOVDQU(flags, t.flags.Offset(from))
}

// pack stores a 32-bit word for each four of 32 trigrams. It holds the low five bits of
// each of their six bytes. Multiplying by the weights and adding shifts the bits into place.
func (t *trigramScan) pack(from int) {
	four, two := YMM(), YMM()
	for i, bytes := range []reg.VecVirtual{four, two} {
		VPAND(Mem{Base: t.text, Disp: from + 4*i}, t.fiveBits, bytes)
		VPMADDUBSW(t.pairWeights, bytes, bytes)
	}
	VPMADDWD(t.quadWeights, four, four)
	VPSLLD(U8(20), two, two)
	VPOR(two, four, four)
	VMOVDQU(four, t.flags.Offset(from))
}

// cpuSignature returns the CPU's family and model, which decide between the two kernels.
func cpuSignature() {
	TEXT("cpuSignature", NOSPLIT, "func() uint32")
	MOVL(U32(1), reg.EAX)
	XORL(reg.ECX, reg.ECX)
	CPUID()
	Store(reg.EAX, ReturnIndex(0))
	RET()
}
