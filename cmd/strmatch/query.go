package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/strmatch/strmatch"
)

// A query is what find and replace have in common: the patterns, the options
// and the files.
type query struct {
	*console
	patterns []string
	// sources are the flags that give patterns. They wait for all the flags, which
	// say how to read a file.
	sources  []func() ([]string, error)
	options  []strmatch.Option
	given    []string // the long names of the flags that gave the options
	secret   bool     // a missed match would be a leak
	inserted string   // the characters of the replacements

	files     []string
	recursive bool
	raw       bool
	charset   *charset
	strays    map[*charset]strays
	missed    *missedForms
}

func (q *query) flags() []flag {
	option := func(short byte, long, help string, o strmatch.Option) flag {
		return toggle(short, long, help, func() { q.options, q.given = append(q.options, o), append(q.given, long) })
	}
	return append([]flag{
		{'e', "regexp", "PATTERN", "look for this fixed string; may be repeated", func(pattern string) error {
			q.sources = append(q.sources, func() ([]string, error) { return []string{pattern}, nil })
			return nil
		}},
		{'f', "file", "FILE", "look for each line of FILE that is not blank", func(name string) error {
			q.sources = append(q.sources, func() ([]string, error) { return q.readPatterns(name) })
			return nil
		}},
		option('i', "ignore-case", "ignore Unicode case", strmatch.IgnoreCase()),
		option(0, "ignore-ascii-case", "ignore the case of A to Z only", strmatch.IgnoreASCIICase()),
		option('w', "word-regexp", "match only whole words", strmatch.WholeWords()),
		option(0, "normalize", "equate Unicode's normal forms, and pass over invisible characters", strmatch.Normalize()),
		option(0, "ignore-accents", "as --normalize, and pass over accents too", strmatch.IgnoreAccents()),
		option(0, "any-space", "let any run of white space match any other", strmatch.AnySpace()),
		{0, "skip", "CHARS", `pass over these characters; \n, \r, \t and \\ are understood`, func(chars string) error {
			q.given = append(q.given, "skip")
			q.options = append(q.options, strmatch.Skip(strings.NewReplacer(`\n`, "\n", `\r`, "\r", `\t`, "\t", `\\`, `\`).Replace(chars)))
			return nil
		}},
		option(0, "leftmost-first", "no overlaps; at one start the first pattern wins", strmatch.LeftmostFirst()),
		option(0, "leftmost-longest", "no overlaps; at one start the longest wins", strmatch.LeftmostLongest()),
		toggle('F', "fixed-strings", "no effect: patterns are always fixed strings", func() {}),
	}, q.encodingFlags()...)
}

func (q *query) encodingFlags() []flag {
	return []flag{
		{0, "encoding", "NAME", "of input with no byte-order mark, such as windows-1252", func(name string) (err error) {
			q.charset, err = charsetNamed(name)
			q.raw = false
			return err
		}},
		toggle('U', "binary", "take input as bytes: no decoding, and no warnings", func() { q.raw, q.charset = true, nil }),
	}
}

func (q *query) readSources() error {
	for _, source := range q.sources {
		patterns, err := source()
		if err != nil {
			return err
		}
		q.patterns = append(q.patterns, patterns...)
	}
	return nil
}

// takePattern takes the pattern from the operands, unless flags gave some.
func (q *query) takePattern(operands []string) (rest []string, err error) {
	if q.sources != nil {
		return operands, q.readSources()
	}
	if len(operands) == 0 {
		return nil, errors.New("no pattern; try --help")
	}
	q.patterns = operands[:1]
	return operands[1:], nil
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
		return nil, fmt.Errorf("%s has no options for case, spelling, words or overlaps; finder and set have", a.Name)
	case a.Name == "aho-corasick":
		return strmatch.NewAhoCorasick(q.patterns)
	case !one:
		return nil, fmt.Errorf("%s takes one pattern, not %d; aho-corasick and set take any number", a.Name, len(q.patterns))
	}
	return a.New([]byte(q.patterns[0]))
}
