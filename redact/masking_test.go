package redact

import (
	"io"
	"reflect"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch/internal/search/meter"
	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
)

func TestEndedWriterKeepsNoInput(t *testing.T) {
	for _, fault := range []error{nil, testkit.ErrFault} {
		var currentFault error
		r := testkit.Must(New([]string{"hunter2-password"}))
		w := r.Writer(testkit.WriterFunc(func(p []byte) (int, error) { return len(p), currentFault }))
		for _, chunk := range []string{"private hunter", "2-password private", strings.Repeat("private hunter2 ", 500), "private hunter2-"} {
			testkit.Must(w.WriteString(chunk))
		}
		state := reflect.ValueOf(w.masking.Load())
		require.True(t, testkit.Holds(state, "private"))

		currentFault = fault
		require.Equal(t, fault, w.Close())
		assert.False(t, testkit.Holds(state, "private"))
	}
}

func TestOrdinaryLineNeedsNoCursor(t *testing.T) {
	w := testkit.Must(New([]string{"hunter2-password", "abc"})).Writer(io.Discard)
	work := meter.During(func() { testkit.Must(w.WriteString("a line that ends in h\n")) })
	assert.Zero(t, work[meter.Cursors])
}

func TestOwnSecretInTinyWritesIsLinear(t *testing.T) {
	secret := sample.Uniform(sample.Rand(1), "abcdefghijklmnopqrstuvwxyz", 40_000)
	var out strings.Builder
	w := testkit.Must(New([]string{string(secret)})).Writer(&out)
	work := meter.During(func() {
		for i := range secret {
			testkit.Must(w.Write(secret[i : i+1]))
		}
	})
	require.NoError(t, w.Close())
	assert.Equal(t, "***", out.String())
	assert.Less(t, work[meter.VerifiedBytes]+work[meter.AutomatonBytes], int64(20*len(secret)))
}
