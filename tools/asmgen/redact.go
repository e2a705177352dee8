package main

import (
	"math/bits"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The offsets in the data of visibleAVX2. The first three are tables with a word for each mask
// of eight bytes.
const (
	lowPackings  = 0       // a shuffle that packs the bytes to keep of the low half of a lane
	highPackings = 8 * 256 // the same for the high half
	keptCounts   = 16 * 256
	hiddenBytes  = 24 * 256 // the hidden byte with each low nibble, except the backslash
	reversal     = hiddenBytes + 32
	backslashes  = reversal + 32
	escs         = backslashes + 32
)

func visibleData() Mem {
	data := GLOBL("visibleData", RODATA|NOPTR)
	for half, table := range []int{lowPackings, highPackings} {
		for kept := range 256 {
			var shuffle uint64
			for i := 7; i >= 0; i-- {
				if kept>>i&1 == 1 {
					shuffle = shuffle<<8 | uint64(8*half+i)
				}
			}
			DATA(table+8*kept, U64(shuffle))
		}
	}
	for kept := range 256 {
		DATA(keptCounts+8*kept, U64(bits.OnesCount(uint(kept))))
	}

	var hidden [2]uint64
	for _, b := range []byte(" \t\n\v\f\r\"'") {
		hidden[b%16/8] |= uint64(b) << (8 * (b % 8))
	}
	vector := func(offset int, low, high uint64) {
		for lane := 0; lane < 32; lane += 16 {
			DATA(offset+lane, U64(low))
			DATA(offset+lane+8, U64(high))
		}
	}
	const eachByte = 0x0101010101010101
	vector(hiddenBytes, hidden[0], hidden[1])
	vector(reversal, 0x08090a0b0c0d0e0f, 0x0001020304050607)
	vector(backslashes, '\\'*eachByte, '\\'*eachByte)
	vector(escs, 0x1b*eachByte, 0x1b*eachByte)
	return data
}

// A visibleKernel emits the kernel of redact/internal/visible.
type visibleKernel struct {
	data, dst, kept reg.Register
	hidden, sawEsc  reg.VecVirtual
}

// visibleAVX2 takes 32 bytes at a step. The last step overlaps the one before, so it reads nothing
// outside the text.
func visibleAVX2() {
	data := visibleData()
	TEXT("visibleAVX2", NOSPLIT, "func(dst, text *byte, length int, kept *uint32) (written int, recent, escs uint32)")
	k := visibleKernel{data: GP64(), dst: load("dst"), kept: load("kept"), hidden: YMM(), sawEsc: YMM()}
	text := load("text")
	lastStep := load("length")
	LEAQ(data, k.data)
	LEAQ(Mem{Base: text, Index: lastStep, Scale: 1, Disp: -32}, lastStep)
	VMOVDQU(Mem{Base: k.data, Disp: hiddenBytes}, k.hidden)
	VPXOR(k.sawEsc, k.sawEsc, k.sawEsc)
	CMPQ(text, lastStep)
	JCC(LabelRef("last"))

	Label("step")
	bytes, _, mask := k.classify(text)
	k.pack(bytes, mask)
	ADDQ(U8(4), k.kept)
	ADDQ(U8(32), text)
	CMPQ(text, lastStep)
	JCS(LabelRef("step"))

	Label("last")
	overlap := text
	SUBQ(lastStep, overlap)
	bytes, isHidden, mask := k.classify(lastStep)
	fresh := GP64()
	SHRXQ(overlap, mask, fresh)
	SHLXQ(overlap, fresh, mask)
	k.pack(bytes, mask)
	MOVL(fresh.As32(), Mem{Base: k.kept})

	SUBQ(argument("dst"), k.dst)
	Store(k.dst, Return("written"))
	result := GP32()
	VPSHUFB(Mem{Base: k.data, Disp: reversal}, isHidden, isHidden)
	VPMOVMSKB(isHidden, result)
	RORXL(U8(16), result, result) // swaps the lanes
	NOTL(result)
	Store(result, Return("recent"))
	VPMOVMSKB(k.sawEsc, result)
	Store(result, Return("escs"))
	VZEROUPPER()
	RET()
}

// classify loads 32 bytes. It returns them, a vector that marks the hidden ones, and a mask of the others.
func (k visibleKernel) classify(text reg.Register) (bytes, isHidden reg.VecVirtual, mask reg.GPVirtual) {
	bytes, isHidden, mask = YMM(), YMM(), GP64()
	equal := YMM()
	VMOVDQU(Mem{Base: text}, bytes)
	VPSHUFB(bytes, k.hidden, isHidden)
	VPCMPEQB(bytes, isHidden, isHidden)
	VPCMPEQB(Mem{Base: k.data, Disp: backslashes}, bytes, equal)
	VPOR(equal, isHidden, isHidden)
	VPCMPEQB(Mem{Base: k.data, Disp: escs}, bytes, equal)
	VPOR(equal, k.sawEsc, k.sawEsc)
	VPMOVMSKB(isHidden, mask.As32())
	NOTL(mask.As32())
	return bytes, isHidden, mask
}

// pack stores a mask, and appends the bytes that it keeps to dst, eight at a time.
func (k visibleKernel) pack(bytes reg.VecVirtual, mask reg.GPVirtual) {
	MOVL(mask.As32(), Mem{Base: k.kept})
	high := XMM()
	VEXTRACTI128(U8(1), bytes, high)
	for i, lane := range []reg.Register{bytes.AsX(), bytes.AsX(), high, high} {
		eight := GP64()
		packed := XMM()
		MOVBLZX(mask.As8(), eight.As32())
		if i < 3 {
			SHRL(U8(8), mask.As32())
		}
		VPSHUFB(Mem{Base: k.data, Index: eight, Scale: 8, Disp: []int{lowPackings, highPackings}[i%2]}, lane, packed)
		VMOVQ(packed, Mem{Base: k.dst})
		ADDQ(Mem{Base: k.data, Index: eight, Scale: 8, Disp: keptCounts}, k.dst)
	}
}

// skipBMI emits the kernel of redact/internal/grams. It looks up four grams at a step.
func skipBMI() {
	TEXT("skipBMI", NOSPLIT, "func(set *uint32, shift int, text *byte, pos, last, stride int) int")
	set := load("set")
	shift := load("shift").(reg.GPVirtual)
	at := load("pos")
	last := load("last")
	stride := load("stride")
	ADDQ(argument("text"), at)
	ADDQ(argument("text"), last)
	triple := GP64()
	LEAQ(Mem{Base: stride, Index: stride, Scale: 2}, triple)
	caseBits := GP32()
	MOVL(U32(0x20202020), caseBits)

	Label("step")
	var hits reg.GPVirtual
	for i, place := range []Mem{
		{Base: at},
		{Base: at, Index: stride, Scale: 1},
		{Base: at, Index: stride, Scale: 2},
		{Base: at, Index: triple, Scale: 1},
	} {
		gram, index := GP32(), GP64()
		ANDNL(place, caseBits, gram)
		IMUL3L(U32(0x2c1b3c6d), gram, index.As32())
		SHRXL(shift.As32(), index.As32(), index.As32())
		SHRXL(gram, Mem{Base: set, Index: index, Scale: 4}, gram)
		if i == 0 {
			hits = gram
		} else {
			ORL(gram, hits)
		}
	}
	TESTL(U32(1), hits)
	JNZ(LabelRef("done"))
	LEAQ(Mem{Base: at, Index: stride, Scale: 4}, at)
	CMPQ(at, last)
	JLS(LabelRef("step"))

	Label("done")
	SUBQ(argument("text"), at)
	Store(at, ReturnIndex(0))
	RET()
}
