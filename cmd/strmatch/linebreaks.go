package main

import (
	"bytes"
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/strmatch/strmatch/approx"
)

const lineBreaks = "\r\n"

// A lineBreakTrimmer takes line breaks off the ends of approximate matches.
//
// Package approx reports the longest substring at the best distance. So "colour" matches
// "\nolour", with the line break standing for the c, although "olour" is just as close.
// Printed as it is, that match would be on the wrong line.
type lineBreakTrimmer struct {
	patterns   []string
	ignoreCase bool
	byteWise   bool // distances count bytes, not runes
}

// trimAll yields the matches, trimmed. The function textOf returns the bytes of a match.
// If trimming makes several matches equal, only the first is yielded.
func (t *lineBreakTrimmer) trimAll(matches iter.Seq2[match, error], textOf func(match) []byte) iter.Seq2[match, error] {
	return func(yield func(match, error) bool) {
		// Matches come in order of their ends. Those that can become equal differ only by line
		// breaks at their ends, so they form a group, and only one group need be remembered.
		seen := map[match]bool{}
		groupEnd := int64(-1)
		for m, err := range matches {
			if err != nil {
				yield(m, err)
				return
			}
			text := textOf(m)
			end := m.Start + int64(len(bytes.TrimRight(text, lineBreaks)))
			if end > groupEnd {
				clear(seen)
				groupEnd = end
			}
			m = t.trim(m, text)
			m.Pattern = 0 // the output does not tell patterns apart
			if seen[m] {
				continue
			}
			seen[m] = true
			if !yield(m, nil) {
				return
			}
		}
	}
}

// trim returns m without the line breaks at its ends that make no difference to its distance.
func (t *lineBreakTrimmer) trim(m match, text []byte) match {
	for isLineBreak(text[0]) && t.keepsDistance(m, text[1:]) {
		text = text[1:]
		m.Start++
	}
	for isLineBreak(text[len(text)-1]) && t.keepsDistance(m, text[:len(text)-1]) {
		text = text[:len(text)-1]
		m.End--
	}
	return m
}

func isLineBreak(c byte) bool { return c == '\r' || c == '\n' }

// keepsDistance reports whether trimmed, which is the text of m less some line breaks, is as
// close to the pattern as m is. An empty text never is, since k is less than a pattern's length.
func (t *lineBreakTrimmer) keepsDistance(m match, trimmed []byte) bool {
	pattern := t.patterns[m.Pattern]
	if !strings.ContainsAny(pattern, lineBreaks) {
		// The line break can only have been a substitution, and a deletion costs the same.
		// This case covers --dna, whose patterns have no line breaks.
		return true
	}
	return approx.Distance(t.canonical([]byte(pattern)), t.canonical(trimmed)) == m.Distance
}

// canonical rewrites text so that approx.Distance, which takes no options, compares it as
// the search did.
func (t *lineBreakTrimmer) canonical(text []byte) []byte {
	var out []byte
	for len(text) > 0 {
		r, size := utf8.DecodeRune(text)
		switch invalid := r == utf8.RuneError && size == 1; {
		case t.byteWise:
			size = 1
			out = utf8.AppendRune(out, t.fold(rune(text[0])))
		case invalid:
			out = append(out, text[0])
		default:
			out = utf8.AppendRune(out, t.fold(r))
		}
		text = text[size:]
	}
	return out
}

// fold returns the least of the runes that match r.
func (t *lineBreakTrimmer) fold(r rune) rune {
	if !t.ignoreCase {
		return r
	}
	least := r
	for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
		least = min(least, other)
	}
	return least
}
