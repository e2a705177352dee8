//go:build linux && amd64 && !purego

package strmatch_test

import (
	"runtime"
	"runtime/debug"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/simd"
)

// firstRead calls search, which must read unreadable memory. It returns the functions
// that were running at the fault, one on each line.
func firstRead(search func()) (functions string) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		if recover() == nil {
			return
		}
		var callers [64]uintptr
		frames := runtime.CallersFrames(callers[:runtime.Callers(0, callers[:])])
		for frame, more := frames.Next(); more; frame, more = frames.Next() {
			functions += frame.Function + "\n"
		}
	}()
	search()
	return ""
}

// The shortcuts change no result and allocate nothing, so only the call stack can show
// that they are taken. Each search gets a text that faults when it is first read.
func TestShortcutsAreTaken(t *testing.T) {
	if simd.Active() == simd.Portable {
		t.Skip("this CPU has no short kernels")
	}
	defer simd.Force(simd.AVX2)()
	pages, err := syscall.Mmap(-1, 0, 64<<10, syscall.PROT_NONE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
	require.NoError(t, err)
	defer func() { require.NoError(t, syscall.Munmap(pages)) }()
	long := pages[:60_000]
	short := long[:100]

	word, oneByte := []byte("word"), []byte("w")
	wordFinder, byteFinder := strmatch.New(word), strmatch.New(oneByte)
	selfOverlapping := strmatch.New("that", strmatch.LeftmostFirst())
	listWords := func() {
		for range wordFinder.All(short) {
			t.Error("a match in an unreadable text")
		}
	}
	for _, c := range []struct {
		name     string
		search   func()
		reader   string // the function that must read the text first
		bypassed string // code that must not be on the way there
	}{
		{"Index of a byte", func() { strmatch.Index(short, oneByte) }, "indexbyte", "/single."},
		{"Index", func() { strmatch.Index(short, word) }, "firstAVX2", "/single."},
		{"Index in a long text", func() { strmatch.Index(long, word) }, "firstAVX2", "Cursor"},
		{"LastIndex", func() { strmatch.LastIndex(short, word) }, "lastAVX2", "/single."},
		{"FindLast in a long text", func() { wordFinder.FindLast(long) }, "lastAVX2", "Cursor"},
		{"Find a byte", func() { byteFinder.Find(short) }, "indexbyte", "/single."},
		{"Find", func() { wordFinder.Find(short) }, "firstAVX2", "/single."},
		{"All", listWords, "firstAVX2", "/search."},
		{"Count a byte", func() { byteFinder.Count(short) }, "countByteAVX2", "/single."},
		{"Count a byte in a long text", func() { byteFinder.Count(long) }, "countbody", "Cursor"},
		{"Count", func() { wordFinder.Count(short) }, "countAVX2", "Cursor"},
		{"Count without overlaps", func() { selfOverlapping.Count(short) }, "firstAVX2", "Cursor"},
	} {
		functions := firstRead(c.search)
		assert.Contains(t, strings.ToLower(functions), strings.ToLower(c.reader), c.name)
		assert.NotContains(t, functions, c.bypassed, c.name)
	}
}
