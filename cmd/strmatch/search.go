package main

import (
	"io"
	"iter"

	"github.com/strmatch/strmatch/cmd/strmatch/internal/scan"
)

// A searcher searches inputs one at a time, and prints the results on its console.
type searcher struct {
	console *console
	search  *scan.Search
	scanner *scan.Scanner
	printer printer

	found bool // some input has had a match
}

func newSearcher(c *console, search *scan.Search, f format) *searcher {
	scanner := search.NewScanner()
	return &searcher{console: c, search: search, scanner: scanner, printer: printer{format: f, out: c.stdout, scanner: scanner}}
}

// searchInTurn searches the inputs one after another. It returns an error only if the output fails.
func (s *searcher) searchInTurn(inputs iter.Seq[input]) error {
	return s.console.forEachInput(inputs, func(in input, r io.Reader) error {
		err := s.searchOne(in, r)
		if s.isSettled() {
			return errStopReading
		}
		return err
	})
}

// searchOne prints the results of an input, whose bytes come from r.
func (s *searcher) searchOne(in input, r io.Reader) error {
	count, err := s.scanner.Scan(r, s.console.warner(in.label), s.printer.begin(in.label))
	s.found = s.found || count > 0
	if err != nil {
		return err // and print no summary, since the count would be too low
	}
	s.printer.printSummary(count)
	return nil
}

// searchNothing is the search for -m0. As in grep, it opens no file.
func (s *searcher) searchNothing(inputs iter.Seq[input]) {
	for in := range inputs {
		if in.err != nil {
			s.console.reportError(in.err)
			continue
		}
		s.printer.begin(in.label)
		s.printer.printSummary(0)
	}
}

// isSettled reports whether no further input can change the output or the exit status.
func (s *searcher) isSettled() bool { return s.found && s.printer.mode == printNothing }
