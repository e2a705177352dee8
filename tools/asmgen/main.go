// Asmgen writes the amd64 kernels of a package under internal, whose Go
// declarations state each kernel's contract. Run it through "go generate ./...".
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
	case "sais":
		inducer{symbolSize: 1}.emit("induceLBytes")
		inducer{symbolSize: 4}.emit("induceLNames")
		inducer{symbolSize: 1, fromRight: true}.emit("induceSBytes")
		inducer{symbolSize: 4, fromRight: true}.emit("induceSNames")
		inducer{symbolSize: 4, manyCursors: true}.emit("induceLManyNames")
		inducer{symbolSize: 4, manyCursors: true, fromRight: true}.emit("induceSManyNames")
	default:
		log.Fatal("usage: asmgen -out FILE simd|sais")
	}
	build.Generate()
}

func simd() {
	scanKernel("probeAVX512", new(probe512), 1, maxProbes)
	scanKernel("probeAVX2", new(probe256), 1, maxProbes)
	scanKernel("pairAVX512", new(pair512), pairProbes, pairProbes)
	scanKernel("pairAVX2", new(pair256), pairProbes, pairProbes)
	scanKernel("teddyAVX512", new(teddy512), 1, maxProbes)
	scanKernel("teddyAVX2", new(teddy256), 1, maxProbes)
	teddyMaskAVX512()
	shortAVX512()
	shortAVX2()
	gramsBMI()
	bloomAVX512()
	positionsAVX512()
	siftBMI()
	remapAVX512()
	prefetchOne()
	prefetch(32, build.MOVLQSX)
	prefetch(64, build.MOVQ)
}
