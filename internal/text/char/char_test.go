package char

import (
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch/internal/testutil/sample"
)

// edgeBytes are the bytes at the edges of the ranges that UTF-8 tells apart.
const edgeBytes = "a\x80\x8f\x9f\xa0\xbf\xc1\xc2\xdf\xe0\xed\xef\xf0\xf4\xf5"

func TestStepsAgreeWithPackageUTF8(t *testing.T) {
	for text := range sample.Words(edgeBytes, 4) {
		for start := 0; start < len(text); {
			want, size := utf8.DecodeRune(text[start:])
			if want == utf8.RuneError && size == 1 {
				want = Invalid + rune(text[start])
			}
			end := start + size
			forward, next := UTF8.At(text, start)
			backward, previous := UTF8.Before(text, end)
			got := [...]int{int(forward), int(backward), next, previous, UTF8.Start(text, end-1), UTF8.Forward(text, start, 1), UTF8.Back(text, end, 1)}
			if got != [...]int{int(want), int(want), end, start, start, end, start} {
				t.Fatalf("%q at %d: got %v", text, start, got)
			}
			start = end
		}
	}
}

func TestFixedSizeDecoders(t *testing.T) {
	check := func(text []byte, c rune, size int) {
		want, wantSize := utf8.DecodeRune(text)
		if wantSize != len(text) {
			want, wantSize = 0, 0
		}
		if c != want || size != wantSize {
			require.Failf(t, "wrong character", "%q: got %U of size %d", text, c, size)
		}
	}
	for pair := range 1 << 16 {
		b0, b1 := byte(pair>>8), byte(pair)
		c, size := DecodeTwo(b0, b1)
		check([]byte{b0, b1}, c, size)
		for _, b2 := range []byte(edgeBytes) {
			c, size = DecodeThree(b0, b1, b2)
			check([]byte{b0, b1, b2}, c, size)
		}
	}
}

func TestComplete(t *testing.T) {
	for text, want := range map[string]int{
		"": 0, "a": 1, "aé": 3, "a\xc3": 1, "a\xf0\x9f\x87": 1,
		"a\xa9": 2, "a\xff": 2, "a\xe0\x80": 3, // no further byte could make these valid
	} {
		assert.Equal(t, want, Complete([]byte(text)), "%q", text)
	}
}
