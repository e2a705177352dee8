package strmatch_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/strmatch/strmatch"
)

func TestWholeWordsLooksPastFormatCharacters(t *testing.T) {
	cat := strmatch.New("cat", strmatch.WholeWords())
	for _, format := range []string{"\u00ad", "\u200c", "\u200d", "\u200e", "\u202a", "\u2060", "\ufeff", "\U000e0067"} {
		assert.False(t, strmatch.Contains(cat, "cat"+format+"alog"), "%+q", format)
		assert.False(t, strmatch.Contains(cat, "bob"+format+"cat"), "%+q", format)
		assert.True(t, strmatch.Contains(cat, format+"cat"+format+" "), "%+q", format)
	}
	assert.True(t, strmatch.Contains(cat, "bob\u200bcat\u200balog"), "a zero-width space separates words")
}

var flagModes = []mode{
	{"WholeWords"}, {"Normalize"}, {"WholeWords", "IgnoreCase", "LeftmostFirst"},
	{"IgnoreAccents", "WordChars"}, {"Normalize", "LeftmostLongest", "Skip:-"},
}

func TestFlagsPairFromTheStartOfTheirRun(t *testing.T) {
	for _, c := range []struct {
		pattern, text string
		want          int
	}{
		{"🇸🇪", "🇪🇸🇪🇸", 0},
		{"🇪🇸", "🇪🇸🇪🇸", 2},
		{"🇸🇪", "🇪🇸🇸🇪🇸", 1},
		{"🇸🇪", "🇪 🇸🇪🇸", 1},
		{"🇪", "🇪🇸🇪", 1},
		{"🇪🇸", strings.Repeat("🇪🇸", 32), 32},
		{"🇪🇸", strings.Repeat("🇪🇸", 100), 32}, // the rest are too far into the run
		{"🇸🇪", strings.Repeat("🇪🇸", 100), 0},
	} {
		for _, m := range flagModes {
			assert.Equal(t, c.want, strmatch.Count(strmatch.New(c.pattern, m.options()...), c.text), "%s in %s, %v", c.pattern, c.text, m)
		}
	}
}

func TestRunsOfFlagsAgainstOracle(t *testing.T) {
	t.Parallel()
	patterns := words("🇪|🇪🇪|🇪🇪🇪|🇪🇪 🇪|🇪🇪 🇪🇪| 🇪| 🇪🇪")
	for _, m := range flagModes {
		for _, n := range []int{3, 64, 65, 66, 67, 301} {
			run := strings.Repeat("🇪", n)
			for _, size := range []int{1, 7, 300} {
				chunks := cut([]byte(run+" "+run), size)
				m.checkEverything(t, patterns, chunks)
				m.checkEverything(t, patterns[1:2], chunks)
			}
		}
	}
}

func TestScanRangeDoesNotSplitFlags(t *testing.T) {
	t.Parallel()
	text := []byte("a" + strings.Repeat("🇪", 3) + " " + strings.Repeat("🇪", 201))
	for _, m := range []mode{{"WholeWords"}, {"Normalize"}} {
		check := newRangeCheck(t, must(strmatch.NewSet(words("🇪|🇪🇪"), m.options()...)), text, m.describe(nil))
		for _, size := range []int64{1, 7, 100} {
			check.tiles(size)
		}
	}
}

func TestIotaSubscriptIsAnAccent(t *testing.T) {
	assert.True(t, strmatch.Contains(strmatch.New("ΤΩΙ", strmatch.IgnoreCase(), strmatch.Normalize()), "τῳ"))
	assert.False(t, strmatch.Contains(strmatch.New("ΤΩΙ", strmatch.IgnoreCase(), strmatch.IgnoreAccents()), "τῳ"))
	assert.True(t, strmatch.Contains(strmatch.New("τω", strmatch.IgnoreAccents()), "τῳ"))
}
