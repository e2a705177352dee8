package charset

import (
	"bytes"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestControlBytesAtEveryOffset(t *testing.T) {
	for _, filler := range []byte("a \t\r\x80\xff") {
		for offset := range 19 {
			for value := range 256 {
				c := byte(value)
				want := c < ' ' && !strings.ContainsRune("\t\n\v\f\r\x1b", rune(c))
				require.Equal(t, want, isControlByte(c), "%#x", c)

				text := bytes.Repeat([]byte{filler}, 19)
				text[offset] = c
				if c != escape {
					require.Equal(t, want, mayHaveControlByte(text), "%q", text)
				}
			}
		}
	}
}
