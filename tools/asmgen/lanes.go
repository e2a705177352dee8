package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A myers is the twin of sweepPortable in approx/internal/lanes, for one width of lane and of vector.
type myers struct {
	wide, avx512 bool
	masks        [8]reg.OpmaskVirtual // masks[j] selects lane j
}

// Three vectors hide the latency of a step, and just fit the registers of AVX2.
const myersVectors = 3

func (m *myers) vector() reg.VecVirtual {
	if m.avx512 {
		return ZMM()
	}
	return YMM()
}

func choose[F any](second bool, f, g F) F {
	if second {
		return g
	}
	return f
}

// lookUp fills eq with the table's entries for count letters that lie stride apart.
// Loads and blends are quicker than a gather on most CPUs.
func (m *myers) lookUp(eq reg.VecVirtual, count int, letter, stride, table reg.Register) {
	broadcast := choose(m.wide, VPBROADCASTD, VPBROADCASTQ)
	for j := range count {
		code := GP64()
		MOVBLZX(Mem{Base: letter}, code.As32())
		ADDQ(stride, letter)
		entry := Mem{Base: table, Index: code, Scale: 8, Disp: choose(m.wide, 4, 0)}
		switch {
		case j == 0:
			broadcast(entry, eq)
		case m.avx512:
			broadcast(entry, m.masks[j], eq)
		default:
			one := YMM()
			broadcast(entry, one)
			VPBLENDD(U8(choose(m.wide, 1<<j, 3<<(2*j))), one, eq, eq)
		}
	}
}

type myersState struct{ plus, minus, score, seen reg.VecVirtual }

func (m *myers) step(s myersState, eq, ones reg.VecVirtual) {
	add, sub, shift := choose(m.wide, VPADDD, VPADDQ), choose(m.wide, VPSUBD, VPSUBQ), choose(m.wide, VPSRLD, VPSRLQ)
	top := U8(choose(m.wide, 31, 63))
	and := func(a, b, to Op) { VPAND(a, b, to) }
	or := func(a, b, to Op) { VPOR(a, b, to) }
	// orNeither sets to |= ^(a | b), and spoils a.
	orNeither := func(a, b, to Op) { or(a, b, a); VPXOR(ones, a, a); or(a, to, to) }
	if m.avx512 {
		and = func(a, b, to Op) { VPANDQ(a, b, to) }
		or = func(a, b, to Op) { VPORQ(a, b, to) }
		orNeither = func(a, b, to Op) { VPTERNLOGQ(U8(0xf1), a, b, to) }
	}
	x, fall := m.vector(), m.vector()
	and(eq, s.plus, x)
	add(s.plus, x, x)
	if m.avx512 {
		VPTERNLOGQ(U8(0xbe), eq, s.plus, x)
	} else {
		VPXOR(s.plus, x, x)
		or(eq, x, x)
	}
	or(s.minus, eq, eq)
	and(s.plus, x, fall)
	rise := s.minus
	orNeither(x, s.plus, rise)
	shift(top, rise, x)
	add(x, s.score, s.score)
	shift(top, fall, x)
	sub(x, s.score, s.score)
	or(s.score, s.seen, s.seen)
	add(rise, rise, x)
	add(fall, fall, s.plus)
	and(x, eq, s.minus)
	orNeither(x, eq, s.plus)
}

// signs returns the sign bits of v's lanes, and clears v.
func (m *myers) signs(v reg.VecVirtual) reg.GPVirtual {
	bits := GP64()
	if !m.avx512 {
		choose(m.wide, VMOVMSKPS, VMOVMSKPD)(v, bits.As32())
		VPXOR(v, v, v)
		return bits
	}
	choose(m.wide, VPMOVD2M, VPMOVQ2M)(v, reg.K0)
	KMOVW(reg.K0, bits.As32())
	VPXORQ(v, v, v)
	return bits
}

func (m *myers) emit(name string) {
	const chunk = 16
	TEXT(name, NOSPLIT, "func(codes *byte, stride int, table *uint64, plus uint64, score int, flags *uint64, chunks int)")
	codes, stride, table, flags, chunks := load("codes"), load("stride"), load("table"), load("flags"), load("chunks")
	lanes := choose(m.wide, 8, 4) * choose(m.avx512, 1, 2)
	broadcast, ones := choose(m.wide, VPBROADCASTD, VPBROADCASTQ), YMM()
	if m.avx512 {
		for j := 1; j < len(m.masks); j++ {
			bit := GP32()
			MOVL(U32(1<<j), bit)
			m.masks[j] = K()
			KMOVW(bit, m.masks[j])
		}
	} else {
		VPCMPEQD(ones, ones, ones)
	}
	plus, score := load("plus"), load("score")
	if !m.wide {
		SHRQ(U8(32), plus)
	}
	var states [myersVectors]myersState
	for i := range states {
		s := myersState{m.vector(), m.vector(), m.vector(), m.vector()}
		VMOVQ(plus, s.plus.AsX())
		broadcast(s.plus.AsX(), s.plus)
		VMOVQ(score, s.score.AsX())
		broadcast(s.score.AsX(), s.score)
		for _, v := range []reg.VecVirtual{s.minus, s.seen} {
			if m.avx512 {
				VPXORQ(v, v, v)
			} else {
				VPXOR(v, v, v)
			}
		}
		states[i] = s
	}

	Label("chunk")
	left, letter := GP64(), GP64()
	MOVQ(U32(chunk), left)
	Label("step")
	MOVQ(codes, letter)
	for _, s := range states {
		eq := m.vector()
		m.lookUp(eq, min(lanes, 8), letter, stride, table)
		if lanes > 8 {
			upper := ZMM()
			m.lookUp(upper, 8, letter, stride, table)
			VINSERTI64X4(U8(1), upper.AsY(), eq, eq)
		}
		m.step(s, eq, ones)
	}
	INCQ(codes)
	DECQ(left)
	JNE(LabelRef("step"))

	all := m.signs(states[0].seen)
	for i, s := range states[1:] {
		bits := m.signs(s.seen)
		SHLQ(U8((i+1)*lanes), bits)
		ORQ(bits, all)
	}
	MOVQ(all, Mem{Base: flags})
	ADDQ(U8(8), flags)
	DECQ(chunks)
	JNE(LabelRef("chunk"))
	VZEROUPPER()
	RET()
}
