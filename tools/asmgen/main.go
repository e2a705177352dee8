// Asmgen writes the amd64 kernels of this module. Run it through "go generate ./...".
// The Go declaration of each kernel, and its portable version, say what it must do.
//
// It uses avo (github.com/mmcloughlin/avo). Each call in capitals emits one instruction,
// with its operands in the order of Go's assembler: the destination comes last. GP64, YMM
// and their kin make virtual registers, which avo assigns to real ones. A Go loop here is
// unrolled in the kernel; a loop in the kernel is a Label and a jump.
//
// Most kernels of package simd scan a text in blocks of 64 positions. frame.go has what
// they share, and scan.go has the loop of those that differ only in how they test a block.
package main

import (
	"flag"
	"log"

	"github.com/mmcloughlin/avo/build"
)

func main() {
	flag.Parse()
	build.ConstraintExpr("!purego")
	switch flag.Arg(0) {
	case "simd":
		simd()
	case "lanes":
		lanesKernels()
	case "sais":
		sais()
	case "verify":
		keepAVX2()
	case "visible":
		visibleAVX2()
	case "grams":
		skipBMI()
	default:
		log.Fatal("usage: asmgen -out FILE simd|lanes|sais|verify|visible|grams")
	}
	build.Generate()
}

// simd emits the kernels of internal/simd.
func simd() {
	scanKernel("bytesAVX512", new(bytes512), 1, maxProbes)
	scanKernel("bytesAVX2", new(bytes256), 1, maxProbes)
	scanKernel("pairsAVX512", new(pairs512), pairProbes, pairProbes)
	scanKernel("pairsAVX2", new(pairs256), pairProbes, pairProbes)
	scanKernel("anyOfAVX512", new(anyOf512), 1, maxAnyOf)
	scanKernel("anyOfAVX2", new(anyOf256), 1, maxAnyOf)
	scanKernel("teddyAVX512", new(teddy512), 1, maxProbes)
	scanKernel("teddyAVX2", new(teddy256), 1, maxProbes)
	scanKernel("lowTeddyAVX2", new(lowTeddy256), 1, maxProbes)
	trigramsAVX2()
	gramsBMI()
	bloomAVX512()
	shortTeddyAVX2()
	shortAVX512()
	firstAVX2()
	lastAVX2()
	countAVX2()
	countByteAVX2()
	asciiAVX2()
	stripAVX2()
	stripAVX512()
	remapAVX512()
	prefetchOne()
	prefetch(32, build.MOVLQSX)
	prefetch(64, build.MOVQ)
}

func sais() {
	for i, pass := range []string{"L", "S"} {
		inducer{fromRight: i == 1}.enqueue("enqueue" + pass)
		inducer{fromRight: i == 1, symbolSize: 1}.drain("drain" + pass + "Bytes")
		inducer{fromRight: i == 1, symbolSize: 4}.drain("drain" + pass + "Names")
		inducer{fromRight: i == 1, symbolSize: 4, manyCursors: true}.drain("drain" + pass + "ManyNames")
	}
	sortFewAVX2()
	listAVX2()
	compareAVX2("compareBytesAVX2", 1)
	compareAVX2("compareNamesAVX2", 4)
}
