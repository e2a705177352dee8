package scan

import (
	"bytes"
	"slices"
	"strings"

	"github.com/strmatch/strmatch/approx"
)

const lineBreaks = "\r\n"

// A Trimmer takes line breaks off the ends of approximate matches. It is safe for concurrent use.
//
// Package approx reports the longest substring at the best distance. So "colour" matches
// "\nolour", with the line break standing for the c, although "olour" is just as close.
// Printed as it is, that match would be on the wrong line.
type Trimmer struct {
	skipped   string // the characters that the search passes over
	trimmable string // those, and the line breaks
	// measurers has a searcher for each pattern that contains a line break, by its index.
	measurers map[int]*approx.Searcher
}

// NewTrimmer returns the Trimmer for the matches of approx.NewSet(patterns, k, options...).
// The options must not include Hamming. If they skip any characters, those are in skipped.
func NewTrimmer(patterns []string, k int, options []approx.Option, skipped string) (*Trimmer, error) {
	t := &Trimmer{skipped: skipped, trimmable: skipped + lineBreaks, measurers: map[int]*approx.Searcher{}}
	options = append(slices.Clip(options), approx.EveryEnd())
	for i, pattern := range patterns {
		if !strings.ContainsAny(pattern, lineBreaks) {
			continue
		}
		measurer, err := approx.New(pattern, k, options...)
		if err != nil {
			return nil, err
		}
		t.measurers[i] = measurer
	}
	return t, nil
}

// leastEnd returns the end that m, whose bytes are text, would have if it lost all that can be
// trimmed. Matches come in order of their ends, so later ones are not trimmed past that either.
func (t *Trimmer) leastEnd(m Match, text []byte) int64 {
	text = bytes.TrimRight(text, t.trimmable)
	return m.Start + int64(len(text))
}

// trim returns m without the line breaks at its ends that make no difference to its distance.
// Skipped characters that would then be at an end go too.
func (t *Trimmer) trim(m Match, text []byte) Match {
	for isLineBreak(text[0]) {
		trimmed := bytes.TrimLeft(text[1:], t.skipped)
		if !t.keepsDistance(m, trimmed) {
			break
		}
		text = trimmed
		m.Start = m.End - int64(len(text))
	}
	for isLineBreak(text[len(text)-1]) {
		trimmed := bytes.TrimRight(text[:len(text)-1], t.skipped)
		if !t.keepsDistance(m, trimmed) {
			break
		}
		text = trimmed
		m.End = m.Start + int64(len(text))
	}
	return m
}

func isLineBreak(c byte) bool { return c == '\r' || c == '\n' }

// keepsDistance reports whether trimmed, which is the text of m less some line breaks, is as
// close to the pattern as m is. An empty text never is, since k is less than a pattern's length.
func (t *Trimmer) keepsDistance(m Match, trimmed []byte) bool {
	measurer := t.measurers[m.Pattern]
	if measurer == nil {
		// The line break can only have been a substitution, and a deletion costs the same.
		return true
	}
	whole := approx.Match{End: len(trimmed), Distance: m.Distance}
	for found := range measurer.Matches(trimmed) {
		if found == whole {
			return true
		}
	}
	return false
}
