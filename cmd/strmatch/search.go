package main

import (
	"bufio"
	"errors"
	"io"
	"iter"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/approx"
	"github.com/strmatch/strmatch/cmd/strmatch/internal/charset"
)

// A match is a range of an input, with its distance from the pattern. An exact search
// sets only Start and End.
type match = approx.StreamMatch

// A searcher holds what the searches of all inputs share. It does not change once it is built.
type searcher struct {
	matcher strmatch.Matcher
	opener  *charset.Opener
	trimmer *lineBreakTrimmer // nil if matches are left as they are

	maxCount        int64 // for each input; negative for no limit
	hasEmptyPattern bool
	keepsText       bool // the caller will ask for the text of matches
	countsLines     bool // the caller will ask for line numbers
}

// An inputSearch is the search of one input. All the state that belongs to an input is here.
type inputSearch struct {
	matches  iter.Seq2[match, error]
	maxCount int64
	// history gives the text and the line of the current match, if the searcher keeps them.
	history *history
}

// start prepares the search of r. Signs of a wrong encoding are passed to warn as r is read.
func (s *searcher) start(r io.Reader, warn func(error)) (*inputSearch, error) {
	text, err := s.opener.Open(r, charset.ReplaceDamage, warn)
	if err != nil {
		return nil, err
	}
	r = text.Reader
	search := &inputSearch{maxCount: s.maxCount}

	if s.hasEmptyPattern {
		// An empty input has no lines, so in grep not even the empty pattern matches it.
		buffered := bufio.NewReader(r)
		_, err := buffered.Peek(1)
		if errors.Is(err, io.EOF) {
			search.matches = func(func(match, error) bool) {}
			return search, nil
		}
		if err != nil {
			return nil, err
		}
		r = buffered
	}

	if s.keepsText || s.trimmer != nil {
		search.history = newHistory(r, s.matcher.MaxLen(), s.countsLines)
		r = search.history
	}
	search.matches = scan(s.matcher, r)
	if s.trimmer != nil {
		search.matches = s.trimmer.trimAll(search.matches, search.history.textOf)
	}
	return search, nil
}

// scan is strmatch.Scan, with the distances if the matcher is approximate.
func scan(matcher strmatch.Matcher, r io.Reader) iter.Seq2[match, error] {
	if approximate, ok := matcher.(*approx.Searcher); ok {
		return approximate.Scan(r)
	}
	return func(yield func(match, error) bool) {
		for m, err := range strmatch.Scan(matcher, r) {
			if !yield(match{Start: m.Start, End: m.End}, err) {
				return
			}
		}
	}
}

// run calls visit on each match, until visit returns false or maxCount is reached. It returns
// the number of matches visited. A pattern that is listed twice counts once.
func (s *inputSearch) run(visit func(match) bool) (count int64, err error) {
	previous := match{Start: -1}
	for m, err := range s.matches {
		if err != nil {
			return count, err
		}
		isDuplicate := m.Start == previous.Start && m.End == previous.End && m.Distance == previous.Distance
		if isDuplicate {
			continue
		}
		previous = m
		count++
		if !visit(m) || count == s.maxCount {
			break
		}
	}
	return count, nil
}
