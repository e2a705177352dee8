package replace

import (
	"bytes"
	"io"
	"reflect"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
)

// holds reports whether any bytes that v leads to have a text, up to their capacity.
func holds(v reflect.Value, text string, seen map[uintptr]bool) bool {
	switch v.Kind() {
	case reflect.Pointer:
		if v.IsNil() || seen[v.Pointer()] {
			return false
		}
		seen[v.Pointer()] = true
		return holds(v.Elem(), text, seen)
	case reflect.Struct:
		for i := range v.NumField() {
			if holds(v.Field(i), text, seen) {
				return true
			}
		}
	case reflect.Slice:
		return v.Type().Elem().Kind() == reflect.Uint8 && bytes.Contains(v.Bytes()[:v.Cap()], []byte(text))
	}
	return false
}

func TestEndedWriterKeepsNoSecret(t *testing.T) {
	for _, opts := range []spec.Options{{}, {Folding: spec.Unicode}, {Skip: "\n"}} {
		opts.Kind = spec.LongestAtEachStart
		r := testkit.Must(New([][]byte{[]byte("hunter2 is it"), []byte("к")}, [][]byte{[]byte("#")}, &opts))
		for _, fault := range []error{nil, testkit.ErrFault} {
			failing := false
			w := r.Writer(testkit.WriterFunc(func(p []byte) (int, error) {
				if failing {
					return 0, fault
				}
				return io.Discard.Write(p)
			}))
			for _, chunk := range []string{"К\n hunter", "2 is it, " + strings.Repeat("К\n hunter2 is it", 500), "x hunter2 i"} {
				testkit.Must(w.WriteString(chunk))
			}
			borrowed := []reflect.Value{reflect.ValueOf(w.run), reflect.ValueOf(&w.search).Elem().FieldByName("rewriting").Elem()}
			require.True(t, holds(borrowed[0], "hunter", map[uintptr]bool{}))
			failing = fault != nil
			require.Equal(t, fault, w.Close())
			for _, v := range borrowed {
				assert.False(t, holds(v, "hunter", map[uintptr]bool{}), "%+v", opts)
			}
		}
	}
}
