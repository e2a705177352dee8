package main

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"github.com/strmatch/strmatch"
)

// alwaysVerified is the length of a text whose index takes about a millisecond to verify.
const alwaysVerified = 256 << 10

// refuseForIndex returns an error if the query asks for what an index cannot give.
func (f *finder) refuseForIndex(algorithm string) error {
	refuse := func(flag, why string) error { return fmt.Errorf("--index does not go with %s: %s", flag, why) }
	switch {
	case len(f.files) > 0:
		return refuse("a FILE", "the index holds the text")
	case f.recursive:
		return refuse("--recursive", "an index holds one text")
	case f.numbered:
		return refuse("--line-number", "an index does not count lines")
	case f.fuzzy.wanted():
		return refuse("-k, --hamming or --dna", "an index finds no approximate matches")
	case algorithm != "":
		return refuse("--algorithm", "the index does the searching")
	case f.charset != nil:
		return refuse("--encoding", "an index cannot decode its text; convert that to UTF-8, and index it again")
	}
	for _, name := range f.given {
		if !slices.Contains([]string{"ignore-case", "ignore-ascii-case", "word-regexp", "leftmost-first", "leftmost-longest"}, name) {
			return refuse("--"+name, "a pattern would have too many spellings to look up")
		}
	}
	return nil
}

// folding returns that of the last flag that sets one.
func (q *query) folding() (fold folding) {
	for _, name := range q.given {
		switch name {
		case "ignore-case":
			fold = foldUnicode
		case "ignore-ascii-case":
			fold = foldASCII
		}
	}
	return fold
}

// searchIndex is search, for the text that an index holds.
func (f *finder) searchIndex(index *strmatch.SuffixArray) error {
	name, text := f.displayName(f.files[0]), index.Text()
	if len(text) == 0 {
		f.summarize(name, 0, true)
		return nil
	}
	if !f.raw {
		if marked, _ := takeMark(bytes.NewReader(text)); marked != nil {
			return fmt.Errorf("its text is in %s, which an index cannot decode; convert that to UTF-8 and index it again, or give -U for its bytes", marked.name)
		}
		if sign := f.doubtIndex(index); errors.Is(sign, errDamagedIndex) {
			return sign
		} else if sign != nil {
			f.warn("%s: %v", name, sign)
		}
	}
	l, margin := lookUp(index, f.patterns, f.folding()), 0
	words := slices.Contains(f.given, "word-regexp")
	if words || !l.exact {
		margin = lookAhead
	}
	leftmost := slices.Contains(f.given, "leftmost-first") || slices.Contains(f.given, "leftmost-longest")
	if l.exact && !words && (f.quiet || f.namesOnly || f.count && !leftmost) {
		if f.limit > 0 {
			l.count = min(l.count, f.limit)
		}
		f.summarize(name, l.count, true)
		return nil
	}
	return f.report(name, l.matches(f.matcher, margin), func(m hit) ([]byte, int64) { return text[m.Start:m.End], 0 })
}
