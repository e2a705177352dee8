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

func TestFileThatShrinksIsAnError(t *testing.T) {
	name, text := filepath.Join(t.TempDir(), "file"), bytes.Repeat([]byte("text"), 1<<16)
	require.NoError(t, os.WriteFile(name, text, 0o600))
	f, err := os.Open(name)
	require.NoError(t, err)
	defer func() { require.NoError(t, f.Close()) }()

	assert.PanicsWithValue(t, "a bug", func() { _ = Use(f, func([]byte) error { panic("a bug") }) })
	require.ErrorIs(t, Use(f, func(data []byte) error {
		defer func() {
			cause := recover()
			fault, ok := cause.(interface{ Addr() uintptr })
			if ok && fault.Addr()-reflect.ValueOf(data).Pointer() < uintptr(len(data)) {
				panic(cause)
			} else if cause != nil {
				t.Skip("this system, likely an emulator, gives no address with a fault, or a wrong one")
			}
		}()
		require.Equal(t, text, data)
		require.NoError(t, os.Truncate(name, 0))
		t.Errorf("read %q past the end", data[len(data)/2])
		return nil
	}), errFault)
	require.ErrorIs(t, Use(f, nil), ErrUnmappable)
}
