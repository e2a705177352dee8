//go:build !purego

#include "textflag.h"

// These are the NEON kernels. Each does what its portable twin in kernels.go does.
//
// A vector of 256 lanes takes two registers. Some kernels work on both at once. The others need
// too many registers for that, and run once for each half.

// GATHER loads eight bytes from the lane at R4, and from the lane that is 64 lanes, or R3 bytes,
// farther on. It moves R4 to the next lane.
#define GATHER(v) \
	ADD  R3, R4, R7;   \
	VLD1 (R4), v.D[0]; \
	VLD1 (R7), v.D[1]; \
	ADD  R1, R4

// EXCHANGE is the loop body of exchangeQuarters.
#define EXCHANGE(upper, lower, width, lowHalves) \
	VUSHR $width, upper.D2, V8.D2;       \
	VEOR  lower.B16, V8.B16, V8.B16;     \
	VAND  lowHalves.B16, V8.B16, V8.B16; \
	VEOR  V8.B16, lower.B16, lower.B16;  \
	VSHL  $width, V8.D2, V8.D2;          \
	VEOR  V8.B16, upper.B16, upper.B16

// ROUNDS does three rounds of the transposition on the rows V0 to V7.
#define ROUNDS(width1, mask1, width2, mask2, width3, mask3) \
	EXCHANGE(V0, V1, width1, mask1); \
	EXCHANGE(V2, V3, width1, mask1); \
	EXCHANGE(V4, V5, width1, mask1); \
	EXCHANGE(V6, V7, width1, mask1); \
	EXCHANGE(V0, V2, width2, mask2); \
	EXCHANGE(V1, V3, width2, mask2); \
	EXCHANGE(V4, V6, width2, mask2); \
	EXCHANGE(V5, V7, width2, mask2); \
	EXCHANGE(V0, V4, width3, mask3); \
	EXCHANGE(V1, V5, width3, mask3); \
	EXCHANGE(V2, V6, width3, mask3); \
	EXCHANGE(V3, V7, width3, mask3)

#define SPREAD(word, v) \
	MOVD $word, R7; \
	VDUP R7, v.D2

// The six rounds are done in two passes of three. After the first pass, row i of each eight has
// only bit i of any byte, so the rows for the bits that codes do not have are dropped there.
//
// func transposeVectors(codes *byte, stride int, planes *vector)
TEXT ·transposeVectors(SB), NOSPLIT, $0-24
	MOVD codes+0(FP), R4
	MOVD stride+8(FP), R1
	MOVD planes+16(FP), R2
	LSL  $6, R1, R3
	SPREAD(0x5555555555555555, V16)
	SPREAD(0x3333333333333333, V17)
	SPREAD(0x0f0f0f0f0f0f0f0f, V18)
	SPREAD(0x00ff00ff00ff00ff, V19)
	SPREAD(0x0000ffff0000ffff, V20)
	SPREAD(0x00000000ffffffff, V21)
	MOVD $2, R0

half:
	MOVD R2, R5
	MOVD $8, R6

near:
	GATHER(V0)
	GATHER(V1)
	GATHER(V2)
	GATHER(V3)
	GATHER(V4)
	GATHER(V5)
	GATHER(V6)
	GATHER(V7)
	ROUNDS(1, V16, 2, V17, 4, V18)
	FMOVQ F0, 0(R5)
	FMOVQ F1, 32(R5)
	FMOVQ F2, 64(R5)
	FMOVQ F3, 96(R5)
	FMOVQ F4, 128(R5)
	ADD   $160, R5
	SUB   $1, R6
	CBNZ  R6, near

	MOVD R2, R5
	MOVD $5, R6

far:
	FMOVQ 0(R5), F0
	FMOVQ 160(R5), F1
	FMOVQ 320(R5), F2
	FMOVQ 480(R5), F3
	FMOVQ 640(R5), F4
	FMOVQ 800(R5), F5
	FMOVQ 960(R5), F6
	FMOVQ 1120(R5), F7
	ROUNDS(8, V19, 16, V20, 32, V21)
	FMOVQ F0, 0(R5)
	FMOVQ F1, 160(R5)
	FMOVQ F2, 320(R5)
	FMOVQ F3, 480(R5)
	FMOVQ F4, 640(R5)
	FMOVQ F5, 800(R5)
	FMOVQ F6, 960(R5)
	FMOVQ F7, 1120(R5)
	ADD   $32, R5
	SUB   $1, R6
	CBNZ  R6, far

	ADD  R3, R4 // on to lane 128
	ADD  $16, R2
	SUB  $1, R0
	CBNZ R0, half
	RET

// FLIP fills v with ones if a bit of the code in R1 is 0, and with zeros otherwise.
#define FLIP(bit, v) \
	UBFX $bit, R1, $1, R5; \
	SUB  $1, R5;           \
	VDUP R5, v.D2

// AGREE loads the next plane, and keeps in V0 and V1 the lanes that agree with the code there.
#define AGREE(flip) \
	VLD1.P 32(R0), [V2.B16, V3.B16]; \
	VEOR   flip.B16, V2.B16, V2.B16; \
	VEOR   flip.B16, V3.B16, V3.B16; \
	VAND   V2.B16, V0.B16, V0.B16;   \
	VAND   V3.B16, V1.B16, V1.B16

// func matchVectors(planes *vector, code uint64, others, mask *vector, steps int)
TEXT ·matchVectors(SB), NOSPLIT, $0-40
	MOVD planes+0(FP), R0
	MOVD code+8(FP), R1
	MOVD others+16(FP), R2
	MOVD mask+24(FP), R3
	MOVD steps+32(FP), R4
	FLIP(0, V16)
	FLIP(1, V17)
	FLIP(2, V18)
	FLIP(3, V19)
	FLIP(4, V20)

step:
	VLD1.P 32(R0), [V0.B16, V1.B16]
	VEOR   V16.B16, V0.B16, V0.B16
	VEOR   V16.B16, V1.B16, V1.B16
	AGREE(V17)
	AGREE(V18)
	AGREE(V19)
	AGREE(V20)
	VLD1.P 32(R2), [V2.B16, V3.B16]
	VORR   V2.B16, V0.B16, V0.B16
	VORR   V3.B16, V1.B16, V1.B16
	VST1.P [V0.B16, V1.B16], 32(R3)
	SUB    $1, R4
	CBNZ   R4, step
	RET

// func addSwapsVectors(own, above, last, mask *vector, steps int)
TEXT ·addSwapsVectors(SB), NOSPLIT, $0-40
	MOVD own+0(FP), R0
	MOVD above+8(FP), R1
	MOVD last+16(FP), R2
	MOVD mask+24(FP), R3
	MOVD steps+32(FP), R4
	VLD1 (R2), [V0.B16, V1.B16]

step:
	VLD1.P 32(R1), [V2.B16, V3.B16]
	VAND   V0.B16, V2.B16, V2.B16
	VAND   V1.B16, V3.B16, V3.B16
	VLD1.P 32(R0), [V0.B16, V1.B16]
	VORR   V0.B16, V2.B16, V2.B16
	VORR   V1.B16, V3.B16, V3.B16
	VST1.P [V2.B16, V3.B16], 32(R3)
	SUB    $1, R4
	CBNZ   R4, step
	VST1   [V0.B16, V1.B16], (R2)
	RET

// CELL is the function cell for 128 lanes. It updates plus and minus in place, and overwrites equal
// and V6. Go's assembler has no AND NOT for vectors, so a &^ b is written a ^ (a & b).
#define CELL(plus, minus, noRiseAbove, fallAbove, equal, noRise, fall) \
	VORR minus.B16, equal.B16, equal.B16;     \
	VORR fallAbove.B16, equal.B16, equal.B16; \
	VAND plus.B16, equal.B16, fall.B16;       \
	VORR plus.B16, equal.B16, noRise.B16;     \
	VEOR minus.B16, noRise.B16, noRise.B16;   \
	VAND noRiseAbove.B16, equal.B16, V6.B16;  \
	VEOR V6.B16, equal.B16, minus.B16;        \
	VEOR V6.B16, noRiseAbove.B16, plus.B16;   \
	VORR fallAbove.B16, plus.B16, plus.B16

// The change of a row is in V0 to V3 or in V8 to V11, by turns.
#define TWO_ROWS(maskA, plusA0, plusA1, minusA0, minusA1, maskB, plusB0, plusB1, minusB0, minusB1) \
	VLD1.P 32(maskA), [V4.B16, V5.B16];         \
	CELL(plusA0, minusA0, V0, V2, V4, V8, V10); \
	CELL(plusA1, minusA1, V1, V3, V5, V9, V11); \
	VLD1.P 32(maskB), [V4.B16, V5.B16];         \
	CELL(plusB0, minusB0, V8, V10, V4, V0, V2); \
	CELL(plusB1, minusB1, V9, V11, V5, V1, V3)

// Four rows stay in V16 to V31 while the steps run. For the next four rows, the changes that have
// just been written are the row above.
//
// func advanceVectors(rows *difference, masks **mask, rowCount int, top, bottom *change, steps int)
TEXT ·advanceVectors(SB), NOSPLIT, $0-48
	MOVD rows+0(FP), R0
	MOVD masks+8(FP), R1
	MOVD rowCount+16(FP), R2
	MOVD top+24(FP), R3

group:
	MOVD   R0, R6
	VLD1.P 64(R6), [V16.B16, V17.B16, V18.B16, V19.B16]
	VLD1.P 64(R6), [V20.B16, V21.B16, V22.B16, V23.B16]
	VLD1.P 64(R6), [V24.B16, V25.B16, V26.B16, V27.B16]
	VLD1.P 64(R6), [V28.B16, V29.B16, V30.B16, V31.B16]
	LDP.P  16(R1), (R8, R9)
	LDP.P  16(R1), (R10, R11)
	MOVD   bottom+32(FP), R4
	MOVD   steps+40(FP), R5

step:
	VLD1.P 64(R3), [V0.B16, V1.B16, V2.B16, V3.B16]
	TWO_ROWS(R8, V16, V17, V18, V19, R9, V20, V21, V22, V23)
	TWO_ROWS(R10, V24, V25, V26, V27, R11, V28, V29, V30, V31)
	VST1.P [V0.B16, V1.B16, V2.B16, V3.B16], 64(R4)
	SUB    $1, R5
	CBNZ   R5, step

	VST1.P [V16.B16, V17.B16, V18.B16, V19.B16], 64(R0)
	VST1.P [V20.B16, V21.B16, V22.B16, V23.B16], 64(R0)
	VST1.P [V24.B16, V25.B16, V26.B16, V27.B16], 64(R0)
	VST1.P [V28.B16, V29.B16, V30.B16, V31.B16], 64(R0)
	MOVD   bottom+32(FP), R3
	SUB    $4, R2
	CBNZ   R2, group
	RET

// CARRY applies the carry in V0 to one bit of the counter. Adding 1 carries on past a bit that was
// 1, and subtracting, in the lanes of V1, past a bit that was 0.
#define CARRY(bit) \
	VEOR V1.B16, bit.B16, V2.B16;  \
	VEOR V0.B16, bit.B16, bit.B16; \
	VAND V2.B16, V0.B16, V0.B16

// The twelve bits of the counter stay in V16 to V27.
//
// func countVectors(counter *vector, changes *change, found *vector, chunks int)
TEXT ·countVectors(SB), NOSPLIT, $0-32
	MOVD  counter+0(FP), R0
	MOVD  changes+8(FP), R1
	MOVD  found+16(FP), R2
	VMOVI $255, V4.B16
	MOVD  $2, R7

half:
	FMOVQ 0(R0), F16
	FMOVQ 32(R0), F17
	FMOVQ 64(R0), F18
	FMOVQ 96(R0), F19
	FMOVQ 128(R0), F20
	FMOVQ 160(R0), F21
	FMOVQ 192(R0), F22
	FMOVQ 224(R0), F23
	FMOVQ 256(R0), F24
	FMOVQ 288(R0), F25
	FMOVQ 320(R0), F26
	FMOVQ 352(R0), F27
	MOVD  R1, R4
	MOVD  R2, R5
	MOVD  chunks+24(FP), R3

chunk:
	VMOVI $0, V3.B16 // the lanes that have been negative
	MOVD  $8, R6

step:
	FMOVQ 0(R4), F0
	FMOVQ 32(R4), F1
	VEOR  V4.B16, V0.B16, V0.B16 // the lanes that rise
	VORR  V1.B16, V0.B16, V0.B16
	CARRY(V16)
	CARRY(V17)
	CARRY(V18)
	CARRY(V19)
	CARRY(V20)
	CARRY(V21)
	CARRY(V22)
	CARRY(V23)
	CARRY(V24)
	CARRY(V25)
	CARRY(V26)
	VEOR  V0.B16, V27.B16, V27.B16
	VORR  V27.B16, V3.B16, V3.B16
	ADD   $64, R4
	SUB   $1, R6
	CBNZ  R6, step

	FMOVQ F3, (R5)
	ADD   $32, R5
	SUB   $1, R3
	CBNZ  R3, chunk

	FMOVQ F16, 0(R0)
	FMOVQ F17, 32(R0)
	FMOVQ F18, 64(R0)
	FMOVQ F19, 96(R0)
	FMOVQ F20, 128(R0)
	FMOVQ F21, 160(R0)
	FMOVQ F22, 192(R0)
	FMOVQ F23, 224(R0)
	FMOVQ F24, 256(R0)
	FMOVQ F25, 288(R0)
	FMOVQ F26, 320(R0)
	FMOVQ F27, 352(R0)
	ADD   $16, R0
	ADD   $16, R1
	ADD   $16, R2
	SUB   $1, R7
	CBNZ  R7, half
	RET
