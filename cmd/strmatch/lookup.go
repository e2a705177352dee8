package main

import (
	"bytes"
	"errors"
	"iter"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/strmatch/strmatch"
)

// An index only says where to look. The matcher of a plain find then runs on those parts
// of the text, so the two cannot differ on what a match is, or on their order.

// A folding says which spellings of a letter match it.
type folding int

const (
	keepCase folding = iota
	foldASCII
	foldUnicode
)

// spellings returns those of the first letter of x, and its size.
func (f folding) spellings(x string) (all []string, size int) {
	if f == keepCase {
		return []string{x}, len(x)
	}
	r, size := utf8.DecodeRuneInString(x)
	all = []string{x[:size]}
	for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
		if f == foldUnicode || max(r, other) < utf8.RuneSelf {
			all = append(all, string(other))
		}
	}
	return all, size
}

// A lookup has the spellings of some patterns that occur in an index.
type lookup struct {
	index     *strmatch.SuffixArray
	spellings []string // distinct
	count     int64    // of their occurrences
	exact     bool     // each occurrence is one of a whole pattern
}

func lookUp(index *strmatch.SuffixArray, patterns []string, fold folding) *lookup {
	// Each letter costs a search for all those before it, and so many are telling enough.
	const longestSpelling = 256
	l := &lookup{index: index, exact: true}
	var extend func(spelt []byte, rest string)
	extend = func(spelt []byte, rest string) {
		if rest == "" || len(spelt) >= longestSpelling {
			l.spellings, l.exact = append(l.spellings, string(spelt)), l.exact && rest == ""
			return
		}
		letters, size := fold.spellings(rest)
		for _, letter := range letters {
			if longer := slices.Concat(spelt, []byte(letter)); index.Contains(longer) {
				extend(longer, rest[size:])
			}
		}
	}
	for _, x := range patterns {
		// Under Unicode's folding an invalid byte does not match a part of a character.
		l.exact = l.exact && (fold != foldUnicode || utf8.ValidString(x))
		extend(nil, x)
	}
	slices.Sort(l.spellings)
	l.spellings = slices.Compact(l.spellings)
	for _, x := range l.spellings {
		l.count += int64(index.Count([]byte(x)))
	}
	return l
}

var errDamagedIndex = errors.New("the index is damaged: its array is not that of its text; build it again")

// matches yields those of m, each of which must begin with one of the spellings. m may read
// up to margin bytes on each side of a match. An error comes before any match.
func (l *lookup) matches(m strmatch.Matcher, margin int) iter.Seq2[hit, error] {
	return func(yield func(hit, error) bool) {
		text := l.index.Text()
		search := func(from, to int) bool {
			for match := range m.All(text[from:to]) {
				if !yield(hit{Start: int64(from + match.Start), End: int64(from + match.End)}, nil) {
					return false
				}
			}
			return true
		}
		// With an occurrence in every so many bytes, reading them all is quicker than a list.
		const dense = 256
		if l.count > int64(len(text)/dense) {
			search(0, len(text))
			return
		}
		starts, err := l.starts()
		if err != nil {
			yield(hit{}, err)
			return
		}
		reach := m.MaxLen() + margin
		for i := 0; i < len(starts); i++ {
			from := max(starts[i]-margin, 0)
			for i+1 < len(starts) && starts[i+1]-starts[i] <= reach+margin {
				i++
			}
			if !search(from, starts[i]+min(reach, len(text)-starts[i])) {
				return
			}
		}
	}
}

// starts returns the offsets of the occurrences, in order.
func (l *lookup) starts() ([]int, error) {
	all := make([]int, 0, l.count)
	for _, spelling := range l.spellings {
		x, previous := []byte(spelling), -1
		for _, start := range l.index.Locate(x) {
			if start == previous || !bytes.HasPrefix(l.index.Text()[start:], x) {
				return nil, errDamagedIndex
			}
			all, previous = append(all, start), start
		}
	}
	slices.Sort(all)
	return all, nil
}
