package strmatch_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"pgregory.net/rapid"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/testutil/oracle"
	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
)

// checkMatcher checks every method of m against the matches wanted.
func checkMatcher(t testkit.T, m strmatch.Matcher, text []byte, want []strmatch.Match, about string) {
	t.Helper()
	got := strmatch.FindAll(m, text)
	first, ok := m.Find(text)
	var wantFirst strmatch.Match
	if len(want) > 0 {
		wantFirst = want[0]
	}
	// Formatting is left until something is wrong: this runs millions of times.
	if slices.Equal(got, want) && m.Count(text) == len(want) && first == wantFirst && ok == (len(want) > 0) &&
		!slices.ContainsFunc(got, func(g strmatch.Match) bool { return g.End-g.Start > m.MaxLen() }) {
		return
	}
	same := 0
	for same < min(len(got), len(want)) && got[same] == want[same] {
		same++
	}
	t.Errorf("%T for %.600s in %+.900q:\nAll from match %d = %v\nwant %v\nFind = %v, %v; Count = %d, want %d; MaxLen = %d",
		m, about, text, same, got[same:min(same+8, len(got))], want[same:min(same+8, len(want))],
		first, ok, m.Count(text), len(want), m.MaxLen())
	t.FailNow()
}

// drawWord draws a word over alphabet.
func drawWord(t *rapid.T, alphabet string, maxLen int) []byte {
	return rapid.SliceOfN(rapid.SampledFrom([]byte(alphabet)), 0, maxLen).Draw(t, "word")
}

func drawAlphabet(t *rapid.T) string {
	return rapid.SampledFrom([]string{"a", "ab", "acgt", "\x00\x80\xff", sample.AllBytes}).Draw(t, "alphabet")
}

// drawText draws a text made of whole patterns, their pieces and noise.
func drawText(t *rapid.T, alphabet string, patterns ...[]byte) (text []byte) {
	for range rapid.IntRange(0, 30).Draw(t, "pieces") {
		x := rapid.SampledFrom(patterns).Draw(t, "pattern")
		cut := rapid.IntRange(0, len(x)).Draw(t, "cut")
		text = append(text, [][]byte{x, x[:cut], x[cut:], drawWord(t, alphabet, 40)}[rapid.IntRange(0, 3).Draw(t, "piece")]...)
	}
	return text
}

// lengthen repeats a fuzzer's short text, to take it to the paths for long ones.
func lengthen(text []byte, power uint8) []byte {
	return bytes.Repeat(text[:min(len(text), 4000)], 1+int(power)*int(power)/10/(len(text)+1))
}

// A mode is a combination of options, by their names in testdata/cases.json.
type mode []string

var optionsByName = map[string]strmatch.Option{
	"LeftmostFirst": strmatch.LeftmostFirst(), "LeftmostLongest": strmatch.LeftmostLongest(),
	"IgnoreASCIICase": strmatch.IgnoreASCIICase(), "IgnoreCase": strmatch.IgnoreCase(),
	"WholeWords": strmatch.WholeWords(), "WordChars": strmatch.WordChars(oracle.IsWordChar),
	"Normalize": strmatch.Normalize(), "IgnoreAccents": strmatch.IgnoreAccents(), "AnySpace": strmatch.AnySpace(),
	"IgnoreTypography": strmatch.IgnoreTypography(),
}

var allModes = func() (modes []mode) {
	for _, choice := range []string{"", "LeftmostFirst", "LeftmostLongest"} {
		for _, folding := range []string{"", "IgnoreASCIICase", "IgnoreCase"} {
			for _, words := range []string{"", "WholeWords"} {
				modes = append(modes, strings.Fields(choice+" "+folding+" "+words))
			}
		}
	}
	return modes
}()

// drawModes returns a few of allModes, or under -long every one.
func drawModes(t *rapid.T) []mode {
	return rapid.Permutation(allModes).Draw(t, "modes")[:testkit.Effort(len(allModes), 4)]
}

func (m mode) has(name string) bool { return slices.Contains(m, name) }

func (m mode) options(more ...strmatch.Option) []strmatch.Option {
	for _, name := range m {
		if to, chars := oracle.Equation(name); chars != "" {
			more = append(more, strmatch.Equate(to, chars))
		} else {
			more = append(more, optionsByName[name])
		}
	}
	return more
}

func (m mode) describe(patterns [][]byte) string { return fmt.Sprintf("%q %+q", m, patterns) }

func (m mode) bruteForce(patterns [][]byte, text []byte) (all []strmatch.Match) {
	for _, match := range oracle.Mode(m).Find(patterns, text) {
		all = append(all, strmatch.Match(match))
	}
	return all
}

func must[T any](v T, err error) T { return testkit.Must(v, err) }
