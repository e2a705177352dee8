package strmatch_test

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/strmatch/strmatch"
)

// A mode is a combination of options, by their names in testdata/cases.json.
type mode []string

var optionsByName = map[string]strmatch.Option{
	"LeftmostFirst": strmatch.LeftmostFirst(), "LeftmostLongest": strmatch.LeftmostLongest(),
	"IgnoreASCIICase": strmatch.IgnoreASCIICase(), "IgnoreCase": strmatch.IgnoreCase(),
	"WholeWords": strmatch.WholeWords(),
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

func (m mode) has(name string) bool { return slices.Contains(m, name) }

func (m mode) options(more ...strmatch.Option) []strmatch.Option {
	for _, name := range m {
		more = append(more, optionsByName[name])
	}
	return more
}

func (m mode) describe(patterns [][]byte) string { return fmt.Sprintf("%v %s", m, patterns) }

// matchLength returns the length of the match of x that begins text, or -1.
func (m mode) matchLength(text, x []byte) int {
	n := 0
	for len(x) > 0 {
		if n == len(text) {
			return -1
		}
		size, textSize := 1, 1
		if m.has("IgnoreCase") {
			_, size = utf8.DecodeRune(x)
			_, textSize = utf8.DecodeRune(text[n:])
		}
		a, b := x[:size], text[n:n+textSize]
		folds := m.has("IgnoreCase") || m.has("IgnoreASCIICase")
		if !bytes.Equal(a, b) && (!folds || !utf8.Valid(a) || !utf8.Valid(b) || !bytes.EqualFold(a, b)) {
			return -1
		}
		x, n = x[size:], n+textSize
	}
	return n
}

func isWordRune(r rune, _ int) bool {
	return r == '_' || unicode.In(r, unicode.L, unicode.Nd, unicode.M)
}

// occurrences lists what the mode accepts before the leftmost choice, by start
// and then by pattern.
func (m mode) occurrences(patterns [][]byte, text []byte) (all []strmatch.Match) {
	for start, next := 0, 0; start <= len(text); start++ {
		inside := m.has("IgnoreCase") && start < next
		if !inside {
			_, size := utf8.DecodeRune(text[start:])
			next = start + size
		}
		for p, x := range patterns {
			n := m.matchLength(text[start:], x)
			if n < 0 || inside && n > 0 || m.has("WholeWords") &&
				(isWordRune(utf8.DecodeLastRune(text[:start])) || isWordRune(utf8.DecodeRune(text[start+n:]))) {
				continue
			}
			all = append(all, strmatch.Match{Start: start, End: start + n, Pattern: p})
		}
	}
	return all
}

// bruteForce is the definition of what a Set finds.
func (m mode) bruteForce(patterns [][]byte, text []byte) []strmatch.Match {
	all := m.occurrences(patterns, text)
	switch {
	case m.has("LeftmostLongest"):
		slices.SortStableFunc(all, func(a, b strmatch.Match) int { return cmp.Or(a.Start-b.Start, b.End-a.End) })
	case !m.has("LeftmostFirst"):
		slices.SortStableFunc(all, func(a, b strmatch.Match) int { return a.End - b.End })
		return all
	}
	resume := 0
	return slices.DeleteFunc(all, func(match strmatch.Match) bool {
		if match.Start < resume {
			return true
		}
		resume = match.End
		return false
	})
}
