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
	case "lanes":
		(&myers{}).emit("narrowAVX2")
		(&myers{wide: true}).emit("wideAVX2")
		(&myers{avx512: true}).emit("narrowAVX512")
		(&myers{wide: true, avx512: true}).emit("wideAVX512")
	case "sais":
		sais()
	default:
		log.Fatal("usage: asmgen -out FILE simd|lanes|sais")
	}
	build.Generate()
}

func simd() {
	scanKernel("bytesAVX512", new(bytes512), 1, maxProbes)
	scanKernel("bytesAVX2", new(bytes256), 1, maxProbes)
	scanKernel("pairsAVX512", new(pairs512), pairProbes, pairProbes)
	scanKernel("pairsAVX2", new(pairs256), pairProbes, pairProbes)
	scanKernel("teddyAVX512", new(teddy512), 1, maxProbes)
	scanKernel("teddyAVX2", new(teddy256), 1, maxProbes)
	scanKernel("lowTeddyAVX2", new(lowTeddy256), 1, maxProbes)
	trigramsKernel("trigramsAVX2", false)
	trigramsKernel("trigramsPEXT", true)
	cpuSignature()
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
