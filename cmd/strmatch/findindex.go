package main

import (
	"fmt"
	"slices"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/cmd/strmatch/internal/lookup"
)

// An index of a text of up to maxAutoVerifyLen bytes is verified before every search, which
// takes about a millisecond. Verifying a larger one would undo the gain of having an index.
const maxAutoVerifyLen = 256 << 10

// indexOptionFlags lists the options that a search of an index supports.
var indexOptionFlags = []string{flagIgnoreCase, flagIgnoreASCIICase, flagWholeWords, flagLeftmostFirst, flagLeftmostLongest}

// checkIndexFlags returns an error if the arguments ask for something that an index cannot give.
func (f *findCommand) checkIndexFlags() error {
	conflict := func(what, why string) error {
		return fmt.Errorf("--index does not go with %s: %s", what, why)
	}
	switch {
	case len(f.paths) > 0:
		return conflict("a FILE", "the index holds the text")
	case f.recursive:
		return conflict("--recursive", "an index holds one text")
	case f.lineNumbers:
		return conflict("--line-number", "an index does not count lines")
	case f.approximate.enabled():
		return conflict("-k, --hamming or --dna", "an index finds no approximate matches")
	case f.algorithm != "":
		return conflict("--algorithm", "the index does the searching")
	case f.encoding.Default != nil:
		return conflict("--encoding", "an index cannot decode its text; convert that to UTF-8, and index it again")
	}
	for _, name := range f.optionFlags {
		if !slices.Contains(indexOptionFlags, name) {
			return conflict("--"+name, "a pattern would have too many spellings to look up")
		}
	}
	return nil
}

// folding returns the case folding of the options. The last flag that sets one wins.
func (q *query) folding() lookup.Folding {
	for _, name := range slices.Backward(q.optionFlags) {
		switch name {
		case flagIgnoreCase:
			return lookup.FoldUnicode
		case flagIgnoreASCIICase:
			return lookup.FoldASCII
		}
	}
	return lookup.KeepCase
}

// searchIndex prints for the indexed text what searchInputs would print for the same text.
func (f *findCommand) searchIndex(c *console, s *searcher, p *printer) error {
	label := f.index.label
	return c.withIndex(*f.index, maxAutoVerifyLen, func(index *strmatch.SuffixArray) error {
		if index.Len() == 0 { // not even the empty pattern matches
			p.printSummary(label, 0)
			return nil
		}
		if err := s.opener.CheckIndex(index, f.folding(), c.warner(label)); err != nil {
			return err
		}

		candidates := lookup.Find(index, f.patterns, f.folding())
		allAreMatches := candidates.Exact && !f.hasOption(flagWholeWords)
		if allAreMatches && f.needsOnlyOverlappingCount() {
			count := candidates.Count
			if f.maxCount > 0 {
				count = min(count, f.maxCount)
			}
			p.printSummary(label, count)
			return nil
		}

		margin := lookup.WideMargin
		if allAreMatches {
			margin = 0
		}
		search, err := s.startIndexed(index.Text(), candidates, margin)
		if err != nil {
			return err
		}
		return p.printResults(label, search)
	})
}

// needsOnlyOverlappingCount reports whether the output follows from the number of matches,
// overlapping ones included. An index knows that number without visiting them.
func (f *findCommand) needsOnlyOverlappingCount() bool {
	if f.mode == printCounts {
		return !f.hasOption(flagLeftmostFirst, flagLeftmostLongest)
	}
	return f.mode != printMatches
}

// startIndexed prepares the search of the candidates in an indexed text.
func (s *searcher) startIndexed(text []byte, candidates *lookup.Candidates, margin int) (*inputSearch, error) {
	found, err := candidates.Matches(s.matcher, margin)
	if err != nil {
		return nil, err
	}
	matches := func(yield func(match, error) bool) {
		for m := range found {
			if !yield(match{Start: int64(m.Start), End: int64(m.End)}, nil) {
				return
			}
		}
	}
	return &inputSearch{matches: matches, maxCount: s.maxCount, history: historyOf(text)}, nil
}
