package patternfile

import (
	"encoding/binary"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch/cmd/strmatch/internal/charset"
)

func utf16LE(text string) string {
	var encoded []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		encoded = binary.LittleEndian.AppendUint16(encoded, unit)
	}
	return string(encoded)
}

// newParser returns a Parser, and the builder that collects its warnings.
func newParser() (Parser, *strings.Builder) {
	warnings := new(strings.Builder)
	return Parser{Warn: func(err error) { warnings.WriteString(err.Error()) }}, warnings
}

// assertWarning checks that warnings contains want, or is empty if want is.
func assertWarning(t *testing.T, want string, warnings *strings.Builder, file string) {
	t.Helper()
	assert.Contains(t, warnings.String(), want, "%q", file)
	assert.Equal(t, want == "", warnings.Len() == 0, "%q", file)
}

func TestList(t *testing.T) {
	both := []string{"кот", "b c"}
	for _, c := range []struct {
		file    string
		want    []string
		warning string
	}{
		{"кот\nb c\n", both, ""},
		{"\ufeffкот\r\nb c", both, ""},
		{"кот\rb c\r", both, ""},
		{"\n\nкот\n \t\n\ufeffb c", both, ""},
		{utf16LE("\ufeffкот\r\nb c\r\n"), both, ""},
		{"a\n\nb \n", []string{"a", "b "}, "line 3 has white space"},
		{"caf\xe9", []string{"caf\xe9"}, "not valid UTF-8"},
		{" \n", nil, "has no patterns"},
	} {
		parser, warnings := newParser()
		got, err := parser.List(strings.NewReader(c.file))
		require.NoError(t, err)
		assert.Equal(t, c.want, got, "%q", c.file)
		assertWarning(t, c.warning, warnings, c.file)

		parser, warnings = newParser()
		parser.Settings.Binary = true
		got, err = parser.List(strings.NewReader(c.file))
		require.NoError(t, err)
		assert.Equal(t, c.want, got, "%q", c.file)
		assertWarning(t, "", warnings, c.file)
	}
}

func TestNamedEncodingYieldsToPlainUTF8(t *testing.T) {
	latin1, err := charset.Named("latin1")
	require.NoError(t, err)
	for _, file := range []string{"caf\xe9", "café"} {
		got, err := Parser{Settings: charset.Settings{Default: latin1}}.List(strings.NewReader(file))
		require.NoError(t, err)
		assert.Equal(t, []string{"café"}, got)
	}
}

func TestWrongEncodingIsRefused(t *testing.T) {
	for file, message := range map[string]string{
		utf16LE("hunter2\n"):                   "looks like UTF-16LE",
		"first\n" + utf16LE("hunter2\n"):       "looks like UTF-16LE",
		utf16LE("\ufefffirst\n") + "hunter2\n": "goes on in UTF-8",
		utf16LE("\ufefffirst\n") + "hunter2":   "damaged UTF-16LE",
	} {
		_, err := Parser{}.List(strings.NewReader(file))
		require.ErrorContains(t, err, message)
		assert.NotContains(t, err.Error(), "hunter2")
	}
}

func TestSecretsGetBothReadingsOfAnAmbiguousTail(t *testing.T) {
	file := utf16LE("\ufeffa\n") + "abcd"
	const asUTF16 = "\u6261\u6463"

	got, err := Parser{}.LinesToTrim(strings.NewReader(file))
	require.NoError(t, err)
	assert.Equal(t, []string{"a", asUTF16}, got)

	got, err = Parser{Secret: true}.LinesToTrim(strings.NewReader(file))
	require.NoError(t, err)
	assert.Equal(t, []string{"a", asUTF16, "abcd"}, got)

	got, err = Parser{Secret: true}.Whole(strings.NewReader(file))
	require.NoError(t, err)
	assert.Equal(t, []string{"a\n" + asUTF16, "abcd"}, got)
}

func TestPairs(t *testing.T) {
	for _, c := range []struct {
		file    string
		layout  Layout
		want    []Pair
		warning string
	}{
		{file: "a\tx,y\n\nb\t\n", want: []Pair{{1, "a", "x,y"}, {3, "b", ""}}},
		{file: "\ufeffa,\"x,y\",,\n,,,\nb,,,", want: []Pair{{1, "a", "x,y"}, {3, "b", ""}}},
		{file: "\"a\";\"1\r\n2\"\r\nb;", want: []Pair{{1, "a", "1\n2"}, {3, "b", ""}}},
		{file: "sep=;\na;x,y", want: []Pair{{2, "a", "x,y"}}},
		{file: "a;x,y", layout: Layout{Separator: ','}, want: []Pair{{1, "a;x", "y"}}},
		{file: "old\tnew\n\"a\"\tx\t\t", layout: Layout{HasHeader: true}, want: []Pair{{2, "a", "x"}}},
		{file: "\t\n  \t \n \n", want: []Pair{{2, "  ", " "}}},
		{file: "  , \n", want: []Pair{{1, "  ", " "}}},
		{file: "a\tb\nfoo\t\t", want: []Pair{{1, "a", "b"}, {2, "foo", "\t"}}, warning: "line 2 has quotes or a second tab"},
		{file: "\"a\"\tb", want: []Pair{{1, `"a"`, "b"}}, warning: "line 1 has quotes"},
		{file: "a, b", want: []Pair{{1, "a", " b"}}, warning: "line 1 has white space"},
	} {
		parser, warnings := newParser()
		got, err := parser.Pairs(strings.NewReader(c.file), c.layout)
		require.NoError(t, err, "%q", c.file)
		assert.Equal(t, c.want, got, "%q", c.file)
		assertWarning(t, c.warning, warnings, c.file)
	}
}

func TestFaultyPairsNameTheLine(t *testing.T) {
	for file, message := range map[string]string{
		"\na;x,y":       "line 2 could be split at a comma or at a semicolon",
		"a,x\nb,y,z":    "line 2 should have 2 cells with a comma between them, and has 3",
		"a\tx\n\nb":     "line 3 should have 2 cells with a tab between them, and has 1",
		"a;x\n;y":       "line 2 has an empty pattern",
		"a,x\nb,\"y\"z": "line 2",
		"\n\na b":       "line 3 has no tab, comma or semicolon",
	} {
		_, err := Parser{}.Pairs(strings.NewReader(file), Layout{})
		require.ErrorContains(t, err, message)
	}
}

func TestParseSeparator(t *testing.T) {
	for name, want := range map[string]Separator{"tab": '\t', `\t`: '\t', "\t": '\t', "comma": ',', ";": ';'} {
		got, err := ParseSeparator(name)
		require.NoError(t, err)
		assert.Equal(t, want, got)
	}
	_, err := ParseSeparator("|")
	require.ErrorContains(t, err, "tab, comma or semicolon")
}
