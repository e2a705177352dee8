package charset

import (
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/cmd/strmatch/internal/lookup"
	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
)

func TestNamed(t *testing.T) {
	for name, want := range map[string]string{"utf8": "UTF-8", "utf-16": "UTF-16LE", "ucs-2": "UTF-16LE", "UTF-32be": "UTF-32BE", "cp1252": "cp1252"} {
		assert.Equal(t, want, mustName(t, name).String())
	}
	for _, name := range []string{"klingon", "replacement"} {
		_, err := Named(name)
		require.ErrorContains(t, err, "unknown encoding")
	}
}

func TestReadBOM(t *testing.T) {
	for _, want := range wideCharsets {
		for _, text := range []string{"", "text"} {
			got, rest := ReadBOM(iotest.OneByteReader(strings.NewReader(want.encode(BOM + text))))
			assert.Same(t, want, got)
			assert.Equal(t, want.encode(text), string(testkit.Must(io.ReadAll(rest))))
		}
	}
	got, rest := ReadBOM(io.MultiReader(strings.NewReader("\xff"), iotest.ErrReader(testkit.ErrFault)))
	assert.Nil(t, got)
	head, err := io.ReadAll(rest)
	assert.Equal(t, "\xff", string(head))
	require.ErrorIs(t, err, testkit.ErrFault)
}

func TestDetectWide(t *testing.T) {
	for _, c := range wideCharsets {
		for _, text := range []string{"plain text", "пароль", "密码 𝄞 密码\n"} {
			require.ErrorContains(t, DetectWide([]byte(c.encode(text))), "looks like "+c.name)
		}
	}
	for _, text := range []string{"", "plain text", "a\tb\tc\td\t", "./a/file\x00./another\x00", "\x1b[0m\x1b[1m\x1b[0m"} {
		require.NoError(t, DetectWide([]byte(text)), "%q", text)
	}
}

// A stream and an index must give the same warning.
func TestWarnings(t *testing.T) {
	wide := mustName(t, "utf-16le").encode
	log := strings.Repeat("a line in UTF-8\n", 100)
	for _, c := range []struct{ pattern, text, warning string }{
		{"word", log + "word", ""},
		{"word", wide("a text with a word"), "looks like UTF-16LE"},
		{"word", log + wide("a WORD"), "has a match in UTF-16"},
		{"пароль", log + wide("пароль\n"), "has a match in UTF-16"},
		{"wor", log + wide("a word"), ""},
		{"café", log + "caf\xe9", "not valid UTF-8"},
		{"caf", log + "caf\xe9", ""},
		{"café", log + "café 𝄞", ""},
		{"café", log + "cafe\u0301", "normal form"},
	} {
		var warnings []string
		warn := func(sign error) { warnings = append(warnings, sign.Error()) }
		opener := NewOpener(Settings{}, Search{Patterns: []string{c.pattern}})

		text, err := opener.Open(iotest.OneByteReader(strings.NewReader(c.text)), ReplaceDamage, warn)
		require.NoError(t, err)
		assert.Equal(t, c.text, string(testkit.Must(io.ReadAll(text))))
		require.NoError(t, opener.CheckIndex(strmatch.NewSuffixArray([]byte(c.text)), lookup.KeepCase, warn))

		if c.warning == "" {
			assert.Empty(t, warnings)
			continue
		}
		require.Len(t, warnings, 2, c.warning)
		assert.Contains(t, warnings[0], c.warning)
		assert.Equal(t, warnings[0], warnings[1])
	}
}

func TestNoPartOfAForeignSecretIsRead(t *testing.T) {
	log := strings.Repeat("a line in UTF-8\n", 100)
	opener := NewOpener(Settings{}, Search{Patterns: []string{"£hunter2"}, Secret: true})
	for _, name := range []string{"utf-16le", "utf-32be", "windows-1252"} {
		input := log + mustName(t, name).encode("£hunter2")
		text, err := opener.Open(iotest.OneByteReader(strings.NewReader(input)), FailOnDamage, func(error) {})
		require.NoError(t, err)
		got, err := io.ReadAll(text)
		require.ErrorContains(t, err, "has a match in")
		assert.Equal(t, log, string(got))
	}
}

func TestMixedSearchWaitsForNUL(t *testing.T) {
	detector := &mixedDetector{search: newMixedSearch(Search{Patterns: []string{"word"}}, nil), waitForNUL: true}
	require.NoError(t, detector.inspect([]byte(strings.Repeat("plain text ", 100)+"w"), false))
	assert.Nil(t, detector.stream)
	assert.Len(t, detector.recent, sampleSize)
	require.Error(t, detector.inspect([]byte("\x00o\x00r\x00d\x00"), false))
}

func TestIsValidUTF8(t *testing.T) {
	for _, validPart := range []string{"", "é語\ufffd𝄞¡"} {
		for tail := range sample.Words("a\x80\xa9\xc3\xe8\xed\xf0", testkit.Effort(6, 4)) {
			text := append([]byte(validPart), tail...)
			require.Equal(t, utf8.Valid(text), isValidUTF8(strmatch.NewSuffixArray(text)), "%q", text)
		}
	}
}
