//go:build !purego

#include "textflag.h"

#define PREFETCH(load, width) \
	MOVD   base+0(FP), R0; \
	MOVD   indexes+8(FP), R1; \
	MOVD   n+16(FP), R2; \
	MOVD   flip+24(FP), R3; \
	MOVD   scale+32(FP), R4; \
index: \
	load   width(R1), R5; \
	EOR    R3, R5; \
	BIC    R5->63, R5, R5; \
	MADD   R4, R0, R5, R5; \
	PRFM   (R5), PLDL1KEEP; \
	SUBS   $1, R2; \
	BGT    index; \
	RET

// func prefetch32(base, indexes unsafe.Pointer, n, flip, scale int)
TEXT ·prefetch32(SB), NOSPLIT, $0-40
	PREFETCH(MOVW.P, 4)

// func prefetch64(base, indexes unsafe.Pointer, n, flip, scale int)
TEXT ·prefetch64(SB), NOSPLIT, $0-40
	PREFETCH(MOVD.P, 8)

// func prefetchOne(p unsafe.Pointer)
TEXT ·prefetchOne(SB), NOSPLIT, $0-8
	MOVD p+0(FP), R0
	PRFM (R0), PLDL1KEEP
	RET
