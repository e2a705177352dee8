package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// These repeat the constants of internal/simd.
const (
	shortBlock = 32
	declined   = -1 << 32
)

// A kernel may read past the end of a text within the same page. Every page size of amd64
// is a multiple of this one. No stack can move while a kernel runs, so its check stays true.
const (
	pageSizeLog = 12
	pageSize    = 1 << pageSizeLog
)

// A short emits a kernel that searches a short text, 32 windows at a time. A window is the
// part of the text where the pattern might be. The kernel probes the pattern's first,
// middle and last bytes, since there is no time to choose better ones.
type short struct {
	text, pattern reg.Register
	m             reg.Register     // the length of the pattern
	left          reg.Register     // the number of windows from text on
	offsets       [2]reg.GPVirtual // of the middle and last bytes
	keys          [3]reg.VecVirtual
}

// beginShort starts a kernel, and declines if it cannot run on these arguments.
func beginShort(name string) *short {
	TEXT(name, NOSPLIT, "func(text, pattern string, level uint8) int64")
	level := Load(Param("level"), GP8())
	TESTB(level, level)
	JZ(LabelRef("decline"))
	s := &short{
		text:    Load(Param("text").Base(), GP64()),
		left:    Load(Param("text").Len(), GP64()),
		pattern: Load(Param("pattern").Base(), GP64()),
		m:       Load(Param("pattern").Len(), GP64()),
	}
	declineNearPageEnd(Mem{Base: s.text, Index: s.left, Scale: 1, Disp: -1}, "decline")
	return s
}

// declineNearPageEnd jumps to label if a vector at an address might reach into the next page.
func declineNearPageEnd(address Mem, label string) {
	offset := GP64()
	LEAQ(address.Offset(shortBlock), offset)
	TESTL(U32(pageSize-shortBlock), offset.As32())
	JZ(LabelRef(label))
}

// setUp loads the probes, and turns left from a length into a number of windows.
func (s *short) setUp() {
	s.offsets = [2]reg.GPVirtual{GP64(), GP64()}
	MOVQ(s.m, s.offsets[0])
	SHRQ(U8(1), s.offsets[0])
	LEAQ(Mem{Base: s.m, Disp: -1}, s.offsets[1])
	SUBQ(s.offsets[1], s.left)
	for i := range s.keys {
		s.keys[i] = YMM()
		VPBROADCASTB(s.probe(s.pattern, i), s.keys[i])
	}
}

// probe returns the address of the i-th probed byte of the window at base.
func (s *short) probe(base reg.Register, i int) Mem {
	if i == 0 {
		return Mem{Base: base}
	}
	return Mem{Base: base, Index: s.offsets[i-1], Scale: 1}
}

// keepLowBits sets mask to the lowest n bits of bits, where n may be more than 32. It sets
// the zero flag if the result is 0.
func keepLowBits(n reg.Register, bits, mask reg.GPVirtual) {
	limit := GP64()
	MOVL(U32(shortBlock), limit.As32())
	CMPQ(n, limit)
	CMOVQLT(n, limit)
	BZHIL(limit.As32(), bits.As32(), mask.As32())
}

// candidates returns the windows of the block at text that pass the probes, and
// sets the zero flag if there are none.
func (s *short) candidates() reg.GPVirtual {
	all := YMM()
	mask := GP64()
	VPCMPEQB(s.probe(s.text, 0), s.keys[0], all)
	for i := 1; i < len(s.keys); i++ {
		equal := YMM()
		VPCMPEQB(s.probe(s.text, i), s.keys[i], equal)
		VPAND(equal, all, all)
	}
	VPMOVMSKB(all, mask.As32())
	TESTL(mask.As32(), mask.As32())
	return mask
}

// verify clears the bits of mask that stand for false positives, or for positions past the
// last window. It sets the zero flag if none is left.
func (s *short) verify(mask reg.GPVirtual) {
	keepLowBits(s.left, mask, mask)
	JZ(LabelRef("verified"))
	CMPQ(s.m, U8(len(s.keys))) // a pattern this short has been probed whole
	JLE(LabelRef("verified"))
	declineNearPageEnd(Mem{Base: s.pattern}, "clean")
	rest := GP64()
	bit := GP64()
	window := GP64()
	differ := GP64()
	equal := YMM()
	// compare sets differ to a bit for each of 32 bytes that differs, from an offset on.
	compare := func(at reg.Register, scale uint8) {
		VMOVDQU(Mem{Base: s.pattern, Index: at, Scale: scale}, equal)
		VPCMPEQB(Mem{Base: window, Index: at, Scale: scale}, equal, equal)
		VPMOVMSKB(equal, differ.As32())
		XORL(I8(-1), differ.As32())
	}
	MOVL(mask.As32(), rest.As32())

	Label("candidate")
	TZCNTL(rest.As32(), window.As32())
	ADDQ(s.text, window)
	// A long pattern is compared from its end, until one vector covers what is left.
	// Meanwhile, bit holds the offset.
	MOVQ(s.m, bit)
	Label("long")
	SUBQ(U8(shortBlock), bit)
	JLE(LabelRef("head"))
	compare(bit, 1)
	JZ(LabelRef("long"))
	JMP(LabelRef("judge"))
	Label("head")
	compare(nil, 0)
	keepLowBits(s.m, differ, differ)
	// Take the candidate's bit out of rest, and out of mask too if any byte differed.
	Label("judge")
	BLSIL(rest.As32(), bit.As32())
	NEGL(differ.As32())
	SBBL(differ.As32(), differ.As32())
	ANDL(bit.As32(), differ.As32())
	XORL(differ.As32(), mask.As32())
	XORL(bit.As32(), rest.As32())
	JNZ(LabelRef("candidate"))

	Label("verified")
	TESTL(mask.As32(), mask.As32())
}

// returnBlock returns a simd.Block, for the positions from an address on.
func returnBlock(block reg.Register, mask reg.GPVirtual) {
	SUBQ(Load(Param("text").Base(), GP64()), block)
	SHLQ(U8(32), block)
	ORQ(block, mask)
	finish(mask)
}

// finish returns a result from a kernel that has used vectors.
func finish(result reg.Register) {
	VZEROUPPER()
	Store(result, ReturnIndex(0))
	RET()
}

// endShort emits the two ways to decline: "clean" after vectors were used, and "decline".
func endShort() {
	Label("clean")
	VZEROUPPER()
	decline()
}

func decline() {
	Label("decline")
	result := GP64()
	MOVQ(I64(declined), result)
	Store(result, ReturnIndex(0))
	RET()
}

// forward runs through the blocks, and emits onFound after verifying one that has candidates.
// There, the zero flag is set if they were all false positives.
func (s *short) forward(onFound func(mask reg.GPVirtual), atEnd func()) {
	Label("block")
	mask := s.candidates()
	JNZ(LabelRef("verify"))
	Label("advance")
	ADDQ(U8(shortBlock), s.text)
	SUBQ(U8(shortBlock), s.left)
	JG(LabelRef("block"))
	atEnd()
	Label("verify")
	s.verify(mask)
	onFound(mask)
}

func finishWithNone() {
	none := GP64()
	XORL(none.As32(), none.As32())
	finish(none)
}

// firstAVX2 returns the first block that has an occurrence.
func firstAVX2() {
	s := beginShort("firstAVX2")
	s.setUp()
	s.forward(func(mask reg.GPVirtual) {
		JZ(LabelRef("advance"))
		returnBlock(s.text, mask)
	}, finishWithNone)
	endShort()
}

// lastAVX2 goes backwards from the end. Its final block, at the start of the text, may
// overlap the block before. That is harmless, because that block had no occurrence.
func lastAVX2() {
	s := beginShort("lastAVX2")
	s.setUp()
	LEAQ(Mem{Base: s.text, Index: s.left, Scale: 1}, s.text)

	Label("block")
	first := Load(Param("text").Base(), GP64())
	CMPQ(s.text, first)
	JEQ(LabelRef("absent"))
	SUBQ(U8(shortBlock), s.text)
	CMPQ(s.text, first)
	CMOVQCS(first, s.text)
	mask := s.candidates()
	JZ(LabelRef("block"))
	s.verify(mask)
	JZ(LabelRef("block"))
	returnBlock(s.text, mask)
	Label("absent")
	finishWithNone()
	endShort()
}

// countAVX2 adds up the occurrences of all the blocks.
func countAVX2() {
	s := beginShort("countAVX2")
	count := GP64()
	XORL(count.As32(), count.As32())
	s.setUp()
	s.forward(func(mask reg.GPVirtual) {
		POPCNTL(mask.As32(), mask.As32())
		ADDL(mask.As32(), count.As32())
		JMP(LabelRef("advance"))
	}, func() { finish(count) })
	endShort()
}

// countByteAVX2 takes one vector for a text of up to 32 bytes, and otherwise two blocks a
// step. It masks the last step instead of branching on its length.
func countByteAVX2() {
	const step = 2 * blockSize
	TEXT("countByteAVX2", NOSPLIT, "func(text string, c byte, level uint8) int64")
	CMPB(argument("level"), U8(0))
	JEQ(LabelRef("decline"))
	text := Load(Param("text").Base(), GP64())
	left := Load(Param("text").Len(), GP64())
	end := GP64()
	key := YMM()
	VPBROADCASTB(argument("c"), key)
	equalAt := func(offset int) reg.VecVirtual {
		equal := YMM()
		VPCMPEQB(Mem{Base: text, Disp: offset}, key, equal)
		return equal
	}
	block := func(b int) reg.GPVirtual { return topBits(equalAt(b*blockSize), equalAt(b*blockSize+32)) }
	CMPQ(left, U8(shortBlock))
	JG(LabelRef("longer"))
	declineNearPageEnd(Mem{Base: text}, "clean")
	count := GP64()
	VPMOVMSKB(equalAt(0), count.As32())
	BZHIQ(left, count, count)
	POPCNTL(count.As32(), count.As32())
	finish(count)

	Label("longer")
	LEAQ(Mem{Base: text, Index: left, Scale: 1, Disp: step - 1}, end)
	TESTL(U32(pageSize-step), end.As32())
	JZ(LabelRef("clean"))
	XORL(count.As32(), count.As32())
	add := func(mask reg.GPVirtual) {
		POPCNTQ(mask, mask)
		ADDQ(mask, count)
	}
	CMPQ(left, U32(step))
	JLE(LabelRef("last"))
	Label("step")
	for offset := 0; offset < step; offset += 32 {
		mask := GP64()
		VPMOVMSKB(equalAt(offset), mask.As32())
		add(mask)
	}
	ADDQ(U32(step), text)
	SUBQ(U32(step), left)
	CMPQ(left, U32(step))
	JG(LabelRef("step"))
	Label("last")
	zero := GP64()
	XORL(zero.As32(), zero.As32())
	for b := range 2 {
		mask := block(b)
		BZHIQ(left, mask, mask)
		add(mask)
		SUBQ(U8(blockSize), left)
		CMOVQLT(zero, left)
	}
	finish(count)
	endShort()
}
