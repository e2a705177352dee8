// Package simd holds the vector kernels, each beside a portable twin.
//
// Assembly does no bounds checks, so the whole range that a kernel will read is
// checked first. A vector may reach past an end of a text, but never into a page
// that the text does not touch, and what it reads there changes no result.
// Assembly is not preempted either, so each call gets a bounded piece of text.
package simd

//go:generate go -C ../../tools run ./asmgen -out ../internal/simd/kernels_amd64.s simd

// A Level is a family of kernels.
type Level uint8

// The levels. Which of them run is decided by the build and the CPU.
const (
	Portable Level = iota // 64-bit words
	AVX2
	AVX512
	NEON
)

func (l Level) String() string { return [...]string{"portable", "avx2", "avx512", "neon"}[l] }

var active = Levels()[0]

// Active returns the level in use.
func Active() Level { return active }

// Force switches to one of [Levels] until restore is called. It is for tests
// and benchmarks: no search may be running.
func Force(l Level) (restore func()) {
	previous := active
	active = l
	return func() { active = previous }
}
