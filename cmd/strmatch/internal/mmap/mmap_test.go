//go:build unix

package mmap

import (
	"bytes"
	"os"
	"path/filepath"
	"reflect"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var content = bytes.Repeat([]byte("text"), 1<<16)

func openFile(t *testing.T, content []byte) *os.File {
	name := filepath.Join(t.TempDir(), "file")
	require.NoError(t, os.WriteFile(name, content, 0o600))
	f, err := os.Open(name)
	require.NoError(t, err)
	t.Cleanup(func() { require.NoError(t, f.Close()) })
	return f
}

func TestFileThatShrinksIsAnError(t *testing.T) {
	f := openFile(t, content)
	err := Use(f, func(data []byte) error {
		defer skipIfFaultHasNoAddress(t, data)
		require.Equal(t, content, data)
		require.NoError(t, os.Truncate(f.Name(), 0))
		t.Errorf("read %q past the end", data[len(data)/2])
		return nil
	})
	require.ErrorIs(t, err, errFault)
}

// skipIfFaultHasNoAddress must be deferred. It passes on a panic that is a fault within data,
// and skips the test for any other. It does not rely on isFaultIn, which is under test.
func skipIfFaultHasNoAddress(t *testing.T, data []byte) {
	cause := recover()
	if cause == nil {
		return
	}
	start := reflect.ValueOf(data).Pointer()
	fault, ok := cause.(interface{ Addr() uintptr })
	if ok && fault.Addr()-start < uintptr(len(data)) {
		panic(cause)
	}
	t.Skip("this system, likely an emulator, gives no address with a fault, or a wrong one")
}

func TestOtherPanicsPassThrough(t *testing.T) {
	assert.PanicsWithValue(t, "a bug", func() {
		_ = Use(openFile(t, content), func([]byte) error { panic("a bug") })
	})
}

func TestEmptyFileIsUnmappable(t *testing.T) {
	require.ErrorIs(t, Use(openFile(t, nil), nil), ErrUnmappable)
}
