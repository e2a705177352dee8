package main

import (
	"fmt"
	"slices"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/cmd/strmatch/internal/lookup"
	"github.com/strmatch/strmatch/cmd/strmatch/internal/scan"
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
		return conflict("-k, --hamming, --transpositions or --dna", "an index finds no approximate matches")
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

// searchIndex prints for the indexed text what searchOne would print for the same text.
func (f *findCommand) searchIndex(s *searcher) error {
	return s.console.withIndex(*f.index, maxAutoVerifyLen, func(index *strmatch.SuffixArray) error {
		count, err := f.visitIndex(s, index, s.printer.begin(f.index.label))
		if err != nil {
			return err
		}
		s.found = count > 0
		s.printer.printSummary(count)
		return nil
	})
}

// visitIndex returns the number of matches in index. It visits them if the output needs that.
func (f *findCommand) visitIndex(s *searcher, index *strmatch.SuffixArray, visit scan.Visitor) (count int64, err error) {
	if index.Len() == 0 {
		return 0, nil // not even the empty pattern matches
	}
	if err := s.search.Opener.CheckIndex(index, f.folding(), s.console.warner(f.index.label)); err != nil {
		return 0, err
	}

	candidates := lookup.Find(index, f.patterns, f.folding())
	allAreMatches := candidates.Exact && !f.hasOption(flagWholeWords)
	if allAreMatches && f.needsOnlyOverlappingCount() {
		if f.maxCount > 0 {
			return min(candidates.Count, f.maxCount), nil
		}
		return candidates.Count, nil
	}

	margin := lookup.WideMargin
	if allAreMatches {
		margin = 0
	}
	matches, err := candidates.Matches(s.search.Matcher, margin)
	if err != nil {
		return 0, err
	}
	return s.scanner.Replay(index.Text(), matches, visit), nil
}

// needsOnlyOverlappingCount reports whether the output follows from the number of matches,
// overlapping ones included. An index knows that number without visiting them.
func (f *findCommand) needsOnlyOverlappingCount() bool {
	if f.mode == printCounts {
		// The index would count a match once even if it is on both strands.
		return !f.bothStrands && !f.hasOption(flagLeftmostFirst, flagLeftmostLongest)
	}
	return f.mode != printMatches
}
