package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// maxAnyOf repeats the constant of internal/simd.
const maxAnyOf = 4

// anyOf512 tests one byte against every key. A position passes where its lane is zero.
type anyOf512 struct{ bytes512 }

func (p *anyOf512) block(at []Mem) []reg.VecVirtual {
	bytes, least := ZMM(), ZMM()
	VMOVDQU64(at[0], bytes)
	VPXORQ(bytes, p.keys[0], least)
	for _, key := range p.keys[1:] {
		differ := ZMM()
		VPXORQ(bytes, key, differ)
		VPMINUB(differ, least, least)
	}
	return []reg.VecVirtual{least}
}

// anyOf256 tests one byte against every key. A position passes where its lane is 0xff.
type anyOf256 struct{ bytes256 }

func (*anyOf256) unroll() int { return 4 }

func (p *anyOf256) block(at []Mem) []reg.VecVirtual {
	halves := []reg.VecVirtual{YMM(), YMM()}
	for h, some := range halves {
		bytes := YMM()
		VMOVDQU(at[0].Offset(32*h), bytes)
		VPCMPEQB(bytes, p.keys[0], some)
		for _, key := range p.keys[1:] {
			equal := YMM()
			VPCMPEQB(bytes, key, equal)
			VPOR(equal, some, some)
		}
	}
	return halves
}
