package words

import (
	"strings"
	"testing"
	"unicode"

	"github.com/stretchr/testify/assert"
)

// isWhole reports whether the part of text between [ and ] is a whole word.
func isWhole(marked string) bool {
	before, rest, _ := strings.Cut(marked, "[")
	match, after, _ := strings.Cut(rest, "]")
	text := []byte(before + match + after)
	var rule Rule
	return rule.CanStart(text, len(before)) && rule.CanEnd(text, len(before)+len(match))
}

func TestDefaultRule(t *testing.T) {
	for marked, want := range map[string]bool{
		"a [cat]!":            true,
		"[cat]alog":           false,
		"_[cat]":              false,
		"[кот]ик":             false,
		"[cafe]\u0301":        false, // the accent belongs to the e
		"[☀]\ufe0f":           true,  // only a letter must keep its marks
		"[cat]\u2060alog":     false, // the rule looks past a format character
		"[cat]\u200balog":     true,  // but not past a zero-width space
		"学习[Go]语言":            true,
		"[学]习":                false,
		"🇪🇸[🇸🇪]":              true,
		"🇪[🇸🇪]🇸":              false,
		"\xff[cat]\xc3":       true,
		"[cat]" + joiners(85): true, // 255 bytes
		"[cat]" + joiners(86): false,
	} {
		assert.Equal(t, want, isWhole(marked), "%+q", marked)
	}
}

func joiners(n int) string { return strings.Repeat("\u200d", n) }

func TestShortcutsAgreeWithUnicode(t *testing.T) {
	for r := range unicode.MaxRune + 1 {
		if want := unicode.In(r, unicode.M, unicode.Cf) && r != '\u200b'; attaches(r) != want {
			t.Errorf("attaches(%U) = %v", r, !want)
		}
	}
}

// With a table taken away, a search in that table panics.
func TestCommonScriptsNeedNoSearchOfTables(t *testing.T) {
	format, katakana := unicode.Cf, unicode.Katakana
	defer func() { unicode.Cf, unicode.Katakana = format, katakana }()

	unicode.Cf = nil
	assert.NotPanics(t, func() { isWhole("学[习]语") })
	assert.Panics(t, func() { isWhole("[a]…") })
	unicode.Katakana = nil
	assert.NotPanics(t, func() { isWhole("[é]é"); isWhole("[λ]λ"); isWhole("[ж]ж") })
}
