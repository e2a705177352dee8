// Package oracle defines, slowly and plainly, what a search with options finds. Tests compare
// the real searches with it, so it shares no code with them.
//
// It divides a text into segments, and gives each a key (segments.go). A pattern occurs wherever
// the keys of consecutive segments add up to the pattern's key. Occurrences that break a word or
// a flag are then removed (words.go), and last comes the leftmost choice.
package oracle

import (
	"cmp"
	"slices"
	"strings"
)

// A Match has the fields of strmatch.Match.
type Match struct{ Start, End, Pattern int }

// A Mode is a list of options, by name. An argument follows a colon, as in "Skip:-".
type Mode []string

func (m Mode) has(name string) bool { return slices.Contains(m, name) }

// Key returns a string that is the same for two patterns if the mode treats them as equal.
// It is empty if the mode skips the whole pattern.
func (m Mode) Key(pattern []byte) string {
	var key strings.Builder
	for _, s := range m.segments(string(pattern), len(pattern)) {
		key.WriteString(s.key)
	}
	return key.String()
}

// Occurrences lists the matches before any leftmost choice, by start and then by pattern.
func (m Mode) Occurrences(patterns [][]byte, bytes []byte) []Match {
	text := string(bytes)
	segments := m.segments(text, maxRun)
	var all []Match
	for p, pattern := range patterns {
		key := m.Key(pattern)
		if key == "" {
			for offset := range len(text) + 1 {
				all = append(all, Match{offset, offset, p})
			}
			continue
		}
		for i, first := range segments {
			if end, ok := matchKey(segments[i:], key); ok {
				all = append(all, Match{first.start, end, p})
			}
		}
	}
	slices.SortStableFunc(all, func(a, b Match) int { return a.Start - b.Start })
	return slices.DeleteFunc(all, func(match Match) bool { return !m.hasValidEnds(text, match.Start, match.End) })
}

// matchKey reports whether the keys of the first few segments add up to key, and if so, where
// the last of those segments ends.
func matchKey(segments []segment, key string) (end int, ok bool) {
	for _, s := range segments {
		key, ok = strings.CutPrefix(key, s.key)
		if !ok || key == "" {
			return s.end, ok
		}
	}
	return 0, false
}

// Find returns what a Set finds, in the order in which the Set reports it.
func (m Mode) Find(patterns [][]byte, text []byte) []Match {
	all := m.Occurrences(patterns, text)
	switch {
	case m.has("LeftmostLongest"):
		slices.SortStableFunc(all, func(a, b Match) int { return cmp.Or(a.Start-b.Start, b.End-a.End) })
		return withoutOverlaps(all)
	case m.has("LeftmostFirst"):
		return withoutOverlaps(all)
	}
	slices.SortStableFunc(all, func(a, b Match) int { return a.End - b.End })
	return all
}

// withoutOverlaps keeps each match that starts at or after the end of the last one kept.
func withoutOverlaps(matches []Match) []Match {
	kept := matches[:0]
	resume := 0
	for _, match := range matches {
		if match.Start >= resume {
			kept = append(kept, match)
			resume = match.End
		}
	}
	return kept
}
