// Package patternfile reads the files that give the command its patterns: lists, with one
// pattern a line, and tables of pairs, with a pattern and its replacement in each row.
//
// People make these files in editors and spreadsheets. So a file may be in UTF-8, UTF-16,
// UTF-32 or a named code page, may have byte-order marks, and may end its lines in LF, CRLF or
// CR. All of those give the same patterns. A file that could be read in two ways gets a warning
// or an error, since a misread pattern would fail to match and nobody would see why.
//
// The files may hold secrets, so messages give line numbers and never quote the content.
package patternfile

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/strmatch/strmatch/cmd/strmatch/internal/charset"
)

// A Parser reads pattern files.
type Parser struct {
	// Settings.Binary turns off encoding detection and warnings, but a byte-order mark is still
	// obeyed.
	Settings charset.Settings
	// Secret means that the patterns will be masked. If the end of a list could be in either of
	// two encodings, both readings are then returned: masking too much is the lesser harm.
	Secret bool
	// Warn is called for each likely mistake that does not stop the reading.
	Warn func(error)
}

// List returns the lines of a file that are not blank. White space at the ends of a line is
// part of the pattern, and gets a warning.
func (p Parser) List(r io.Reader) ([]string, error) {
	file, err := p.decode(r)
	if err != nil {
		return nil, err
	}
	p.warnAboutPatterns(nonBlankLines(file.text))
	return p.patternsOf(file), nil
}

// LinesToTrim is like List, for a caller that will trim the lines. It does not warn about
// white space, or about a file with no patterns.
func (p Parser) LinesToTrim(r io.Reader) ([]string, error) {
	file, err := p.decode(r)
	if err != nil {
		return nil, err
	}
	return p.patternsOf(file), nil
}

// Whole returns all of a file as one pattern. A second reading of its end may follow, as
// [Parser].Secret describes.
func (p Parser) Whole(r io.Reader) ([]string, error) {
	file, err := p.decode(r)
	if err != nil {
		return nil, err
	}
	if p.Secret && file.ambiguousTail != "" {
		return []string{file.text, file.ambiguousTail}, nil
	}
	return []string{file.text}, nil
}

func (p Parser) patternsOf(file decodedFile) []string {
	lines := nonBlankLines(file.text)
	if p.Secret {
		lines = append(lines, nonBlankLines(file.ambiguousTail)...)
	}
	var patterns []string
	for _, l := range lines {
		patterns = append(patterns, l.text)
	}
	return patterns
}

// warn passes a warning on, unless the user has silenced warnings.
func (p Parser) warn(warning error) {
	if !p.Settings.Binary {
		p.Warn(warning)
	}
}

// warnAboutPatterns warns if there are no patterns, or about the first with white space at an
// end. A pattern that is all white space is taken to be deliberate.
func (p Parser) warnAboutPatterns(patterns []line) {
	if len(patterns) == 0 {
		p.warn(errors.New("has no patterns; -U silences this"))
	}
	for _, l := range patterns {
		trimmed := strings.TrimSpace(l.text)
		if trimmed != l.text && trimmed != "" {
			p.warn(fmt.Errorf("line %d has white space at an end, which is kept; -U silences this", l.number))
			return
		}
	}
}

// A line is some text from a file, with the number of its line, counted from 1.
type line struct {
	number int
	text   string
}

func (l line) isBlank() bool { return strings.Trim(l.text, " \t") == "" }

// toLF turns every kind of line end into LF.
var toLF = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// allLines splits a file into lines, without their line ends.
func allLines(file string) []line {
	texts := strings.Split(toLF.Replace(file), "\n")
	lines := make([]line, len(texts))
	for i, text := range texts {
		// Where files have been joined, a byte-order mark can begin any line.
		lines[i] = line{number: i + 1, text: strings.TrimPrefix(text, charset.BOM)}
	}
	return lines
}

func nonBlankLines(file string) []line { return slices.DeleteFunc(allLines(file), line.isBlank) }
