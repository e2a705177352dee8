package jsonline

import (
	"encoding/json"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// FuzzText checks that encoding/json reads back every value, and that an object takes one line.
func FuzzText(f *testing.F) {
	for _, seed := range []string{"", `"\`, "é語😀\ufffd", "\u0085\u2028\u2029", "\xed\xa0\x80", "caf\xc3"} {
		f.Add([]byte(seed))
	}
	var everyByte []byte
	for c := range 256 {
		everyByte = append(everyByte, byte(c))
	}
	f.Add(everyByte)

	f.Fuzz(func(t *testing.T, value []byte) {
		line := Begin(nil)
		line = Text(line, "text", value)
		line = Number(line, "number", 1<<40)
		line = End(line)
		assert.Regexp(t, `^[^\p{Cc}\p{Zl}\p{Zp}]*\n$`, string(line))

		var got struct {
			Text   string
			Exact  []byte `json:"text_base64"`
			Number int64
		}
		require.NoError(t, json.Unmarshal(line, &got))
		assert.Equal(t, int64(1<<40), got.Number)
		assert.Equal(t, string([]rune(string(value))), got.Text)
		if utf8.Valid(value) {
			assert.Nil(t, got.Exact)
		} else {
			assert.Equal(t, value, got.Exact)
		}
	})
}
