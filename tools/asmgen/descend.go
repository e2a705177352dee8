package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// argument returns where a parameter is, to use it without a register.
func argument(name string) Mem {
	basic, err := Param(name).Resolve()
	if err != nil {
		panic(err)
	}
	return basic.Addr
}

// descendBMI is the twin of descendPortable in internal/search/verify, whose constants it repeats.
func descendBMI() {
	const (
		eachByte = 0x0101010101010101
		golden   = 0x9e3779b97f4a7c15
		// The offsets of the fields of a Batch, and of the bytes of a walker's place.
		anchors, met, live = 0, 4 * 260, 4*260 + 8*256
		index, step, depth = 8, 9, 10
		walkerSize         = 16
	)
	constants := GLOBL("descendConstants", RODATA|NOPTR)
	for i, value := range []uint64{golden, 0x7f * eachByte, (0x80 - 'A') * eachByte, (0x7f - 'Z') * eachByte} {
		DATA(8*i, U64(value))
	}
	TEXT("descendBMI", NOSPLIT, "func(near, batch *byte, n int, masks *uint64, flip int, caseBits uint64, pilots *byte, pilotMask int, nodes *uint64, slots int, tagMask uint64) int")
	near, batch, masks, pilots, nodes := load("near"), load("batch"), load("masks"), load("pilots"), load("nodes")
	in, out, end := GP64(), GP64(), load("n")
	LEAQ(Mem{Base: batch, Disp: live}, in)
	MOVQ(in, out)
	SHLQ(U8(4), end)
	ADDQ(in, end)

	Label("walker")
	i, deep, key, a, b := GP64(), GP64(), reg.RDX, GP64(), GP64()
	MOVBLZX(Mem{Base: in, Disp: index}, i.As32())
	MOVBLZX(Mem{Base: in, Disp: depth}, deep.As32())
	MOVL(Mem{Base: batch, Index: i, Scale: 4, Disp: anchors}, a.As32())
	MOVQ(deep, b)
	XORQ(argument("flip"), b)
	SUBQ(argument("flip"), b)
	ADDQ(b, a)
	MOVQ(Mem{Base: near, Index: a, Scale: 1}, key)
	CMPQ(argument("caseBits"), U8(0))
	JEQ(LabelRef("folded"))
	MOVQ(key, a)
	ANDQ(constants.Offset(8), a)
	MOVQ(a, b)
	ADDQ(constants.Offset(16), a)
	ADDQ(constants.Offset(24), b)
	ORQ(key, b)
	ANDNQ(a, b, a)
	SHRQ(U8(2), a)
	ANDQ(argument("caseBits"), a)
	ORQ(a, key)
	Label("folded")
	MOVBLZX(Mem{Base: in, Disp: step}, a.As32())
	ADDL(a.As32(), deep.As32())
	ANDQ(Mem{Base: masks, Index: a, Scale: 8}, key)
	XORQ(Mem{Base: in}, key)
	hash, node := GP64(), GP64()
	MULXQ(constants, a, hash)
	XORQ(a, hash)
	MOVQ(hash, Mem{Base: out})

	MOVQ(hash, a)
	ANDQ(argument("pilotMask"), a)
	MOVBLZX(Mem{Base: pilots, Index: a, Scale: 1}, a.As32())
	IMULL(hash.As32(), a.As32())
	RORXQ(U8(32), hash, b)
	ADDL(b.As32(), a.As32())
	IMULQ(argument("slots"), a)
	SHRQ(U8(32), a)
	MOVQ(Mem{Base: nodes, Index: a, Scale: 8}, node)
	SHLQ(U8(20), hash)
	ANDQ(argument("tagMask"), hash)
	XORQ(node, hash)
	XORL(a.As32(), a.As32())
	SHRQ(U8(36), hash)
	CMOVQNE(a, node)

	MOVQ(i, Mem{Base: out, Disp: index})
	MOVB(deep.As8(), Mem{Base: out, Disp: depth})
	SHLQ(U8(32), deep)
	MOVL(node.As32(), a.As32())
	ORQ(a, deep)
	TESTL(a.As32(), a.As32())
	CMOVQEQ(Mem{Base: batch, Index: i, Scale: 8, Disp: met}, deep)
	MOVQ(deep, Mem{Base: batch, Index: i, Scale: 8, Disp: met})
	SHRQ(U8(32), node)
	ANDL(U8(15), node.As32())
	MOVB(node.As8(), Mem{Base: out, Disp: step})
	ADDL(U8(15), node.As32())
	ANDL(U8(walkerSize), node.As32())
	ADDQ(node, out)
	ADDQ(U8(walkerSize), in)
	CMPQ(in, end)
	JCS(LabelRef("walker"))

	SUBQ(batch, out)
	SUBQ(U32(live), out)
	SHRQ(U8(4), out)
	Store(out, ReturnIndex(0))
	RET()
}
