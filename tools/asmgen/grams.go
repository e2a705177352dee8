package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// gramsBMI has an unrolled loop for each stride and number of words in a gram.
func gramsBMI() {
	TEXT("gramsBMI", NOSPLIT, "func(text *byte, masks *uint64, n int, table *byte, ignore, factor, lastFactor uint64, last int, shift uint64, stride int)")
	load := func(name string) reg.Register { return Load(Param(name), GP64()) }
	text, masks, n, table := load("text"), load("masks"), load("n"), load("table")
	ignore, shift, last := load("ignore"), load("shift"), load("last")
	factors := []reg.Register{load("factor"), load("lastFactor")}
	words := []Mem{{Base: text}, {Base: text, Index: last, Scale: 1}}
	label := func(stride, size int) string { return fmt.Sprintf("stride%dwords%d", stride, size) }

	chosen := load("stride")
	for stride := 1; stride <= 8; stride *= 2 {
		CMPQ(chosen, U8(stride))
		JEQ(LabelRef(label(stride, 0)))
	}
	RET()
	for stride := 1; stride <= 8; stride *= 2 {
		Label(label(stride, 0))
		TESTQ(last, last)
		JNZ(LabelRef(label(stride, 2)))
		for size := 1; size <= 2; size++ {
			Label(label(stride, size))
			mask := GP64()
			XORL(mask.As32(), mask.As32())
			for at := blockSize - stride; at >= 0; at -= stride {
				hash := GP64()
				ANDNQ(words[0].Offset(at), ignore, hash)
				IMULQ(factors[0], hash)
				if size == 2 {
					more := GP64()
					ANDNQ(words[1].Offset(at), ignore, more)
					IMULQ(factors[1], more)
					ADDQ(more, hash)
				}
				SHRXQ(shift, hash, hash)
				MOVBLZX(Mem{Base: table, Index: hash, Scale: 1}, hash.As32())
				if stride <= 2 {
					LEAQ(Mem{Base: hash, Index: mask, Scale: 1 << stride}, mask)
				} else {
					SHLQ(U8(stride), mask)
					ORQ(hash, mask)
				}
			}
			MOVQ(mask, Mem{Base: masks})
			ADDQ(U8(8), masks)
			ADDQ(U8(blockSize), text)
			DECQ(n)
			JG(LabelRef(label(stride, size)))
			RET()
		}
	}
}

// siftBMI is the twin of siftPortable.
func siftBMI() {
	const (
		golden = 0x9e3779b97f4a7c15
		atMask = 1<<12 - 1
		picked = 16
	)
	TEXT("siftBMI", NOSPLIT, "func(first, second *byte, mask, seed uint64, words *uint32, shift uint64, live, last, picked *uint32) (goOn, out int)")
	load := func(name string) reg.Register { return Load(Param(name), GP64()) }
	address := func(name string) Mem {
		basic, err := Param(name).Resolve()
		if err != nil {
			panic(err)
		}
		return basic.Addr
	}
	first, second, words, shift := load("first"), load("second"), load("words"), load("shift")
	next, live, out := load("live"), load("live"), load("picked")
	constant := GP64()
	MOVQ(U64(golden), constant)

	Label("candidate")
	at, b, hash, flags := GP64(), GP64(), GP64(), GP64()
	MOVL(Mem{Base: next}, at.As32())
	MOVL(Mem{Base: next, Disp: 4}, hash.As32())
	MOVL(at.As32(), Mem{Base: live})
	MOVL(at.As32(), Mem{Base: out})
	ANDL(U32(atMask), at.As32())
	MOVQ(Mem{Base: first, Index: at, Scale: 1}, reg.RDX)
	MOVQ(Mem{Base: second, Index: at, Scale: 1}, b)
	ANDQ(address("mask"), reg.RDX)
	ANDQ(address("mask"), b)
	XORQ(address("seed"), reg.RDX)
	XORQ(constant, hash)
	XORQ(hash, b)
	MULXQ(b, b, hash)
	XORQ(b, hash)
	SHRQ(U8(16), hash)
	MOVL(hash.As32(), Mem{Base: live, Disp: 4})
	MOVL(hash.As32(), Mem{Base: out, Disp: 4})
	SHRXL(narrow(shift), hash.As32(), flags.As32())
	MOVL(Mem{Base: words, Index: flags, Scale: 4}, flags.As32())
	for _, list := range []reg.Register{live, out} {
		bit := GP64()
		SHRXL(hash.As32(), flags.As32(), bit.As32())
		ANDL(U8(1), bit.As32())
		LEAQ(Mem{Base: list, Index: bit, Scale: 8}, list)
		if list == live {
			RORL(U8(picked), flags.As32())
		}
	}
	ADDQ(U8(8), next)
	CMPQ(next, address("last"))
	JLS(LabelRef("candidate"))

	for i, list := range []reg.Register{live, out} {
		SUBQ(address([]string{"live", "picked"}[i]), list)
		SHRQ(U8(3), list)
		Store(list, ReturnIndex(i))
	}
	RET()
}

func narrow(r reg.Register) reg.Register { return r.(reg.GP).As32() }
