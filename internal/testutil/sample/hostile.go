package sample

import (
	"fmt"
	"slices"
)

// A Case is a pattern and a text to search for it.
type Case struct {
	Name          string
	Pattern, Text []byte
}

// Hostile returns the inputs that make filters and shift rules quadratic, with
// patterns of m >= 2 bytes and texts of n.
func Hostile(m, n int) []Case {
	flawed := func(word []byte, at int) []byte {
		word[at] ^= 'a' ^ 'b'
		return word
	}
	return []Case{
		{"a^m", Repeat("a", m), Repeat("a", n)},
		{"a..b..a", flawed(Repeat("a", m), m/2), Repeat("a", n)},
		{"flawed-ab", flawed(Repeat("ab", m), m*2/3), Repeat("ab", n)},
		{"flawed-text", Repeat("ab", m), Repeat(string(flawed(Repeat("ab", m), m-1)), n)},
		{"fibonacci", Fibonacci(m), Fibonacci(n)},
		{"flawed-fibonacci", flawed(Fibonacci(m), m-1), Fibonacci(n)},
	}
}

// A SetCase is a list of patterns and a text to search for them.
type SetCase struct {
	Name     string
	Patterns [][]byte
	Text     []byte
}

// HostileSets returns the inputs that make filters and leftmost searches
// quadratic, with up to count patterns of about m bytes and texts of n.
func HostileSets(count, m, n int) []SetCase {
	r, run := Rand(1), Repeat("a", m)
	var nested, phrases, prefixed, suffixed, random, lastFails [][]byte
	for i := range count {
		if i < m {
			nested, phrases = append(nested, run[:i+1]), append(phrases, Repeat("a ", 2*i+1))
		}
		if i < 12 {
			lastFails = append(lastFails, fmt.Appendf(nil, "%c%s", 'w'+i%4, run[:min(3+i/4, m)]))
		}
		prefixed = append(prefixed, fmt.Appendf(slices.Clip(run), "%d", i))
		suffixed = append(suffixed, fmt.Appendf(nil, "%d%s", i, run))
		random = append(random, Uniform(r, "abcdefgh", m))
	}
	var nearMisses []byte
	for len(nearMisses) < n {
		nearMisses = append(nearMisses, random[r.IntN(count)]...)
		nearMisses[len(nearMisses)-1-m/2] = '-'
	}
	unary := Repeat("a", n)
	return []SetCase{
		{"a^m.b+a", [][]byte{fmt.Appendf(nil, "%sb", run), run[:1]}, unary},
		{"a..b..a", [][]byte{fmt.Appendf(nil, "%sb%s", run, run), fmt.Appendf(nil, "%sc%s", run, run)}, unary},
		{"nested", nested, unary},
		{"phrases", phrases, Repeat("a ", n)},
		{"one-prefix", prefixed, unary},
		{"one-suffix", suffixed, unary},
		{"short-suffixes", lastFails, unary},
		{"near-misses", random, nearMisses[:n]},
	}
}
