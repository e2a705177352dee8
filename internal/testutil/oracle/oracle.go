// Package oracle defines, slowly and plainly, what a search with options finds.
// It shares no code with the engines.
package oracle

import (
	"cmp"
	"slices"
	"strings"
)

// A Match is as strmatch.Match.
type Match struct{ Start, End, Pattern int }

// A Mode lists the names of the options, with any argument after a colon.
type Mode []string

func (m Mode) has(name string) bool { return slices.Contains(m, name) }

// Key returns what is left of a pattern: two are equated if they have the same.
func (m Mode) Key(pattern []byte) string {
	var key strings.Builder
	for _, u := range m.units(string(pattern), len(pattern)) {
		key.WriteString(u.key)
	}
	return key.String()
}

// Occurrences lists what the mode accepts before the leftmost choice, by start
// and then by pattern.
func (m Mode) Occurrences(patterns [][]byte, bytes []byte) (all []Match) {
	text := string(bytes)
	units := m.units(text, maxRun)
	for p, x := range patterns {
		key := m.Key(x)
		for at := 0; key == "" && at <= len(text); at++ {
			all = append(all, Match{at, at, p})
		}
		for i, first := range units {
			for rest, j := key, i; rest != "" && j < len(units) && strings.HasPrefix(rest, units[j].key); j++ {
				if rest = rest[len(units[j].key):]; rest == "" {
					all = append(all, Match{first.start, units[j].end, p})
				}
			}
		}
	}
	slices.SortStableFunc(all, func(a, b Match) int { return a.Start - b.Start })
	return slices.DeleteFunc(all, func(match Match) bool { return !m.hasValidEnds(text, match.Start, match.End) })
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
