// Package oracle defines, slowly and plainly, what a search with options finds.
// It shares no code with the engines.
package oracle

import (
	"bytes"
	"cmp"
	"slices"
	"unicode"
	"unicode/utf8"
)

// A Match is as strmatch.Match.
type Match struct{ Start, End, Pattern int }

// A Mode lists the names of the options.
type Mode []string

func (m Mode) has(name string) bool { return slices.Contains(m, name) }

// matchLength returns the length of the match of x that begins text, or -1.
func (m Mode) matchLength(text, x []byte) int {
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

// IsWord takes what the decoders of package utf8 return.
func IsWord(r rune, _ int) bool {
	return r == '_' || unicode.In(r, unicode.L, unicode.Nd, unicode.M)
}

// Occurrences lists what the mode accepts before the leftmost choice, by start
// and then by pattern.
func (m Mode) Occurrences(patterns [][]byte, text []byte) (all []Match) {
	for start, next := 0, 0; start <= len(text); start++ {
		inside := m.has("IgnoreCase") && start < next
		if !inside {
			_, size := utf8.DecodeRune(text[start:])
			next = start + size
		}
		for p, x := range patterns {
			n := m.matchLength(text[start:], x)
			if n < 0 || inside && n > 0 || m.has("WholeWords") &&
				(IsWord(utf8.DecodeLastRune(text[:start])) || IsWord(utf8.DecodeRune(text[start+n:]))) {
				continue
			}
			all = append(all, Match{Start: start, End: start + n, Pattern: p})
		}
	}
	return all
}

// Find is the definition of what a Set finds.
func (m Mode) Find(patterns [][]byte, text []byte) []Match {
	all := m.Occurrences(patterns, text)
	switch {
	case m.has("LeftmostLongest"):
		slices.SortStableFunc(all, func(a, b Match) int { return cmp.Or(a.Start-b.Start, b.End-a.End) })
	case !m.has("LeftmostFirst"):
		slices.SortStableFunc(all, func(a, b Match) int { return a.End - b.End })
		return all
	}
	resume := 0
	return slices.DeleteFunc(all, func(match Match) bool {
		if match.Start < resume {
			return true
		}
		resume = match.End
		return false
	})
}
