package charset

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/transform"
)

func mustName(t *testing.T, name string) *Charset {
	t.Helper()
	c, err := Named(name)
	require.NoError(t, err)
	return c
}

// write encodes the UTF-8 of r, into which the characters of inserted have been put.
func write(c *Charset, r io.Reader, inserted string) (string, error) {
	var out strings.Builder
	w := c.NewWriter(&out, inserted)
	_, err := io.Copy(w, r)
	if err == nil {
		err = w.Close()
	}
	return out.String(), err
}

// Each code must come back as the same characters, or cause an error that blames the input.
func TestEveryShortCode(t *testing.T) {
	charsets := append(slices.Clone(wideCharsets), mustName(t, "us-ascii"))
	for _, enc := range slices.Concat(charmap.All, japanese.All, korean.All, simplifiedchinese.All, traditionalchinese.All) {
		charsets = append(charsets, &Charset{name: fmt.Sprint(enc), encoding: enc})
	}
	var codes []string
	for first := range 256 {
		codes = append(codes, string([]byte{byte(first)}))
	}
	for pair := range 1 << 16 {
		codes = append(codes, string([]byte{byte(pair >> 8), byte(pair)}))
	}

	for _, c := range charsets {
		codes := codes
		if _, singleByte := c.encoding.(*charmap.Charmap); singleByte {
			codes = codes[:256]
		}
		lenient := c.encoding.NewDecoder()
		decoder := newStrictDecoder(c)
		encoder := &strictEncoder{Transformer: c.encoding.NewEncoder(), charset: c}
		for _, code := range codes {
			want, _ := lenient.String(code)
			isDamaged := strings.Contains(want, replacementChar) && code != c.encode(replacementChar)

			decoded, _, err := transform.String(decoder, code)
			output := ""
			if err == nil {
				output, _, err = transform.String(encoder, decoded)
			}
			if err != nil {
				// Some intact codes cannot be written back, or not as themselves.
				mayFail := isDamaged || c.encode(want) == "" || c.encoding == simplifiedchinese.GB18030 && c.encode(want) != code
				if !mayFail || strings.Contains(err.Error(), "replacement") {
					t.Fatalf("%s: %x: %v", c, code, err)
				}
				continue
			}
			if got, _ := lenient.String(output); isDamaged || got != want {
				t.Fatalf("%s: %x became %x", c, code, output)
			}
		}
	}
}

func TestRoundTrip(t *testing.T) {
	for _, c := range []struct{ charset, input, output, err string }{
		{"gb18030", "a\xffb", "a", "damaged gb18030"},
		{"gb18030", "\xd6\xd0\xa8\xbcb", "\xd6\xd0", "cannot be decoded"},
		{"gb18030", "a\x81\x3a\x81\x30b", "a", "damaged"},           // x/text takes this for 82 30 81 30
		{"gb18030", "a\x84\x31\xa4\x37b", "a\x84\x31\xa4\x37b", ""}, // a real U+FFFD
		{"gb18030", "\x84\x31\xa4\x37\x84", "\x84\x31\xa4\x37", "damaged"},
		{"shift_jis", "a\x80b", "a", "not written back"},
		{"big5", "a\x88\x62b", "a\x88\x66", "not written back"},
		{"iso-2022-jp", "a\x1b$(D\x22\x2f\x1b(Bb", "a", "not written back"},
		{"iso-2022-jp", "\x1b$BF|", "\x1b$BF|\x1b(B", ""},
		{"hz-gb-2312", "a~{VP~}", "a~{VP~}", ""},
		{"utf-16le", "\xfd\xffa\x00", "\xfd\xffa\x00", ""},
		{"utf-16le", "a\x00\x00\xd8b\x00", "a\x00", "damaged UTF-16LE"},
		{"utf-32be", "\x00\x00\x00a\x00\x11\x00\x00", "\x00\x00\x00a", "damaged UTF-32BE"},
	} {
		cs := mustName(t, c.charset)
		// The padding takes the code across the ends of the buffers of package transform.
		for _, padLen := range []int{0, 1023, 2047, 4094, 4095} {
			pad := cs.encode(strings.Repeat(".", padLen))
			for _, split := range []func(io.Reader) io.Reader{iotest.OneByteReader, iotest.DataErrReader} {
				output, err := write(cs, cs.NewReader(split(strings.NewReader(pad+c.input)), FailOnDamage), "")
				assert.Equal(t, pad+c.output, output, "%s: %q", c.charset, c.input)
				if c.err == "" {
					require.NoError(t, err)
				} else {
					require.ErrorContains(t, err, c.err)
				}
			}
		}
	}
}

func TestMisreadISO2022JP(t *testing.T) {
	c := mustName(t, "iso-2022-jp")
	for input, misread := range map[string]bool{
		"\x1b(J\\":                     true, // a yen sign
		"\x1b(J\n~":                    true, // an overline
		"\x1b$B0\nabc":                 true, // half a pair
		"\x1b(Jabc\x1b(B\\~":           false,
		"\x1b(J\x1b$B0\\0~\n a\x1b(B.": false,
	} {
		for _, split := range []func(io.Reader) io.Reader{iotest.OneByteReader, iotest.DataErrReader} {
			_, err := io.ReadAll(c.NewReader(split(strings.NewReader(input)), FailOnDamage))
			assert.Equal(t, misread, err != nil, "%q", input)
		}
	}
}

func TestUnwritableReplacement(t *testing.T) {
	for name, replacement := range map[string]string{
		"windows-1252": "я",
		"utf-16":       "\xe9",
		"gb18030":      "\ue000", // x/text would write the code of U+F014
		"iso-2022-jp":  "\x1b$B", // would change the meaning of the text after it
	} {
		c := mustName(t, name)
		inserted := DistinctRunes(replacement, replacement)
		output, err := write(c, strings.NewReader("a"+replacement+"b"), inserted)
		require.ErrorContains(t, err, "the replacement")
		assert.Equal(t, c.encode("a"), output)

		_, err = write(c, strings.NewReader("no match"), inserted)
		require.NoError(t, err, "a replacement that is never used does no harm")
	}
}
