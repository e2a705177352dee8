package main

import (
	"fmt"
	"io"
	"strconv"

	"github.com/strmatch/strmatch"
)

const findUsage = `Usage: strmatch find [flags] PATTERN [FILE...]
       strmatch find [flags] -e PATTERN... -f FILE... [FILE...]

Prints OFFSET:MATCH for every occurrence, overlapping ones too, with the file's
name first if there are several. With no FILE, or with -, reads standard input.
Offsets count bytes from 0; for UTF-16 input, those of its UTF-8 form.
Exits with 0 if there is a match, 1 if there is none, and 2 after an error.`

type finder struct {
	query
	matcher                 strmatch.Matcher
	count, quiet, namesOnly bool
	showNames, namesChosen  bool
	limit                   int64 // negative for none
	found                   bool
}

func find(c *console, args []string) error {
	f := finder{query: query{console: c}, limit: -1}
	algorithm := ""
	operands, err := c.parse(findUsage, append(f.flags(),
		toggle('c', "count", "print the number of matches, not of lines", func() { f.count = true }),
		toggle('l', "files-with-matches", "print only the names of files with a match", func() { f.namesOnly = true }),
		toggle('q', "quiet", "print nothing, and stop at the first match", func() { f.quiet = true }),
		toggle('H', "with-filename", "always print the file's name", func() { f.showNames, f.namesChosen = true, true }),
		toggle('h', "no-filename", "never print the file's name", func() { f.showNames, f.namesChosen = false, true }),
		flag{'m', "max-count", "NUMBER", "stop each file after NUMBER matches", func(number string) (err error) {
			if f.limit, err = strconv.ParseInt(number, 10, 64); err != nil {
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
		toggle('o', "only-matching", "no effect: only the match is ever printed", func() {}),
		toggle('b', "byte-offset", "no effect: the offset is always printed", func() {}),
	), args)
	if err != nil {
		return err
	}
	if f.files, err = f.takePattern(operands); err != nil {
		return err
	}
	if f.matcher, err = f.query.matcher(algorithm); err != nil {
		return err
	}
	if !f.namesChosen {
		f.showNames = len(f.files) > 1
	}
	err = f.eachInput(f.search)
	if f.found && f.quiet {
		c.status = success // as grep has it, even after an error
	} else if !f.found && c.status == success {
		c.status = nothingFound
	}
	return err
}

func (c *console) listAlgorithms() error {
	for _, a := range strmatch.Algorithms() {
		c.printf("%s\n", a.Name)
	}
	return errHelpShown
}

func (f *finder) search(name string, r io.Reader) error {
	if !f.raw {
		r, _ = decode(r, false)
	}
	prefix := ""
	if f.showNames {
		prefix = name + ":"
	}
	var count int64
	var err error
	switch {
	case f.quiet || f.namesOnly:
		count, err = f.scan(r, func(strmatch.StreamMatch) bool { return false })
	case f.count:
		count, err = f.scan(r, func(strmatch.StreamMatch) bool { return true })
	default:
		recent := &history{r: r, keep: 4*f.matcher.MaxLen() + 64}
		count, err = f.scan(recent, func(m strmatch.StreamMatch) bool {
			line := strconv.AppendInt(append(f.stdout.AvailableBuffer(), prefix...), m.Start, 10)
			_, err := f.stdout.Write(append(append(append(line, ':'), recent.text(m)...), '\n'))
			return err == nil
		})
	}
	f.found = f.found || count > 0
	switch {
	case f.quiet && count > 0:
		return errEnough
	case f.namesOnly && count > 0:
		f.printf("%s\n", name)
	case f.count && !f.quiet && !f.namesOnly && err == nil:
		f.printf("%s%d\n", prefix, count)
	}
	return err
}

// scan counts the matches until more returns false for one.
func (f *finder) scan(r io.Reader, more func(strmatch.StreamMatch) bool) (count int64, err error) {
	if f.limit == 0 {
		return 0, nil
	}
	last := strmatch.StreamMatch{Start: -1}
	for m, err := range strmatch.Scan(f.matcher, r) {
		if err != nil {
			return count, err
		}
		if m.Start == last.Start && m.End == last.End {
			continue // a pattern that was listed twice
		}
		last = m
		if count++; !more(m) || count == f.limit {
			break
		}
	}
	return count, nil
}

// A history is a reader that remembers enough to show a match, which under case
// folding is not the pattern itself.
type history struct {
	r      io.Reader
	keep   int // before the latest read
	recent []byte
	base   int64 // the offset of recent
}

func (h *history) Read(p []byte) (int, error) {
	if old := len(h.recent) - h.keep; old > h.keep {
		h.recent, h.base = append(h.recent[:0], h.recent[old:]...), h.base+int64(old)
	}
	n, err := h.r.Read(p)
	h.recent = append(h.recent, p[:n]...)
	return n, err
}

func (h *history) text(m strmatch.StreamMatch) []byte { return h.recent[m.Start-h.base : m.End-h.base] }
