package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// These repeat the layout of a probe's shuffle tables in internal/simd.
const (
	lowTable     = 64
	highTable    = 80
	shufflesSize = 96
)

// teddy512 looks up six bits of each byte. A lane holds its surviving buckets.
type teddy512 struct{ tables []reg.VecVirtual }

func (t *teddy512) setUp(keys reg.Register, k int) {
	t.tables = make([]reg.VecVirtual, k)
	for i := range t.tables {
		t.tables[i] = ZMM()
		VMOVDQU64(Mem{Base: keys, Disp: i * shufflesSize}, t.tables[i])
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
	some, passed := reduce(blocks, ZMM, VPORQ), K()
	VPTESTMB(some, some, passed)
	KORTESTQ(passed, passed)
}

func (*teddy512) mask(block []reg.VecVirtual) reg.GPVirtual {
	passed, mask := K(), GP64()
	VPTESTMB(block[0], block[0], passed)
	KMOVQ(passed, mask)
	return mask
}

// teddy256 looks up each half of each byte. The tables of eight probes would
// fill the registers, so they are loaded as needed.
type teddy256 struct {
	keys   reg.Register
	nibble reg.VecVirtual
}

func (t *teddy256) setUp(keys reg.Register, _ int) {
	t.keys, t.nibble = keys, YMM()
	VPCMPEQB(t.nibble, t.nibble, t.nibble)
	VPSRLW(U8(12), t.nibble, t.nibble)
	VPACKUSWB(t.nibble, t.nibble, t.nibble)
}

func (*teddy256) unroll() int { return 2 }

func (t *teddy256) block(at []Mem) []reg.VecVirtual {
	halves := make([]reg.VecVirtual, 2)
	for i, address := range at {
		lows, highs := YMM(), YMM()
		VBROADCASTI128(Mem{Base: t.keys, Disp: i*shufflesSize + lowTable}, lows)
		VBROADCASTI128(Mem{Base: t.keys, Disp: i*shufflesSize + highTable}, highs)
		for h := range halves {
			low, high := YMM(), YMM()
			VMOVDQU(address.Offset(32*h), low)
			VPSRLW(U8(4), low, high)
			VPAND(t.nibble, low, low)
			VPAND(t.nibble, high, high)
			VPSHUFB(low, lows, low)
			VPSHUFB(high, highs, high)
			VPAND(high, low, low)
			if i > 0 {
				VPAND(halves[h], low, low)
			}
			halves[h] = low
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

// teddyMaskAVX512 tests up to one block with masked loads, in the registers
// that need no VZEROUPPER.
func teddyMaskAVX512() {
	TEXT("teddyMaskAVX512", NOSPLIT, "func(text *byte, positions int, offsets *int, keys *byte, k int) uint64")
	text, offsets := Load(Param("text"), GP64()), Load(Param("offsets"), GP64())
	keys, k := Load(Param("keys"), GP64()), Load(Param("k"), GP64())
	inside := lowBits(Load(Param("positions"), GP64()))
	survivors, allowed, offset := reg.Z16, reg.Z17, GP64()
	VPMOVM2B(inside, survivors)

	Label("probe")
	MOVQ(Mem{Base: offsets}, offset)
	VMOVDQU8_Z(Mem{Base: text, Index: offset, Scale: 1}, inside, allowed)
	VPERMB(Mem{Base: keys}, allowed, allowed)
	VPANDQ(allowed, survivors, survivors)
	ADDQ(U8(8), offsets)
	ADDQ(U8(shufflesSize), keys)
	DECQ(k)
	JG(LabelRef("probe"))

	passed, mask := K(), GP64()
	VPTESTMB(survivors, survivors, passed)
	KMOVQ(passed, mask)
	Store(mask, ReturnIndex(0))
	RET()
}
