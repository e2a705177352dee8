package main

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/cmd/strmatch/internal/charset"
	"github.com/strmatch/strmatch/cmd/strmatch/internal/patternfile"
)

// The long names of the flags that give a strmatch.Option.
const (
	flagIgnoreCase       = "ignore-case"
	flagIgnoreASCIICase  = "ignore-ascii-case"
	flagWholeWords       = "word-regexp"
	flagNormalize        = "normalize"
	flagIgnoreAccents    = "ignore-accents"
	flagIgnoreTypography = "ignore-typography"
	flagAnySpace         = "any-space"
	flagSkip             = "skip"
	flagLeftmostFirst    = "leftmost-first"
	flagLeftmostLongest  = "leftmost-longest"
)

// A query is what find, replace and redact have in common: what to look for, and how the
// inputs are encoded.
type query struct {
	patterns []string
	// sources has an entry for each flag that gives patterns. They are read only after all the
	// flags are parsed, because a later flag may say how a file is encoded.
	sources []patternSource

	options     []strmatch.Option
	optionFlags []string // the long name of the flag that gave each option
	skipped     string   // the characters of every --skip

	encoding charset.Settings
	secret   bool // a missed match would be a leak
}

// A patternSource returns the patterns of one flag.
type patternSource func(c *console) ([]string, error)

// A parseFunc is a method of patternfile.Parser that reads patterns.
type parseFunc func(patternfile.Parser, io.Reader) ([]string, error)

// skipEscapes interprets the escapes in the value of --skip.
var skipEscapes = strings.NewReplacer(`\n`, "\n", `\r`, "\r", `\t`, "\t", `\\`, `\`)

// flags returns the flags that find and replace share.
func (q *query) flags() []flag {
	optionFlag := func(short byte, long, help string, option strmatch.Option) flag {
		return actionFlag(short, long, help, func() { q.addOption(long, option) })
	}
	flags := []flag{
		valueFlag('e', "regexp", "PATTERN", "look for this fixed string; may be repeated", func(pattern string) error {
			q.sources = append(q.sources, func(*console) ([]string, error) { return []string{pattern}, nil })
			return nil
		}),
		valueFlag('f', "file", "FILE", "look for each line of FILE that is not blank", func(path string) error {
			q.sources = append(q.sources, q.fileSource(inputAt(path), patternfile.Parser.List))
			return nil
		}),
		optionFlag('i', flagIgnoreCase, "ignore case, in every alphabet", strmatch.IgnoreCase()),
		optionFlag(noShort, flagIgnoreASCIICase, "ignore the case of A to Z only", strmatch.IgnoreASCIICase()),
		optionFlag('w', flagWholeWords, "match only whole words", strmatch.WholeWords()),
		optionFlag(noShort, flagNormalize, "match any Unicode normal form; ignore invisible characters", strmatch.Normalize()),
		optionFlag(noShort, flagIgnoreAccents, "like --normalize, and also ignore accents", strmatch.IgnoreAccents()),
		optionFlag(noShort, flagIgnoreTypography, "match typeset quotes, dashes and ligatures with plain ones", strmatch.IgnoreTypography()),
		optionFlag(noShort, flagAnySpace, "let any run of white space match any other", strmatch.AnySpace()),
		valueFlag(noShort, flagSkip, "CHARS", `ignore these characters; you may write \n, \r, \t and \\`, func(chars string) error {
			chars = skipEscapes.Replace(chars)
			q.skipped += chars
			q.addOption(flagSkip, strmatch.Skip(chars))
			return nil
		}),
		optionFlag(noShort, flagLeftmostFirst, "no overlaps; of matches that start together, take the first listed", strmatch.LeftmostFirst()),
		optionFlag(noShort, flagLeftmostLongest, "no overlaps; of matches that start together, take the longest", strmatch.LeftmostLongest()),
		ignoredFlag('F', "fixed-strings", "patterns are always fixed strings"),
	}
	return append(flags, q.encodingFlags()...)
}

// encodingFlags returns --encoding and -U. If both are given, the later one wins.
func (q *query) encodingFlags() []flag {
	return []flag{
		valueFlag(noShort, "encoding", "NAME", "encoding of input with no byte-order mark, such as windows-1252", func(name string) error {
			named, err := charset.Named(name)
			q.encoding = charset.Settings{Default: named}
			return err
		}),
		actionFlag('U', "binary", "treat input as bytes: do not decode it, or warn of its encoding", func() {
			q.encoding = charset.Settings{Binary: true}
		}),
	}
}

func (q *query) addOption(flagName string, option strmatch.Option) {
	q.options = append(q.options, option)
	q.optionFlags = append(q.optionFlags, flagName)
}

// hasOption reports whether any of the named flags was given.
func (q *query) hasOption(flagNames ...string) bool {
	return slices.ContainsFunc(q.optionFlags, func(name string) bool { return slices.Contains(flagNames, name) })
}

// parserFor returns a parser whose warnings are about the pattern file in.
func (q *query) parserFor(c *console, in input) patternfile.Parser {
	return patternfile.Parser{Settings: q.encoding, Secret: q.secret, Warn: c.warner(in.label)}
}

// fileSource returns a source that reads the pattern file in.
func (q *query) fileSource(in input, parse parseFunc) patternSource {
	return func(c *console) (patterns []string, err error) {
		err = c.withInput(in, func(r io.Reader) (err error) {
			patterns, err = parse(q.parserFor(c, in), r)
			return err
		})
		return patterns, err
	}
}

// readSources sets the patterns from the flags that give them.
func (q *query) readSources(c *console) error {
	for _, source := range q.sources {
		patterns, err := source(c)
		if err != nil {
			return err
		}
		q.patterns = append(q.patterns, patterns...)
	}
	return nil
}

// readPatterns sets the patterns from the flags, or from the first operand if no flag gives
// any. It returns the remaining operands.
func (q *query) readPatterns(c *console, operands []string) (rest []string, err error) {
	if len(q.sources) > 0 {
		return operands, q.readSources(c)
	}
	if len(operands) == 0 {
		return nil, errors.New("no pattern; try --help")
	}
	q.patterns = operands[:1]
	return operands[1:], nil
}

// newOpener returns what decodes the inputs. The patterns must be complete by now.
func (q *query) newOpener() *charset.Opener {
	return charset.NewOpener(q.encoding, charset.Search{
		Patterns:    q.patterns,
		Options:     q.options,
		Normalized:  q.hasOption(flagNormalize, flagIgnoreAccents),
		Typographic: q.hasOption(flagIgnoreTypography),
		Secret:      q.secret,
	})
}

// newMatcher builds an exact matcher with the named algorithm, or with the tuned searcher that
// suits the patterns if the name is "".
func (q *query) newMatcher(name string) (strmatch.Matcher, error) {
	onePattern := len(q.patterns) == 1
	if name == "" {
		name = "set"
		if onePattern {
			name = "finder"
		}
	}
	algorithm, err := algorithmNamed(name)
	if err != nil {
		return nil, err
	}
	switch {
	case algorithm.Name == "set":
		return strmatch.NewSet(q.patterns, q.options...)
	case algorithm.Name == "finder" && onePattern:
		return strmatch.New(q.patterns[0], q.options...), nil
	case algorithm.Name != "finder" && len(q.options) > 0:
		return nil, fmt.Errorf("%s has no options for case, spelling, words or overlaps; finder and set have", algorithm.Name)
	case algorithm.Name == "aho-corasick":
		return strmatch.NewAhoCorasick(q.patterns)
	case !onePattern:
		return nil, fmt.Errorf("%s takes one pattern, not %d; aho-corasick and set take any number", algorithm.Name, len(q.patterns))
	}
	return algorithm.New([]byte(q.patterns[0]))
}

func algorithmNamed(name string) (strmatch.Algorithm, error) {
	var names []string
	for _, algorithm := range strmatch.Algorithms() {
		if algorithm.Name == strings.ToLower(name) {
			return algorithm, nil
		}
		names = append(names, algorithm.Name)
	}
	return strmatch.Algorithm{}, fmt.Errorf("unknown algorithm %q; choose from %s", name, strings.Join(names, ", "))
}
