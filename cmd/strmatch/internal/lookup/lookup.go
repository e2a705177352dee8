// Package lookup finds the matches of a [strmatch.Matcher] in an indexed text, without
// reading the whole text.
//
// The index, a suffix array, is used only as a prefilter: it gives the candidate positions at
// which a match can start. The matcher then runs on the text around the candidates. So a search
// with an index and a search without one cannot disagree on what a match is, or on the order
// of the matches.
//
// An index compares exact bytes. To ignore case, each pattern is expanded a rune at a time
// into its case variants, and a variant is dropped as soon as the text lacks it. For "go" in
// the text "Go, Gopher", the prefix "g" is dropped, "G" is extended, and only "Go" remains.
//
// Suffix arrays are from Manber and Myers, "Suffix arrays: a new method for on-line string
// searches", 1993.
package lookup

import (
	"bytes"
	"errors"
	"iter"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/strmatch/strmatch"
)

// ErrDamaged is the error for an index that lists a position where the pattern is not.
var ErrDamaged = errors.New("the index is damaged: its array is not that of its text; build it again")

// WideMargin is more than any matcher reads on either side of a match. The farthest that one
// reads is 256 bytes, to find a word boundary.
const WideMargin = 1 << 10

const (
	// A variant is extended no further once it has maxVariantLen bytes. Each added rune costs
	// a search for the whole variant, and a prefix this long is selective enough. The value is
	// a guess.
	maxVariantLen = 256

	// If candidates are fewer than minCandidateGap bytes apart on average, searching the whole
	// text should be quicker than sorting them. The value is a guess.
	minCandidateGap = 256
)

// A Folding says which runes count as equal.
type Folding int

// The foldings are those of no option, of IgnoreASCIICase and of IgnoreCase.
const (
	KeepCase Folding = iota
	FoldASCII
	FoldUnicode
)

// nextVariants returns the strings that match the first size bytes of pattern. That is one
// rune, or the whole pattern if case is kept.
func (f Folding) nextVariants(pattern string) (variants []string, size int) {
	if f == KeepCase {
		return []string{pattern}, len(pattern)
	}
	r, size := utf8.DecodeRuneInString(pattern)
	variants = []string{pattern[:size]}
	for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
		bothASCII := max(r, other) < utf8.RuneSelf
		if f == FoldUnicode || bothASCII {
			variants = append(variants, string(other))
		}
	}
	return variants, size
}

// Candidates are the positions in an indexed text at which some patterns may match.
type Candidates struct {
	// Count is the number of candidates. A position counts once for each variant that starts there.
	Count int64
	// Exact is set if every candidate is an occurrence of a whole pattern.
	Exact bool

	index    *strmatch.SuffixArray
	variants []string // the distinct case variants that occur in the text
}

// Find looks patterns up in index.
func Find(index *strmatch.SuffixArray, patterns []string, folding Folding) *Candidates {
	c := &Candidates{index: index, Exact: true}
	for _, pattern := range patterns {
		if folding == FoldUnicode && !utf8.ValidString(pattern) {
			// The index finds an invalid byte inside a valid rune, where IgnoreCase does not.
			c.Exact = false
		}
		c.addVariants(nil, pattern, folding)
	}
	slices.Sort(c.variants)
	c.variants = slices.Compact(c.variants)
	for _, variant := range c.variants {
		c.Count += int64(index.Count([]byte(variant)))
	}
	return c
}

// addVariants adds each string of the text that is prefix followed by a variant of rest.
func (c *Candidates) addVariants(prefix []byte, rest string, folding Folding) {
	if rest == "" || len(prefix) >= maxVariantLen {
		c.variants = append(c.variants, string(prefix))
		c.Exact = c.Exact && rest == ""
		return
	}
	variants, size := folding.nextVariants(rest)
	for _, variant := range variants {
		longer := slices.Concat(prefix, []byte(variant))
		if c.index.Contains(longer) {
			c.addVariants(longer, rest[size:], folding)
		}
	}
}

// Matches returns the matches of m in the text. Every match of m must start at a candidate,
// and may depend on up to margin bytes on each side of it. The only error is [ErrDamaged].
func (c *Candidates) Matches(m strmatch.Matcher, margin int) (iter.Seq[strmatch.Match], error) {
	text := c.index.Text()
	if c.Count > int64(len(text)/minCandidateGap) {
		return m.All(text), nil
	}
	positions, err := c.positions()
	if err != nil {
		return nil, err
	}
	return func(yield func(strmatch.Match) bool) {
		for from, to := range windows(positions, margin, m.MaxLen()+margin, len(text)) {
			for match := range m.All(text[from:to]) {
				match.Start += from
				match.End += from
				if !yield(match) {
					return
				}
			}
		}
	}, nil
}

// positions returns the candidates in ascending order. A large index is not verified when it
// is opened, so each position is checked against the text.
func (c *Candidates) positions() ([]int, error) {
	text := c.index.Text()
	positions := make([]int, 0, c.Count)
	for _, variant := range c.variants {
		want := []byte(variant)
		previous := -1
		for _, pos := range c.index.Locate(want) {
			if pos == previous || !bytes.HasPrefix(text[pos:], want) {
				return nil, ErrDamaged
			}
			positions = append(positions, pos)
			previous = pos
		}
	}
	slices.Sort(positions)
	return positions, nil
}

// windows yields the ranges of a text that reach the given numbers of bytes before and after
// each of the sorted positions. Ranges that touch are joined, so that no match is found twice.
func windows(positions []int, before, after, textLen int) iter.Seq2[int, int] {
	return func(yield func(from, to int) bool) {
		for i := 0; i < len(positions); i++ {
			from := max(positions[i]-before, 0)
			for i+1 < len(positions) && positions[i+1]-positions[i] <= before+after {
				i++
			}
			to := positions[i] + min(after, textLen-positions[i])
			if !yield(from, to) {
				return
			}
		}
	}
}
