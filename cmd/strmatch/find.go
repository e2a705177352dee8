package main

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strconv"

	"github.com/strmatch/strmatch"
)

// The find command has three parts. A findCommand holds the flags. A searcher (search.go) turns
// each input into matches, and knows nothing of the output. A printer (printer.go) prints them.

const findUsage = `Usage: strmatch find [flags] PATTERN [FILE...]
       strmatch find [flags] -e PATTERN... -f FILE... [FILE...]
       strmatch find [flags] --index INDEX PATTERN

Prints OFFSET:MATCH for every match, including matches that overlap. If there
are several files, each line begins with the file's name. With no FILE, or
with -, it reads standard input.

Offsets count bytes from 0. If the input has to be decoded, they count the
bytes of its UTF-8 form.

With --index, it searches the text that "strmatch index" stored in INDEX. You
cannot combine that with -n, -r, -k, --algorithm, --encoding, --normalize,
--ignore-accents, --any-space or --skip.

The exit status is 0 if there is a match, 1 if there is none, and 2 after an
error.`

// A nameChoice says whether results begin with the name of their input.
type nameChoice int

const (
	namesIfSeveral nameChoice = iota
	namesAlways
	namesNever
)

const noMaxCount = -1

// A findCommand holds the arguments of find.
type findCommand struct {
	query
	approximate approximateFlags
	algorithm   string
	maxCount    int64 // negative for no limit

	paths     []string
	recursive bool
	index     *input // nil without --index

	mode        outputMode
	names       nameChoice
	lineNumbers bool
}

func runFind(c *console, args []string) error {
	f := &findCommand{maxCount: noMaxCount}
	operands, err := c.parse(syntax{usage: findUsage, flags: f.flags(c)}, args)
	if err != nil {
		return err
	}
	f.paths, err = f.readPatterns(c, operands)
	if err != nil {
		return err
	}
	if f.index != nil {
		if err := f.checkIndexFlags(); err != nil {
			return err
		}
	}
	s, err := f.newSearcher()
	if err != nil {
		return err
	}
	if f.mode != printMatches || f.maxCount == 1 {
		c.outputFile = nil // the output is bounded, so it is safe as an input too
	}

	p := f.newPrinter(c)
	switch {
	case f.maxCount == 0: // grep opens no file in this case
		for in := range f.inputs(c) {
			p.printSummary(in.label, 0)
		}
	case f.index != nil:
		err = f.searchIndex(c, s, p)
	default:
		err = f.searchInputs(c, s, p)
	}

	if p.found && f.mode == printNothing {
		c.status = exitSuccess // as in grep, even after an error
	} else if !p.found && c.status == exitSuccess {
		c.status = exitNoMatch
	}
	return err
}

func (f *findCommand) flags(c *console) []flag {
	modeFlag := func(short byte, long, help string, mode outputMode) flag {
		return actionFlag(short, long, help, func() { f.mode = max(f.mode, mode) })
	}
	return slices.Concat(f.query.flags(), f.approximate.flags(), []flag{
		modeFlag('c', "count", "print the number of matches (not of lines)", printCounts),
		modeFlag('l', "files-with-matches", "print only the names of files with a match", printNames),
		modeFlag('q', "quiet", "print nothing, and stop at the first match", printNothing),
		boolFlag('n', "line-number", "print the number of the line where each match begins", &f.lineNumbers),
		boolFlag('r', "recursive", "search folders; with no FILE, search the current folder", &f.recursive),
		actionFlag('H', "with-filename", "always print the file's name", func() { f.names = namesAlways }),
		actionFlag('h', "no-filename", "never print the file's name", func() { f.names = namesNever }),
		valueFlag('m', "max-count", "NUMBER", "stop each file after NUMBER matches", f.setMaxCount),
		valueFlag(noShort, "algorithm", "NAME", `search with this algorithm, such as kmp; "list" lists them`, func(name string) error {
			if name == "list" {
				listAlgorithms(c)
				return errHelpShown
			}
			f.algorithm = name
			return nil
		}),
		valueFlag(noShort, "index", "INDEX", "search the text that is stored in this index", f.setIndex),
		ignoredFlag('o', "only-matching", "only the match is ever printed"),
		ignoredFlag('b', "byte-offset", "the offset is always printed"),
	})
}

// setMaxCount accepts a number of any size, as grep does. ParseInt clamps it.
func (f *findCommand) setMaxCount(number string) error {
	count, err := strconv.ParseInt(number, 10, 64)
	if err != nil && !errors.Is(err, strconv.ErrRange) {
		return fmt.Errorf("--max-count needs a whole number, not %q", number)
	}
	f.maxCount = count
	return nil
}

func (f *findCommand) setIndex(path string) error {
	if f.index != nil {
		return errors.New("--index may be given only once")
	}
	index := inputAt(path)
	f.index = &index
	return nil
}

func listAlgorithms(c *console) {
	for _, algorithm := range strmatch.Algorithms() {
		c.printf("%s\n", algorithm.Name)
	}
}

func (f *findCommand) newSearcher() (*searcher, error) {
	s := &searcher{
		opener:          f.newOpener(),
		maxCount:        f.maxCount,
		hasEmptyPattern: slices.Contains(f.patterns, ""),
		keepsText:       f.mode == printMatches,
		countsLines:     f.lineNumbers,
	}
	if f.mode == printNames || f.mode == printNothing {
		s.maxCount = 1 // the first match settles the output
	}
	var err error
	if f.approximate.enabled() {
		s.matcher, err = f.approximate.newMatcher(&f.query, f.algorithm)
		s.trimmer = f.approximate.newTrimmer(&f.query)
	} else {
		s.matcher, err = f.newMatcher(f.algorithm)
	}
	return s, err
}

func (f *findCommand) newPrinter(c *console) *printer {
	return &printer{
		out:           c.stdout,
		mode:          f.mode,
		showNames:     f.showsNames(),
		showLines:     f.lineNumbers,
		showDistances: f.approximate.enabled(),
	}
}

func (f *findCommand) showsNames() bool {
	if f.names != namesIfSeveral {
		return f.names == namesAlways
	}
	searchesFolder := f.recursive && (len(f.paths) == 0 || isFolder(f.paths[0]))
	return searchesFolder || len(f.paths) > 1
}

func (f *findCommand) inputs(c *console) iter.Seq[input] {
	switch {
	case f.index != nil:
		return slices.Values([]input{*f.index})
	case f.recursive:
		return recursiveInputs(f.paths, c.reportError)
	}
	return listedInputs(f.paths)
}

// searchInputs searches the inputs one after another, and prints their results.
func (f *findCommand) searchInputs(c *console, s *searcher, p *printer) error {
	return c.forEachInput(f.inputs(c), func(in input, r io.Reader) error {
		search, err := s.start(r, c.warner(in.label))
		if err != nil {
			return err
		}
		err = p.printResults(in.label, search)
		if p.found && f.mode == printNothing {
			return errStopReading
		}
		return err
	})
}
