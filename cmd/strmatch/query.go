package main

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/strmatch/strmatch"
)

// A query is what find and replace have in common: the patterns, the options
// and the files.
type query struct {
	*console
	patterns []string
	listed   bool // the patterns came from flags, so no operand is one
	options  []strmatch.Option
	raw      bool
	files    []string
}

func (q *query) flags() []flag {
	option := func(short byte, long, help string, o strmatch.Option) flag {
		return toggle(short, long, help, func() { q.options = append(q.options, o) })
	}
	return []flag{
		{'e', "regexp", "PATTERN", "look for this fixed string; may be repeated", func(pattern string) error {
			q.patterns, q.listed = append(q.patterns, pattern), true
			return nil
		}},
		{'f', "file", "FILE", "look for each line of FILE that is not blank", func(name string) error {
			lines, err := q.readLines(name)
			q.patterns, q.listed = append(q.patterns, lines...), true
			return err
		}},
		option('i', "ignore-case", "ignore Unicode case", strmatch.IgnoreCase()),
		option(0, "ignore-ascii-case", "ignore the case of A to Z only", strmatch.IgnoreASCIICase()),
		option('w', "word-regexp", "match only whole words", strmatch.WholeWords()),
		option(0, "leftmost-first", "no overlaps; at one start the first pattern wins", strmatch.LeftmostFirst()),
		option(0, "leftmost-longest", "no overlaps; at one start the longest wins", strmatch.LeftmostLongest()),
		toggle('U', "binary", "do not decode input that begins with a UTF-16 mark", func() { q.raw = true }),
		toggle('F', "fixed-strings", "no effect: patterns are always fixed strings", func() {}),
	}
}

// takePattern takes the pattern from the operands, unless flags gave some.
func (q *query) takePattern(operands []string) (rest []string, err error) {
	if q.listed {
		return operands, nil
	}
	if len(operands) == 0 {
		return nil, errors.New("no pattern; try --help")
	}
	q.patterns = operands[:1]
	return operands[1:], nil
}

// readLines returns the lines of a file that are not blank, however an editor
// has saved it.
func (c *console) readLines(name string) (lines []string, err error) {
	err = c.withInput(name, func(r io.Reader) error {
		text, _ := decode(r, true)
		all, err := io.ReadAll(text)
		for line := range strings.FieldsFuncSeq(string(all), func(r rune) bool { return r == '\n' || r == '\r' }) {
			// Files that were joined have marks in the middle too.
			if line = strings.TrimPrefix(line, "\ufeff"); strings.Trim(line, " \t") != "" {
				lines = append(lines, line)
			}
		}
		return err
	})
	return lines, err
}

func algorithmNamed(name string) (strmatch.Algorithm, error) {
	var names []string
	for _, a := range strmatch.Algorithms() {
		names = append(names, a.Name)
	}
	if i := slices.Index(names, strings.ToLower(name)); i >= 0 {
		return strmatch.Algorithms()[i], nil
	}
	return strmatch.Algorithm{}, fmt.Errorf("unknown algorithm %q; choose from %s", name, strings.Join(names, ", "))
}

// matcher builds the query's matcher, with the best algorithm if name is "".
func (q *query) matcher(name string) (strmatch.Matcher, error) {
	one := len(q.patterns) == 1
	if name == "" {
		if name = "set"; one {
			name = "finder"
		}
	}
	a, err := algorithmNamed(name)
	switch {
	case err != nil:
		return nil, err
	case a.Name == "set":
		return strmatch.NewSet(q.patterns, q.options...)
	case a.Name == "finder" && one:
		return strmatch.New(q.patterns[0], q.options...), nil
	case a.Name != "finder" && len(q.options) > 0:
		return nil, fmt.Errorf("%s has no options for case, words or overlaps; finder and set have", a.Name)
	case a.Name == "aho-corasick":
		return strmatch.NewAhoCorasick(q.patterns)
	case !one:
		return nil, fmt.Errorf("%s takes one pattern, not %d; aho-corasick and set take any number", a.Name, len(q.patterns))
	}
	return a.New([]byte(q.patterns[0]))
}
