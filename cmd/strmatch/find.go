package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strconv"

	"github.com/strmatch/strmatch"
)

const findUsage = `Usage: strmatch find [flags] PATTERN [FILE...]
       strmatch find [flags] -e PATTERN... -f FILE... [FILE...]
       strmatch find [flags] --index INDEX PATTERN

Prints OFFSET:MATCH for every occurrence, overlapping ones too, with the file's
name first if there are several. With no FILE, or with -, reads standard input.
Offsets count bytes from 0; for input that is decoded, those of its UTF-8 form.
With --index, searches the text that "strmatch index" stored, under the name of
INDEX. That does not go with -n, -r, -k, --algorithm, --encoding, --normalize,
--ignore-accents, --any-space or --skip.
Exits with 0 if there is a match, 1 if there is none, and 2 after an error.`

// lookAhead is more than a search reads past a match before it reports it.
const lookAhead = 1 << 10

type finder struct {
	query
	fuzzy                             fuzzy
	matcher                           strmatch.Matcher
	count, quiet, namesOnly, numbered bool
	showNames, namesChosen            bool
	limit                             int64 // negative for none
	found                             bool
}

func find(c *console, args []string) error {
	f := finder{query: query{console: c}, limit: -1}
	algorithm := ""
	var indexes []string
	operands, err := c.parse(findUsage, append(append(f.flags(), f.fuzzy.flags()...),
		toggle('c', "count", "print the number of matches, not of lines", func() { f.count = true }),
		toggle('l', "files-with-matches", "print only the names of files with a match", func() { f.namesOnly = true }),
		toggle('q', "quiet", "print nothing, and stop at the first match", func() { f.quiet = true }),
		toggle('n', "line-number", "print the number of the line where a match begins, first", func() { f.numbered = true }),
		toggle('r', "recursive", "search the files in folders, or with no FILE in this one", func() { f.recursive = true }),
		toggle('H', "with-filename", "always print the file's name", func() { f.showNames, f.namesChosen = true, true }),
		toggle('h', "no-filename", "never print the file's name", func() { f.showNames, f.namesChosen = false, true }),
		flag{'m', "max-count", "NUMBER", "stop each file after NUMBER matches", func(number string) (err error) {
			if f.limit, err = strconv.ParseInt(number, 10, 64); err != nil && !errors.Is(err, strconv.ErrRange) {
				return fmt.Errorf("--max-count needs a whole number, not %q", number)
			}
			return nil
		}},
		flag{0, "algorithm", "NAME", "search with kmp, bdm or another; \"list\" lists them", func(name string) error {
			if algorithm = name; name == "list" {
				return c.listAlgorithms()
			}
			return nil
		}},
		flag{0, "index", "INDEX", "search the text of this index, without reading it through", func(name string) error {
			if indexes = append(indexes, name); len(indexes) > 1 {
				return errors.New("--index may be given only once")
			}
			return nil
		}},
		toggle('o', "only-matching", "no effect: only the match is ever printed", func() {}),
		toggle('b', "byte-offset", "no effect: the offset is always printed", func() {}),
	), args)
	if err != nil {
		return err
	}
	if f.files, err = f.takePattern(operands); err != nil {
		return err
	}
	if indexes != nil {
		if err := f.refuseForIndex(algorithm); err != nil {
			return err
		}
		f.files = indexes
	}
	if f.fuzzy.wanted() {
		f.matcher, err = f.fuzzy.matcher(&f.query, algorithm)
	} else {
		f.matcher, err = f.query.matcher(algorithm)
	}
	if err != nil {
		return err
	}
	if !f.namesChosen {
		f.showNames = len(f.files) > 1 || f.recursive && (len(f.files) == 0 || isFolder(f.files[0]))
	}
	if f.quiet || f.namesOnly || f.count || f.limit == 1 {
		c.outputFile = nil // the output is bounded, so it may be an input too
	}
	switch {
	case f.limit == 0:
		f.readNothing()
	case indexes != nil:
		err = f.withIndex(indexes[0], alwaysVerified, f.searchIndex)
	default:
		err = f.eachInput(f.search)
	}
	if f.found && f.quiet {
		c.status = success // as grep has it, even after an error
	} else if !f.found && c.status == success {
		c.status = nothingFound
	}
	return err
}

// readNothing serves -m0, for which grep opens no file.
func (f *finder) readNothing() {
	for name := range f.inputs() {
		f.summarize(f.displayName(name), 0, true)
	}
}

func (f *finder) prefix(name string) string {
	if f.showNames {
		return name + ":"
	}
	return ""
}

// summarize notes the count of an input, which may not have been read whole, and prints
// what -l or -c says of it.
func (f *finder) summarize(name string, count int64, whole bool) {
	f.found = f.found || count > 0
	switch {
	case f.quiet:
	case f.namesOnly && count > 0:
		f.printf("%s\n", name)
	case f.count && !f.namesOnly && whole:
		f.printf("%s%d\n", f.prefix(name), count)
	}
}

func (c *console) listAlgorithms() error {
	for _, a := range strmatch.Algorithms() {
		c.printf("%s\n", a.Name)
	}
	return errHelpShown
}

func (f *finder) search(name string, r io.Reader) error {
	r, err := f.text(name, r, false)
	if err != nil {
		return err
	}
	if slices.Contains(f.patterns, "") {
		// An empty input has no lines, so in grep not even the empty pattern matches it.
		buffered := bufio.NewReader(r)
		if _, err := buffered.Peek(1); errors.Is(err, io.EOF) {
			f.summarize(name, 0, true)
			return nil
		} else if err != nil {
			return err
		}
		r = buffered
	}
	recent := &history{r: r, keep: 4*f.matcher.MaxLen() + lookAhead, numbered: f.numbered}
	trims := f.fuzzy.errors > 0 && !f.fuzzy.hamming
	if trims || !f.quiet && !f.namesOnly && !f.count {
		r = recent
	}
	matches := hits(f.matcher, r)
	if trims {
		trimmer := lineBreakTrimmer{f.patterns, len(f.given) > 0, f.raw}
		matches = trimmer.trimAll(matches, recent.text)
	}
	err = f.report(name, matches, func(m hit) (text []byte, line int64) {
		if f.numbered {
			line = recent.line(m.Start)
		}
		return recent.text(m), line
	})
	if f.quiet && f.found {
		return errEnough
	}
	return err
}

// report prints what the flags ask of an input's matches. show gives the bytes of one, and
// under -n the number of its line.
func (f *finder) report(name string, matches iter.Seq2[hit, error], show func(hit) ([]byte, int64)) error {
	prefix := f.prefix(name)
	count, err := f.scan(matches, func(m hit) bool {
		if f.quiet || f.namesOnly || f.count {
			return !f.quiet && !f.namesOnly
		}
		text, number := show(m)
		line := append(f.stdout.AvailableBuffer(), prefix...)
		if f.numbered {
			line = append(strconv.AppendInt(line, number, 10), ':')
		}
		if line = strconv.AppendInt(line, m.Start, 10); f.fuzzy.wanted() {
			line = strconv.AppendInt(append(line, ':'), int64(m.Distance), 10)
		}
		_, err := f.stdout.Write(append(append(append(line, ':'), text...), '\n'))
		return err == nil
	})
	f.summarize(name, count, err == nil)
	return err
}

// scan counts the matches until more returns false for one.
func (f *finder) scan(matches iter.Seq2[hit, error], more func(hit) bool) (count int64, err error) {
	last := hit{Start: -1}
	for m, err := range matches {
		if err != nil {
			return count, err
		}
		if m.Start == last.Start && m.End == last.End && m.Distance == last.Distance {
			continue // a pattern that was listed twice
		}
		last = m
		if count++; !more(m) || count == f.limit {
			break
		}
	}
	return count, nil
}
