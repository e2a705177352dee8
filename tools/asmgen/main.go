// Asmgen writes the amd64 kernels of internal/simd, whose Go declarations state
// each kernel's contract. Run it through "go generate ./internal/simd".
package main

import "github.com/mmcloughlin/avo/build"

func main() {
	build.ConstraintExpr("!purego")
	scanKernel("probeAVX512", new(probe512), 1, maxProbes)
	scanKernel("probeAVX2", new(probe256), 1, maxProbes)
	scanKernel("pairAVX512", new(pair512), pairProbes, pairProbes)
	scanKernel("pairAVX2", new(pair256), pairProbes, pairProbes)
	scanKernel("teddyAVX512", new(teddy512), 1, maxProbes)
	scanKernel("teddyAVX2", new(teddy256), 1, maxProbes)
	teddyMaskAVX512()
	gramsBMI()
	siftBMI()
	remapAVX512()
	shortAVX512()
	shortAVX2()
	build.Generate()
}
