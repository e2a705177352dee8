//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// A scan kernel tests one block of 64 positions a step.
//
//	R0      text           R5       the number of probes
//	R1      position       R6       address of the next hit
//	R2      last position  R7       past this address, hits is too full
//	R3      the prefilter  R8-R15   text plus each probe's offset
//	R4      keys or tables R19-R20  scratch
//	V0-V3   the block's lanes, not zero while they pass
//	V4-V7   the bytes under a probe
//	V31     the weights 1, 2, 4 ... 128, twice

// BEGIN fills the registers above from the arguments.
#define BEGIN \
	MOVD Prefilter_probes(R3), R5; \
	MOVD Prefilter_tables(R3), R4; \
	SUB  $64, R2; \
	SUB  $4, R7; \
	ADD  R7<<4, R6, R7; \
	LDP  0(R3), (R8, R9); \
	LDP  16(R3), (R10, R11); \
	LDP  32(R3), (R12, R13); \
	LDP  48(R3), (R14, R15); \
	ADD  R0, R8; \
	ADD  R0, R9; \
	ADD  R0, R10; \
	ADD  R0, R11; \
	ADD  R0, R12; \
	ADD  R0, R13; \
	ADD  R0, R14; \
	ADD  R0, R15; \
	MOVD $0x8040201008040201, R19; \
	VDUP R19, V31.D2

// FETCH loads the block of bytes under one probe.
#define FETCH(base) \
	ADD  R1, base, R19; \
	VLD1 (R19), [V4.B16, V5.B16, V6.B16, V7.B16]

// UNTIL ends the tests of a block if the prefilter has only k probes.
#define UNTIL(k) \
	CMP $k, R5; \
	BEQ tested

// RECORD appends the block's hit if it has one, and moves to the next block.
// NEON cannot gather a bit from each lane, so lanes are weighted and summed.
#define RECORD \
	VORR   V0.B16, V1.B16, V4.B16; \
	VORR   V2.B16, V3.B16, V5.B16; \
	VORR   V4.B16, V5.B16, V4.B16; \
	VMOV   V4.D[0], R19; \
	VMOV   V4.D[1], R20; \
	ORR    R20, R19; \
	ADD    $64, R1; \
	CBZ    R19, block; \
	WEIGH(V0); \
	WEIGH(V1); \
	WEIGH(V2); \
	WEIGH(V3); \
	VADDP  V1.B16, V0.B16, V0.B16; \
	VADDP  V3.B16, V2.B16, V2.B16; \
	VADDP  V2.B16, V0.B16, V0.B16; \
	VADDP  V0.B16, V0.B16, V0.B16; \
	VMOV   V0.D[0], R20; \
	SUB    $64, R1, R19; \
	STP.P  (R19, R20), 16(R6); \
	CMP    R7, R6; \
	BLS    block

#define WEIGH(lanes) \
	VCMTST lanes.B16, lanes.B16, lanes.B16; \
	VAND   V31.B16, lanes.B16, lanes.B16

// NARROW keeps the lanes that passed the latest probe too.
#define NARROW \
	VAND V4.B16, V0.B16, V0.B16; \
	VAND V5.B16, V1.B16, V1.B16; \
	VAND V6.B16, V2.B16, V2.B16; \
	VAND V7.B16, V3.B16, V3.B16

// EQUAL compares the bytes under a probe with its key.
#define EQUAL(base, key, a, b, c, d) \
	FETCH(base); \
	VCMEQ key.B16, V4.B16, a.B16; \
	VCMEQ key.B16, V5.B16, b.B16; \
	VCMEQ key.B16, V6.B16, c.B16; \
	VCMEQ key.B16, V7.B16, d.B16

#define PROBE(done, base, key) \
	UNTIL(done); \
	EQUAL(base, key, V4, V5, V6, V7); \
	NARROW

// func bytesNEON(filter *Prefilter, text *byte, from, to int, hits *Hit, room int) (next, n int)
TEXT ·bytesNEON(SB), NOSPLIT, $0-64
	MOVD filter+0(FP), R3
	MOVD text+8(FP), R0
	MOVD from+16(FP), R1
	MOVD to+24(FP), R2
	MOVD hits+32(FP), R6
	MOVD room+40(FP), R7
	BEGIN
	ADD     $Prefilter_keys, R3, R4
	VLD4R.P 4(R4), [V8.B16, V9.B16, V10.B16, V11.B16]
	VLD4R   (R4), [V12.B16, V13.B16, V14.B16, V15.B16]

block:
	CMP R2, R1
	BGT done
	EQUAL(R8, V8, V0, V1, V2, V3)
	PROBE(1, R9, V9)
	PROBE(2, R10, V10)
	PROBE(3, R11, V11)
	PROBE(4, R12, V12)
	PROBE(5, R13, V13)
	PROBE(6, R14, V14)
	PROBE(7, R15, V15)

tested:
	RECORD

done:
	MOVD hits+32(FP), R19
	SUB  R19, R6
	LSR  $4, R6
	MOVD R1, next+48(FP)
	MOVD R6, n+56(FP)
	RET

// OR_EQUAL lets the lanes that hold one more key pass too.
#define OR_EQUAL(done, key) \
	UNTIL(done); \
	VCMEQ key.B16, V4.B16, V16.B16; \
	VCMEQ key.B16, V5.B16, V17.B16; \
	VCMEQ key.B16, V6.B16, V18.B16; \
	VCMEQ key.B16, V7.B16, V19.B16; \
	VORR  V16.B16, V0.B16, V0.B16; \
	VORR  V17.B16, V1.B16, V1.B16; \
	VORR  V18.B16, V2.B16, V2.B16; \
	VORR  V19.B16, V3.B16, V3.B16

// func anyOfNEON(filter *Prefilter, text *byte, from, to int, hits *Hit, room int) (next, n int)
TEXT ·anyOfNEON(SB), NOSPLIT, $0-64
	MOVD filter+0(FP), R3
	MOVD text+8(FP), R0
	MOVD from+16(FP), R1
	MOVD to+24(FP), R2
	MOVD hits+32(FP), R6
	MOVD room+40(FP), R7
	BEGIN
	ADD   $Prefilter_keys, R3, R4
	VLD4R (R4), [V8.B16, V9.B16, V10.B16, V11.B16]

block:
	CMP R2, R1
	BGT done
	EQUAL(R8, V8, V0, V1, V2, V3)
	OR_EQUAL(1, V9)
	OR_EQUAL(2, V10)
	OR_EQUAL(3, V11)

tested:
	RECORD

done:
	MOVD hits+32(FP), R19
	SUB  R19, R6
	LSR  $4, R6
	MOVD R1, next+48(FP)
	MOVD R6, n+56(FP)
	RET

// TABLES loads the next probe's two nibble tables, which end its 96 bytes.
// If the probes that are already loaded are all there are, it begins the scan instead.
#define TABLES(loaded, low, high) \
	CMP    $loaded, R5; \
	BEQ    block; \
	ADD    $64, R4; \
	VLD1.P 32(R4), [low.B16, high.B16]

// ALLOWED looks up both nibbles of each byte. V25 holds 0x0f in every lane.
#define ALLOWED(bytes, low, high, out) \
	VUSHR $4, bytes.B16, V24.B16; \
	VAND  V25.B16, bytes.B16, bytes.B16; \
	VTBL  V24.B16, [high.B16], V24.B16; \
	VTBL  bytes.B16, [low.B16], bytes.B16; \
	VAND  V24.B16, bytes.B16, out.B16

#define LOOKUP(base, low, high, a, b, c, d) \
	FETCH(base); \
	ALLOWED(V4, low, high, a); \
	ALLOWED(V5, low, high, b); \
	ALLOWED(V6, low, high, c); \
	ALLOWED(V7, low, high, d)

#define SHUFFLE(done, base, low, high) \
	UNTIL(done); \
	LOOKUP(base, low, high, V4, V5, V6, V7); \
	NARROW

// func teddyNEON(filter *Prefilter, text *byte, from, to int, hits *Hit, room int) (next, n int)
TEXT ·teddyNEON(SB), NOSPLIT, $0-64
	MOVD filter+0(FP), R3
	MOVD text+8(FP), R0
	MOVD from+16(FP), R1
	MOVD to+24(FP), R2
	MOVD hits+32(FP), R6
	MOVD room+40(FP), R7
	BEGIN
	VMOVI $15, V25.B16
	TABLES(0, V8, V9)
	TABLES(1, V10, V11)
	TABLES(2, V12, V13)
	TABLES(3, V14, V15)
	TABLES(4, V16, V17)
	TABLES(5, V18, V19)
	TABLES(6, V20, V21)
	TABLES(7, V22, V23)

block:
	CMP R2, R1
	BGT done
	LOOKUP(R8, V8, V9, V0, V1, V2, V3)
	SHUFFLE(1, R9, V10, V11)
	SHUFFLE(2, R10, V12, V13)
	SHUFFLE(3, R11, V14, V15)
	SHUFFLE(4, R12, V16, V17)
	SHUFFLE(5, R13, V18, V19)
	SHUFFLE(6, R14, V20, V21)
	SHUFFLE(7, R15, V22, V23)

tested:
	RECORD

done:
	MOVD hits+32(FP), R19
	SUB  R19, R6
	LSR  $4, R6
	MOVD R1, next+48(FP)
	MOVD R6, n+56(FP)
	RET

// ENTRY loads the entry for the 16-bit index at a bit of R19.
#define ENTRY(bit, entry) \
	UBFX $bit, R19, $16, entry; \
	MOVD (R4)(entry<<3), entry

// WORD does what trigramsMask does for the eight bytes at R21, and moves past them. R22 is
// the carry. It leaves in R9 the buckets that survive at each position.
#define WORD \
	MOVD   2(R21), R20; \
	MOVD.P 8(R21), R9; \
	AND    R13, R9, R19; \
	AND    R9>>3, R14, R9; \
	AND    R20<<10, R15, R20; \
	ORR    R9, R19; \
	ORR    R20, R19; \
	ENTRY(0, R9); \
	ENTRY(16, R10); \
	ENTRY(32, R11); \
	ENTRY(48, R12); \
	ORR    R22, R9; \
	ORR    R10<<16, R9; \
	ORR    R11<<32, R9; \
	ORR    R12<<48, R9; \
	MVN    R9, R9; \
	LSR    $48, R10, R22; \
	ORR    R11>>32, R22; \
	ORR    R12>>16, R22

#define TWO_WORDS(lanes) \
	WORD; \
	VMOV R9, lanes.D[0]; \
	WORD; \
	VMOV R9, lanes.D[1]

// func trigramsNEON(filter *Prefilter, text *byte, from, to int, hits *Hit, room int) (next, n int)
TEXT ·trigramsNEON(SB), NOSPLIT, $0-64
	MOVD filter+0(FP), R3
	MOVD text+8(FP), R0
	MOVD from+16(FP), R1
	MOVD to+24(FP), R2
	MOVD hits+32(FP), R6
	MOVD room+40(FP), R7
	BEGIN
	MOVD $const_firstFields, R13
	MOVD $const_secondFields, R14
	MOVD $const_thirdFields, R15
	ADD  R1, R8, R21
	WORD // only for its carry

block:
	CMP R2, R1
	BGT done
	TWO_WORDS(V0)
	TWO_WORDS(V1)
	TWO_WORDS(V2)
	TWO_WORDS(V3)
	RECORD

done:
	MOVD hits+32(FP), R19
	SUB  R19, R6
	LSR  $4, R6
	MOVD R1, next+48(FP)
	MOVD R6, n+56(FP)
	RET

// func gramsNEON(filter *Prefilter, text *byte, from, to int, hits *Hit, room int) (next, n int)
TEXT ·gramsNEON(SB), NOSPLIT, $0-64
	MOVD filter+0(FP), R3
	MOVD text+8(FP), R0
	MOVD from+16(FP), R1
	MOVD to+24(FP), R2
	MOVD hits+32(FP), R6
	MOVD room+40(FP), R7
	BEGIN
	LDP  Prefilter_factors(R3), (R10, R11)
	MOVD Prefilter_ignore(R3), R12
	MOVD Prefilter_shift(R3), R13
	MOVD Prefilter_steps(R3), R14
	MOVD $64, R15
	CMP  $2, R5
	CSEL EQ, R9, R8, R9 // a gram of one word is read twice,
	CSEL EQ, R11, ZR, R11 // and counts once

block:
	CMP  R2, R1
	BGT  done
	MOVD ZR, R20
	ADD  R1, R15, R21

gram:
	SUB   R14, R21
	MOVD  (R8)(R21), R22
	MOVD  (R9)(R21), R23
	BIC   R12, R22
	BIC   R12, R23
	MUL   R10, R22
	MADD  R11, R22, R23, R22
	LSR   R13, R22
	MOVBU (R4)(R22), R22
	LSL   R14, R20
	ORR   R22, R20
	CMP   R1, R21
	BGT   gram
	STP   (R1, R20), (R6)
	ADD   $64, R1
	CBZ   R20, block
	ADD   $16, R6
	CMP   R7, R6
	BLS   block

done:
	MOVD hits+32(FP), R19
	SUB  R19, R6
	LSR  $4, R6
	MOVD R1, next+48(FP)
	MOVD R6, n+56(FP)
	RET
