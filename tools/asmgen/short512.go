package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A short512 emits the AVX-512 kernel that finds the first occurrence of a pattern of up to
// 64 bytes. It has the same probes as a short.
type short512 struct {
	text, pattern, m reg.Register
	starts           reg.Register // the number of windows
	offsets          [2]reg.GPVirtual
}

func beginShort512(name string) short512 {
	TEXT(name, NOSPLIT, "func(text, pattern string) int")
	s := short512{
		text:    Load(Param("text").Base(), GP64()),
		starts:  Load(Param("text").Len(), GP64()),
		pattern: Load(Param("pattern").Base(), GP64()),
		m:       Load(Param("pattern").Len(), GP64()),
		offsets: [2]reg.GPVirtual{GP64(), GP64()},
	}
	MOVQ(s.m, s.offsets[0])
	SHRQ(U8(1), s.offsets[0])
	LEAQ(Mem{Base: s.m, Disp: -1}, s.offsets[1])
	SUBQ(s.offsets[1], s.starts)
	return s
}

// probe returns the address of the i-th probed byte of the window at base.
func (s short512) probe(base reg.Register, i int) Mem {
	if i == 0 {
		return Mem{Base: base}
	}
	return Mem{Base: base, Index: s.offsets[i-1], Scale: 1}
}

// found returns the offset of the window at the given address.
func (short512) found(window reg.Register) {
	SUBQ(Load(Param("text").Base(), GP64()), window)
	Store(window, ReturnIndex(0))
	RET()
}

// absent returns -1.
func (short512) absent() {
	none := GP64()
	MOVQ(I32(-1), none)
	Store(none, ReturnIndex(0))
	RET()
}

// lowBits returns a mask of the n keepLowBits bits, for n up to 255.
func lowBits(n reg.Register) reg.OpmaskVirtual {
	bits := GP64()
	mask := K()
	MOVQ(I32(-1), bits)
	BZHIQ(n, bits, bits)
	KMOVQ(bits, mask)
	return mask
}

// shortAVX512 masks every load that could leave the text. It keeps to the
// registers from 16 up, which need no VZEROUPPER.
func shortAVX512() {
	s := beginShort512("shortAVX512")
	n := Load(Param("text").Len(), GP64())
	CMPQ(n, U8(32))
	JGT(LabelRef("long"))
	s.oneVector("y", n, reg.Y16, reg.Y17, reg.Y18)
	Label("long")
	CMPQ(n, U8(64))
	JGT(LabelRef("longer"))
	s.oneVector("z", n, reg.Z16, reg.Z17, reg.Z18)
	Label("longer")
	s.manyVectors()
}

// oneVector loads a text of n bytes once, and shifts the probes' masks into line.
func (s short512) oneVector(label string, n reg.Register, text, key, pattern reg.VecPhysical) {
	VMOVDQU8_Z(Mem{Base: s.text}, lowBits(n), text)
	// With the loads saved, a fourth probe is cheap.
	quarter, candidates := GP64(), GP64()
	MOVQ(s.m, quarter)
	ADDQ(U8(1), quarter)
	SHRQ(U8(2), quarter)
	for i, offset := range []reg.Register{nil, s.offsets[0], s.offsets[1], quarter} {
		equal := K()
		bits := GP64()
		VPBROADCASTB(Mem{Base: s.pattern, Index: offset, Scale: uint8(min(i, 1))}, key)
		VPCMPEQB(text, key, equal)
		KMOVQ(equal, bits)
		if i == 0 {
			BZHIQ(s.starts, bits, candidates)
		} else {
			SHRXQ(offset, bits, bits)
			ANDQ(bits, candidates)
		}
	}
	JZ(LabelRef(label + "absent"))
	s.verify(label, candidates, s.m, pattern)
	Label(label + "absent")
	s.absent()
}

// verify returns the first candidate whose first n bytes are the pattern's, or
// falls through.
func (s short512) verify(label string, candidates, n reg.Register, pattern reg.VecPhysical) {
	head := lowBits(n)
	wrong := K()
	window := GP64()
	VMOVDQU8_Z(Mem{Base: s.pattern}, head, pattern)
	Label(label + "candidate")
	TZCNTQ(candidates, window)
	ADDQ(s.text, window)
	VPCMPB(U8(4), Mem{Base: window}, pattern, head, wrong) // 4: not equal
	KORTESTQ(wrong, wrong)
	JNZ(LabelRef(label + "wrong"))
	s.found(window)
	Label(label + "wrong")
	BLSRQ(candidates, candidates)
	JNZ(LabelRef(label + "candidate"))
}

// manyVectors searches a text of more than 64 bytes, a block at a time.
func (s short512) manyVectors() {
	keys := []reg.VecPhysical{reg.Z16, reg.Z17, reg.Z18}
	for i, key := range keys {
		VPBROADCASTB(s.probe(s.pattern, i), key)
	}
	differ := reg.Z19
	passed := K()

	Label("block")
	CMPQ(s.starts, U8(blockSize))
	JLE(LabelRef("tail"))
	VPXORQ(s.probe(s.text, 0), keys[0], differ)
	VPTERNLOGQ(U8(orXor), s.probe(s.text, 1), keys[1], differ)
	VPTERNLOGQ(U8(orXor), s.probe(s.text, 2), keys[2], differ)
	VPTESTNMB(differ, differ, passed)
	KORTESTQ(passed, passed)
	JNZ(LabelRef("verify"))
	Label("advance")
	ADDQ(U8(blockSize), s.text)
	SUBQ(U8(blockSize), s.starts)
	JG(LabelRef("block"))
	s.absent()

	Label("tail")
	inside := lowBits(s.starts)
	VPCMPEQB(s.probe(s.text, 0), keys[0], inside, passed)
	for i := 1; i < len(keys); i++ {
		equal := K()
		VPCMPEQB(s.probe(s.text, i), keys[i], inside, equal)
		KANDQ(equal, passed, passed)
	}
	KORTESTQ(passed, passed)
	JNZ(LabelRef("verify"))
	s.absent()

	Label("verify")
	candidates, length := GP64(), GP64()
	KMOVQ(passed, candidates)
	MOVQ(U32(blockSize), length)
	CMPQ(s.m, length)
	CMOVQLT(s.m, length)
	s.verify("", candidates, length, reg.Z20)
	JMP(LabelRef("advance"))
}
