// Package testkit has what the tests of several packages share. Importing it adds
// the flag -long, and seeds the properties so that every run tries the same
// inputs; -rapid.seed chooses others.
//
// A test may call t.Parallel only if it forces no kernel and measures no memory.
package testkit

import (
	"flag"
	"log"
	"runtime"
	"testing"

	"github.com/stretchr/testify/require"
	_ "pgregory.net/rapid" // defines the flags that init sets

	"github.com/strmatch/strmatch/internal/simd"
)

var long = flag.Bool("long", false, "run the tests at full length")

func init() {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			log.Fatal(err)
		}
	}
}

// T is a *testing.T or a *rapid.T.
type T interface {
	require.TestingT
	Helper()
}

// Long reports whether the flag -long was given.
func Long() bool { return *long }

// Effort returns full under -long, and otherwise reduced.
func Effort(full, reduced int) int {
	if Long() {
		return full
	}
	return reduced
}

// EachKernel runs f with each family of kernels that the CPU has.
func EachKernel(t *testing.T, f func(t *testing.T)) {
	for _, level := range simd.Levels() {
		t.Run(level.String(), func(t *testing.T) {
			defer simd.Force(level)()
			f(t)
		})
	}
}

// HeapKept returns what build returns, and the bytes of heap that it holds.
func HeapKept[T any](build func() T) (T, int) {
	inUse := func() int {
		var stats runtime.MemStats
		runtime.GC()
		runtime.GC() // the second empties the pools
		runtime.ReadMemStats(&stats)
		return int(stats.HeapAlloc)
	}
	before := inUse()
	built := build()
	return built, inUse() - before
}

// AllocatedBy returns the bytes that f allocates.
func AllocatedBy(f func()) int {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f()
	runtime.ReadMemStats(&after)
	return int(after.TotalAlloc - before.TotalAlloc)
}

// NeedShortKernels skips a test unless the CPU has the kernels for short texts.
func NeedShortKernels(t *testing.T) {
	t.Helper()
	if level := simd.Active(); level != simd.AVX2 && level != simd.AVX512 {
		t.Skip("this CPU has no kernels for short texts")
	}
}

// InsidePage returns a copy of a short text that is far from both ends of a page of memory.
// Near an end, the kernels for short texts leave the work to slower code.
func InsidePage(text string) []byte {
	const page, margin = 8 << 10, 1 << 10 // the allocator aligns a block of this size
	return append(make([]byte, page)[margin:margin], text...)
}
