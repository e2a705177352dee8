package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// These repeat the layout of a probe's shuffle tables in internal/simd.
const (
	lowNibbleTable  = 64
	highNibbleTable = 80
	teddyTablesSize = 96
)

// teddy512 looks up six bits of each byte. A lane holds its surviving buckets.
type teddy512 struct{ tables []reg.VecVirtual }

func (t *teddy512) setUp(filter reg.Register, k int) {
	memory := field(filter, filterTables)
	t.tables = make([]reg.VecVirtual, k)
	for i := range t.tables {
		t.tables[i] = ZMM()
		VMOVDQU64(Mem{Base: memory, Disp: i * teddyTablesSize}, t.tables[i])
	}
}

func (*teddy512) unroll() int { return 4 }

func (t *teddy512) block(at []Mem) []reg.VecVirtual {
	var survivors reg.VecVirtual
	for i, address := range at {
		allowed := ZMM()
		VMOVDQU64(address, allowed)
		VPERMB(t.tables[i], allowed, allowed)
		if i > 0 {
			VPANDQ(survivors, allowed, allowed)
		}
		survivors = allowed
	}
	return []reg.VecVirtual{survivors}
}

func (*teddy512) anyPassed(blocks [][]reg.VecVirtual) {
	some := reduce(blocks, ZMM, VPORQ)
	passed := K()
	VPTESTMB(some, some, passed)
	KORTESTQ(passed, passed)
}

func (*teddy512) mask(block []reg.VecVirtual) reg.GPVirtual {
	passed := K()
	mask := GP64()
	VPTESTMB(block[0], block[0], passed)
	KMOVQ(passed, mask)
	return mask
}

// teddy256 looks up both nibbles of each byte. The tables of eight probes would
// fill the registers, so they are loaded as needed.
type teddy256 struct {
	memory reg.Register
	nibble reg.VecVirtual
}

func (t *teddy256) setUp(filter reg.Register, _ int) {
	t.memory = field(filter, filterTables)
	t.nibble = filled(0x0f0f0f0f)
}

func (*teddy256) unroll() int { return 2 }

func (t *teddy256) block(at []Mem) []reg.VecVirtual {
	halves := make([]reg.VecVirtual, 2)
	for i, address := range at {
		tables := nibbleTables(Mem{Base: t.memory, Disp: i * teddyTablesSize})
		for h := range halves {
			allowed := lookUpNibbles(address.Offset(32*h), tables, t.nibble)
			if i > 0 {
				VPAND(halves[h], allowed, allowed)
			}
			halves[h] = allowed
		}
	}
	return halves
}

func (*teddy256) anyPassed(blocks [][]reg.VecVirtual) {
	some := union256(blocks)
	VPTEST(some, some)
}

func (*teddy256) mask(block []reg.VecVirtual) reg.GPVirtual {
	zero := YMM()
	VPXOR(zero, zero, zero)
	for _, half := range block {
		VPCMPEQB(zero, half, half)
	}
	mask := topBits(block[0], block[1])
	NOTQ(mask)
	return mask
}

// lowTeddy256 looks up only the low nibble of each byte, in tables that stay in registers.
type lowTeddy256 struct {
	teddy256
	tables []reg.VecVirtual
}

func (t *lowTeddy256) setUp(filter reg.Register, k int) {
	t.teddy256.setUp(filter, k)
	t.tables = make([]reg.VecVirtual, k)
	for i := range t.tables {
		t.tables[i] = YMM()
		VBROADCASTI128(Mem{Base: t.memory, Disp: i*teddyTablesSize + lowNibbleTable}, t.tables[i])
	}
}

func (t *lowTeddy256) block(at []Mem) []reg.VecVirtual {
	halves := make([]reg.VecVirtual, 2)
	for h := range halves {
		for i, address := range at {
			allowed := YMM()
			VPAND(address.Offset(32*h), t.nibble, allowed)
			VPSHUFB(allowed, t.tables[i], allowed)
			if i > 0 {
				VPAND(halves[h], allowed, allowed)
			}
			halves[h] = allowed
		}
	}
	return halves
}

// shortTeddyAVX2 is a Teddy for a short text, which would not repay any set-up. It takes
// 32 positions at a time, and loops over the probes, loading their tables each time.
func shortTeddyAVX2() {
	TEXT("shortTeddyAVX2", NOSPLIT, "func(filter *byte, text string, level uint8) int64")
	level := Load(Param("level"), GP8())
	text := Load(Param("text").Base(), GP64())
	left := Load(Param("text").Len(), GP64())
	TESTB(level, level)
	JZ(LabelRef("decline"))
	// Decline unless the bytes read beyond each end of the text are in the same page as that
	// end. Two addresses share a page if their XOR has no bits above the page offset.
	filter := load("filter")
	first := GP64()
	last := GP64()
	edge := GP64()
	MOVQ(text, first)
	LEAQ(Mem{Base: text, Index: left, Scale: 1, Disp: -1}, last)
	MOVQ(Mem{Base: filter, Disp: filterHi}, edge)
	LEAQ(Mem{Base: last, Index: edge, Scale: 1, Disp: shortBlock}, edge)
	XORQ(edge, last)
	ADDQ(Mem{Base: filter, Disp: filterLo}, first)
	XORQ(text, first)
	ORQ(first, last)
	SHRQ(U8(pageSizeLog), last)
	JNZ(LabelRef("decline"))
	INCQ(left) // the end of the text is a position too
	nibble := filled(0x0f0f0f0f)
	zero := YMM()
	VPXOR(zero, zero, zero)

	Label("block")
	survivors := YMM()
	tables := field(filter, filterTables)
	probe := GP64()
	offset := GP64()
	VPCMPEQB(zero, zero, survivors)
	XORL(probe.As32(), probe.As32())
	Label("probe")
	MOVQ(Mem{Base: filter, Index: probe, Scale: 8, Disp: filterOffsets}, offset)
	allowed := lookUpNibbles(Mem{Base: text, Index: offset, Scale: 1}, nibbleTables(Mem{Base: tables}), nibble)
	VPAND(allowed, survivors, survivors)
	ADDQ(U8(teddyTablesSize), tables)
	INCQ(probe)
	CMPQ(probe, Mem{Base: filter, Disp: filterProbes})
	JL(LabelRef("probe"))

	mask := GP64()
	VPCMPEQB(zero, survivors, survivors)
	VPMOVMSKB(survivors, mask.As32())
	NOTL(mask.As32())
	keepLowBits(left, mask, mask)
	JNZ(LabelRef("found"))
	ADDQ(U8(shortBlock), text)
	SUBQ(U8(shortBlock), left)
	JG(LabelRef("block"))
	finish(mask)

	Label("found")
	returnBlock(text, mask)
	decline()
}

// nibbleTables loads a probe's tables for the low and the high nibble of a byte.
func nibbleTables(tables Mem) [2]reg.VecVirtual {
	lows, highs := YMM(), YMM()
	VBROADCASTI128(tables.Offset(lowNibbleTable), lows)
	VBROADCASTI128(tables.Offset(highNibbleTable), highs)
	return [2]reg.VecVirtual{lows, highs}
}

// lookUpNibbles returns the buckets that allow each of the bytes at an address.
func lookUpNibbles(address Mem, tables [2]reg.VecVirtual, nibble reg.VecVirtual) reg.VecVirtual {
	low, high := YMM(), YMM()
	VMOVDQU(address, low)
	VPSRLW(U8(4), low, high)
	VPAND(nibble, low, low)
	VPAND(nibble, high, high)
	VPSHUFB(low, tables[0], low)
	VPSHUFB(high, tables[1], high)
	VPAND(high, low, low)
	return low
}
