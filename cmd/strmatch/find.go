package main

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strconv"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/cmd/strmatch/internal/scan"
)

// The find command has three parts. A findCommand holds the flags. A searcher (search.go) has
// package scan turn each input into matches. A printer (printer.go) prints them.

const findUsage = `Usage: strmatch find [flags] PATTERN [FILE...]
       strmatch find [flags] -e PATTERN... -f FILE... [FILE...]
       strmatch find [flags] --index INDEX PATTERN

Prints [FILE:][LINE:]OFFSET:[DISTANCE:][STRAND:]MATCH for every match,
including matches that overlap. FILE is there if there are several files, LINE
with -n, DISTANCE with -k, and STRAND with --both-strands. With no FILE, or
with -, it reads standard input.

Offsets count bytes from 0. If the input has to be decoded, they count the
bytes of its UTF-8 form.

With --json, each line is an object with the fields file, start, end, pattern
and match, and with line, distance and strand as above. A value that is not
valid UTF-8 is also given exactly, in a field such as match_base64.

Of the flags from -i to --leftmost-longest, -k goes only with -i and --skip.

With --index, it searches the text that "strmatch index" stored in INDEX. You
cannot combine that with -n, -r, -k, --algorithm, --encoding, --normalize,
--ignore-accents, --ignore-typography, --any-space or --skip.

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
	bothStrands bool
	algorithm   string
	maxCount    int64 // negative for no limit

	paths     []string
	recursive bool
	index     *input // nil without --index

	mode          outputMode
	names         nameChoice
	lineNumbers   bool
	json          bool
	nullAfterName bool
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
	if err := f.checkFlags(); err != nil {
		return err
	}
	format := f.newFormat()
	if f.bothStrands {
		if err := f.addReverseComplements(); err != nil {
			return err
		}
	}
	search, err := f.newSearch(format)
	if err != nil {
		return err
	}
	c.outputIsBounded = f.mode != printMatches || f.maxCount == 1

	s := newSearcher(c, search, format)
	switch {
	case f.maxCount == 0:
		s.searchNothing(f.inputs())
	case f.index != nil:
		err = f.searchIndex(s)
	case f.recursive && workerCount() > 1 && !slices.ContainsFunc(f.paths, isStream):
		err = s.searchInParallel(f.inputs())
	default:
		err = s.searchInTurn(f.inputs())
	}

	if s.isSettled() {
		c.status = exitSuccess // as in grep, even after an error
	} else if !s.found && c.status == exitSuccess {
		c.status = exitNoMatch
	}
	return err
}

func (f *findCommand) flags(c *console) []flag {
	modeFlag := func(short byte, long, help string, mode outputMode) flag {
		return actionFlag(short, long, help, func() { f.mode = max(f.mode, mode) })
	}
	return slices.Concat(f.query.flags(), f.approximate.flags(), []flag{
		boolFlag(noShort, "both-strands", "also find each pattern's reverse complement, marked - instead of +", &f.bothStrands),
		modeFlag('c', "count", "print the number of matches (not of lines)", printCounts),
		modeFlag('l', "files-with-matches", "print only the names of files with a match", printNames),
		modeFlag('q', "quiet", "print nothing, and stop at the first match", printNothing),
		boolFlag('n', "line-number", "print the number of the line where each match begins", &f.lineNumbers),
		boolFlag('r', "recursive", "search folders; with no FILE, search the current folder", &f.recursive),
		actionFlag('H', "with-filename", "always print the file's name", func() { f.names = namesAlways }),
		actionFlag('h', "no-filename", "never print the file's name", func() { f.names = namesNever }),
		boolFlag('Z', "null", "end each file's name with a NUL, not a colon or a newline", &f.nullAfterName),
		boolFlag(noShort, "json", "print a JSON object on each line", &f.json),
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

// checkFlags returns an error for flags that do not go together. The matchers check the rest.
func (f *findCommand) checkFlags() error {
	if f.json && f.nullAfterName {
		return errors.New("--null does not go with --json, which can print any name")
	}
	if f.index != nil {
		return f.checkIndexFlags()
	}
	return nil
}

func listAlgorithms(c *console) {
	for _, algorithm := range strmatch.Algorithms() {
		c.printf("%s\n", algorithm.Name)
	}
}

func (f *findCommand) newSearch(output format) (*scan.Search, error) {
	s := &scan.Search{
		Opener:          f.newOpener(),
		Classes:         output.patternClasses(),
		MaxCount:        f.maxCount,
		HasEmptyPattern: slices.Contains(f.patterns, ""),
		WarnsOfFASTA:    (f.approximate.dna || f.bothStrands) && !f.hasOption(flagSkip),
		KeepsText:       f.mode == printMatches,
		CountsLines:     f.mode == printMatches && f.lineNumbers,
	}
	if f.mode == printNames || f.mode == printNothing {
		s.MaxCount = 1 // the first match settles the output
	}
	var err error
	if f.approximate.enabled() {
		s.Matcher, s.Trimmer, err = f.approximate.compile(&f.query, f.algorithm)
	} else {
		s.Matcher, err = f.newMatcher(f.algorithm)
	}
	return s, err
}

func (f *findCommand) newFormat() format {
	return format{
		mode:          f.mode,
		json:          f.json,
		nullAfterName: f.nullAfterName,
		showNames:     f.showsNames(),
		showLines:     f.lineNumbers,
		showDistances: f.approximate.enabled(),
		showStrands:   f.bothStrands,
		patterns:      f.patterns,
	}
}

func (f *findCommand) showsNames() bool {
	if f.names != namesIfSeveral {
		return f.names == namesAlways
	}
	searchesFolder := f.recursive && (len(f.paths) == 0 || isFolder(f.paths[0]))
	return f.json || searchesFolder || len(f.paths) > 1
}

func (f *findCommand) inputs() iter.Seq[input] {
	switch {
	case f.index != nil:
		return slices.Values([]input{*f.index})
	case f.recursive:
		return recursiveInputs(f.paths)
	}
	return listedInputs(f.paths)
}
