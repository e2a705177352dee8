package main

import (
	"encoding/binary"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestWideTexts(t *testing.T) {
	eachWide(func(name string, unitSize int, withBOM func(string) string) {
		for _, secret := range []string{"hunter2", "пароль", "密码密码"} {
			text := "pw=" + secret + "\n"
			withoutBOM := withBOM(text)[unitSize:]
			assert.Equal(t, result{stdout: "3:" + secret + "\n"}, invokeByteByByte(withBOM(text), "find", secret), name)
			assert.Equal(t, result{stdout: withBOM("pw=#\n")}, invokeByteByByte(withBOM(text), "replace", "--redact", secret, "#"), name)
			assert.Equal(t, result{stdout: withBOM("pw=#\n")[unitSize:]}, invokeByteByByte(withoutBOM, "replace", "--encoding", name, "--redact", secret, "#"), name)
			assert.Equal(t, result{stdout: withoutBOM}, invokeByteByByte(withoutBOM, "replace", "-U", "--redact", secret, "#"), name)
			for _, before := range []string{"", strings.Repeat("a log in UTF-8\n", 100)} {
				for _, got := range invokeBothWays(before+withoutBOM, "find", secret) {
					assert.Regexp(t, `strmatch: warning: .*UTF-.*no byte-order mark.*-U`, got.stderr, name)
				}
				for _, got := range invokeBothWays(before+withoutBOM, "replace", "--redact", secret, "#") {
					assert.Equal(t, exitError, got.status, name)
					assert.Contains(t, got.stderr, "no byte-order mark", name)
					assert.LessOrEqual(t, len(got.stdout), len(before)+3*unitSize, "no letter of the secret goes out")
				}
			}
		}
		assert.Contains(t, invoke(strings.NewReader(withBOM("nothing here\n")[unitSize:]), "find", "x").stderr, "looks like "+name)
	})
}

func TestBinaryThatBeginsLikeABOM(t *testing.T) {
	for _, text := range []string{"\xff\xfepw=hunter2", "\xfe\xffpw=hunter2\n", asUTF16(binary.LittleEndian, "log\n") + "pw=hunter2"} {
		for _, got := range invokeBothWays(text, "find", "hunter2") {
			assert.Contains(t, got.stderr, "-U")
		}
		for _, got := range invokeBothWays(text, "replace", "--redact", "hunter2", "#") {
			assert.Equal(t, exitError, got.status)
			assert.Contains(t, got.stderr, "-U")
			assert.NotContains(t, got.stdout, "hu")
		}
		assert.Equal(t, result{stdout: strings.Replace(text, "hunter2", "#", 1)}, invoke(strings.NewReader(text), "replace", "-U", "--redact", "hunter2", "#"))
	}
}

func TestBinaryIsNotTakenForWide(t *testing.T) {
	for _, text := range []string{"\x7fELF\x02\x01\x01" + strings.Repeat("\x00", 40), "./a/file\x00./another file\x00./z\x00", "a\tb\tc\td\te\tf\tg\th\ti\n", "\x1b[0m\x1b[1m\x1b[0m\x1b[1m\n"} {
		assert.Equal(t, result{stdout: text}, invoke(strings.NewReader(text), "replace", "--redact", "hunter2", "#"))
	}
}

func TestLegacyCodePages(t *testing.T) {
	inDirectory(t, map[string]string{"utf8": "déjà\n", "latin": "d\xe9j\xe0\n", "spaced": "a\n\nb \n", "sjis": "\x93\xfa\x96\x7b\x81"})
	for _, c := range []struct {
		args           string
		status         int
		stdout, stderr string
	}{
		{"find déjà latin", exitNoMatch, "", "warning: latin: not valid UTF-8.*--encoding"},
		{"find -f latin utf8", exitNoMatch, "", "warning: latin: not valid UTF-8.*--encoding"},
		{"find -U -f latin latin", exitSuccess, "0:d\xe9j\xe0\n", ""},
		{"find -U déjà latin", exitNoMatch, "", ""},
		{"find j latin", exitSuccess, "2:j\n", ""},
		{"find -f latin latin --encoding cp1252", exitSuccess, "0:déjà\n", ""},
		{"find -f utf8 latin --encoding latin1", exitSuccess, "0:déjà\n", ""},
		{"find déjà utf8 --encoding latin1", exitNoMatch, "", "warning: utf8: looks like UTF-8"},
		{"find déjà utf8 --encoding UTF8", exitSuccess, "0:déjà\n", ""},
		{"find 本 sjis --encoding shift_jis", exitSuccess, "3:本\n", ""},
		{"find -f spaced utf8", exitNoMatch, "", "warning: spaced: line 3 has white space"},
		{"replace é è latin --encoding windows-1252", exitSuccess, "d\xe8j\xe0\n", ""},
		{"replace d я latin --encoding windows-1252", exitError, "", "no windows-1252 form"},
		{"replace a b sjis --encoding shift_jis", exitError, "\x93\xfa\x96\x7b", "damaged shift_jis"},
		{"find a --encoding klingon", exitError, "", "unknown encoding"},
	} {
		got := invoke(nil, strings.Fields(c.args)...)
		assert.Equal(t, result{c.status, c.stdout, got.stderr}, got, c.args)
		assert.Regexp(t, c.stderr, got.stderr, c.args)
		assert.Equal(t, c.stderr == "", got.stderr == "", c.args)
	}
	assert.Equal(t, result{stdout: "1\n"}, invokeByteByByte("a 𝄞 é", "find", "-c", "é"))
}

func TestUndecodableInputStopsReplace(t *testing.T) {
	for _, c := range []struct{ encoding, input, message string }{
		{"gb18030", "a\xffb", "damaged gb18030"},
		{"gb18030", "a\xa8\xbcb", "cannot be decoded"},
		{"gb18030", "a\x81\x3a\x81\x30b", "damaged gb18030"},
		{"shift_jis", "a\x80b", "not written back"},
		{"big5", "a\x88\x62b", "not written back"},
		{"iso-2022-jp", "a\x1b$(D\x22\x2f\x1b(Bb", "not written back"},
	} {
		for _, got := range invokeBothWays(c.input, "replace", "--encoding", c.encoding, "zz", "y") {
			assert.Equal(t, exitError, got.status, "%q", c.input)
			assert.Contains(t, got.stderr, c.message)
			assert.NotContains(t, got.stderr, "replacement")
		}
	}
	const realReplacementChar = "a\x84\x31\xa4\x37b"
	for _, got := range invokeBothWays(realReplacementChar, "replace", "--encoding", "gb18030", "zz", "y") {
		assert.Equal(t, result{stdout: realReplacementChar}, got)
	}
	for encoding, replacement := range map[string]string{"gb18030": "\ue000", "iso-2022-jp": "\x1b$B"} {
		got := invoke(strings.NewReader("abc"), "replace", "--encoding", encoding, "a", replacement)
		assert.Equal(t, exitError, got.status)
		assert.Contains(t, got.stderr, "the replacement")
	}
}

func TestOtherNormalFormGetsAWarning(t *testing.T) {
	const composed, decomposed = "caf\u00e9", "cafe\u0301"
	for _, c := range [][2]string{{composed, decomposed}, {decomposed, composed}, {"\ud55c", "\u1112\u1161\u11ab"}} {
		pattern, text := c[0], "a "+c[1]
		inDirectory(t, map[string]string{"text": text, "list": pattern, "pairs": pattern + ",x", "both": pattern + "\n" + c[1]})
		require.Equal(t, result{}, invoke(nil, "index", "-o", "index", "text"))
		for _, args := range []string{"find -f list", "find -iwf list", "find -f list --index index", "replace --pairs pairs", "replace --redact -f list x"} {
			for _, got := range invokeBothWays(text, strings.Fields(args)...) {
				assert.Regexp(t, "^strmatch: warning: .*--normalize.*\n$", got.stderr, args)
			}
		}
		for _, args := range []string{"find -f list --normalize", "find -f list --ignore-accents", "find -Uf list", "find -f both", "find -f both --index index"} {
			assert.Empty(t, invoke(strings.NewReader(text), strings.Fields(args)...).stderr, args)
		}
		assert.Equal(t, result{stdout: "1\n"}, invoke(strings.NewReader(pattern), "find", "-cf", "list"))
		assert.Equal(t, result{stdout: "a ***"}, invoke(strings.NewReader(text), "redact", "-f", "list"))
	}
}

func TestTypographyWarnsOfACodePage(t *testing.T) {
	got := invokeByteByByte("it\x92s", "find", "--ignore-typography", "it's")
	assert.Equal(t, exitNoMatch, got.status)
	assert.Contains(t, got.stderr, "not valid UTF-8")
}
