//go:build linux || darwin

package visible

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch/internal/testutil/guard"
	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
	"github.com/strmatch/strmatch/redact/internal/forms"
)

func checkCopy(t *testing.T, c *Copy, text []byte) {
	t.Helper()
	var want []byte
	offsets := []int{0}
	for i, b := range text {
		if bytes.IndexByte([]byte(forms.Optional), b) < 0 {
			want = append(want, b)
			offsets = append(offsets, i+1)
		}
	}
	c.Load(text)
	require.Equal(t, string(want), string(c.Bytes))
	require.Equal(t, bytes.Contains(text, []byte("\x1b")), c.HasEsc)
	for count, offset := range offsets {
		tail, ok := c.Tail(len(want) - count)
		if c.Offset(count) != offset || ok != (len(text)-offset < Recent) || ok && tail != offset {
			t.Fatalf("wrong offset after %d visible bytes of %q", count, text)
		}
	}
}

func TestCopyBetweenGuardPages(t *testing.T) {
	memory := guard.Bytes(t, MaxText)
	testkit.EachKernel(t, func(t *testing.T) {
		r := sample.Rand(1)
		var c Copy
		for length := range 300 {
			for _, text := range [][]byte{memory[:length], memory[len(memory)-length:]} {
				hiddenShare := r.IntN(11)
				for i := range text {
					text[i] = byte(r.IntN(256))
					if r.IntN(10) < hiddenShare {
						text[i] = forms.Optional[r.IntN(len(forms.Optional))]
					}
				}
				checkCopy(t, &c, text)
			}
		}
		checkCopy(t, &c, memory[:MaxText])
	})
}
