package main

import (
	"encoding/binary"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
)

func TestFilesAsPeopleSaveThem(t *testing.T) {
	const list, text = "кот\n𝄞 x\n", "a кот and 𝄞 x"
	want := result{stdout: "2:кот\n13:𝄞 x\n"}
	for _, saved := range []string{
		list, "\ufeff" + list, "кот\r\n𝄞 x\r\n", "кот\r𝄞 x", "\n\nкот\n \t\n\ufeff𝄞 x",
		asUTF16(binary.LittleEndian, "кот\r\n\r\n𝄞 x"), asUTF16(binary.BigEndian, list),
	} {
		inDirectory(t, map[string]string{"list": saved})
		assert.Equal(t, want, invoke(strings.NewReader(text), "find", "-f", "list"), "%q", saved)
	}
	for _, order := range []binary.AppendByteOrder{binary.LittleEndian, binary.BigEndian} {
		in := func() io.Reader { return iotest.OneByteReader(strings.NewReader(asUTF16(order, text))) }
		assert.Equal(t, want, invoke(in(), "find", "-f", "list"))
		assert.Equal(t, result{stdout: asUTF16(order, "a 𝄢 and 𝄞 x")}, invoke(in(), "replace", "кот", "𝄢"))
	}
}

func TestEmptyPatternFileGetsAWarning(t *testing.T) {
	inDirectory(t, map[string]string{"none": "\n"})
	const warning = "strmatch: warning: none: has no patterns; -U silences this\n"
	assert.Equal(t, result{exitNoMatch, "", warning}, invoke(strings.NewReader("a"), "find", "-f", "none"))
	assert.Equal(t, result{exitSuccess, "a", warning}, invoke(strings.NewReader("a"), "replace", "--redact", "-f", "none", "x"))
	assert.Equal(t, result{exitSuccess, "a", warning}, invoke(strings.NewReader("a"), "replace", "--pairs", "none"))
}

func TestPairsAsSpreadsheetsSaveThem(t *testing.T) {
	replace := func(list string, flags ...string) result {
		inDirectory(t, map[string]string{"list": list})
		return invoke(strings.NewReader(`a b "c"`), append([]string{"replace", "--pairs", "list"}, flags...)...)
	}
	want := result{stdout: `x,y  "c"`}
	for _, list := range []string{
		"a\tx,y\nb\t\n", "a;x,y\r\nb;\r\n", "\ufeffa,\"x,y\",,\n,,,\n\nb,,,", "\"a\";\"x,y\"\r\"b\";\"\"", "sep=;\na;x,y\nb;",
		asUTF16(binary.LittleEndian, "a\tx,y\r\nb\t\r\n"),
	} {
		assert.Equal(t, want, replace(list), "%q", list)
	}
	assert.Equal(t, want, replace("old\tnew\n\"a\"\tx,y\t\t\nb\t\t\t", "--header"))
	assert.Equal(t, want, replace("a;x,y\nb;", "--separator", "semicolon"))
	assert.Equal(t, result{stdout: "1\n2 b \"c\""}, replace("a\t\"1\n2\"\n"))

	// With a tab in every line, quotes and further tabs are part of the cells.
	for list, stdout := range map[string]string{"\"c\"\td": "a b d", "a\tx\t": "x\t b \"c\""} {
		got := replace(list)
		assert.Equal(t, stdout, got.stdout)
		assert.Regexp(t, "warning: list: line 1 .*--separator tab", got.stderr)
	}
	assert.Equal(t, result{exitError, "", "strmatch: list: line 2 has an empty pattern\n"}, replace("a;x\n;y"))
}

func TestPairsOfWhiteSpace(t *testing.T) {
	inDirectory(t, map[string]string{"spaces": "\t\n  \t \n \n", "tabs": "a\tb\nfoo\t\t\n"})
	assert.Equal(t, result{stdout: "a b"}, invoke(strings.NewReader("a  b"), "replace", "--pairs", "spaces"))
	got := invoke(strings.NewReader("foo"), "replace", "--pairs", "tabs")
	assert.Equal(t, "\t", got.stdout)
	assert.Regexp(t, "warning: tabs: line 2 .*second tab", got.stderr)
}
