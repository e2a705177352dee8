package main

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
)

// A pair is a row of a file for --pairs.
type pair struct {
	line                 int
	pattern, replacement string
}

// A sheet says how to read such a file.
type sheet struct {
	separator rune // or 0, to find it out
	header    bool
}

var separators = map[rune]string{'\t': "tab", ',': "comma", ';': "semicolon"}

func (s *sheet) setSeparator(name string) error {
	for separator, known := range separators {
		if name == known || name == string(separator) || name == `\t` && separator == '\t' {
			s.separator = separator
			return nil
		}
	}
	return fmt.Errorf("--separator takes tab, comma or semicolon, not %q", name)
}

func (q *query) readPairs(name string, s sheet) ([]pair, error) {
	list, _, err := q.readList(name)
	if err != nil {
		return nil, err
	}
	pairs, plain := plainPairs(list)
	if !plain || s != (sheet{}) {
		if pairs, err = s.parse(list); err != nil {
			return nil, fmt.Errorf("%s: %w", q.displayName(name), err)
		}
	} else if i := slices.IndexFunc(pairs, pair.looksSaved); i >= 0 && !q.raw {
		q.warn("%s: line %d has quotes or a second tab, which are kept; if a spreadsheet saved it, give --separator tab", q.displayName(name), pairs[i].line)
	}
	var cells []line
	for _, p := range pairs {
		if p.pattern == "" {
			return nil, fmt.Errorf("%s: line %d has an empty pattern", q.displayName(name), p.line)
		}
		cells = append(cells, line{p.line, p.pattern}, line{p.line, p.replacement})
	}
	q.warnOfLines(name, cells)
	return pairs, nil
}

// plainPairs reads a file with a tab in every line, in which all else is literal.
func plainPairs(list string) (pairs []pair, ok bool) {
	for i, text := range strings.Split(lineEnds.Replace(list), "\n") {
		l := line{i + 1, strings.TrimPrefix(text, byteOrderMark)}
		pattern, replacement, ok := strings.Cut(l.text, "\t")
		if strings.Trim(l.text, " \t") == "" && (!ok || pattern == "") {
			continue // but spaces before a tab are a pattern
		}
		if !ok {
			return nil, false
		}
		pairs = append(pairs, pair{l.number, pattern, replacement})
	}
	return pairs, true
}

func (p pair) looksSaved() bool {
	quoted := func(cell string) bool { return len(cell) > 1 && cell[0] == '"' && cell[len(cell)-1] == '"' }
	return quoted(p.pattern) || quoted(p.replacement) || strings.Contains(p.replacement, "\t")
}

// parse reads a file as a spreadsheet saves it, with the one separator that gives
// every row two cells.
func (s sheet) parse(list string) ([]pair, error) {
	list = strings.ReplaceAll(lineEnds.Replace(list), "\n"+byteOrderMark, "\n")
	if first, rest, _ := strings.Cut(list, "\n"); len(first) == len("sep=,") && strings.HasPrefix(first, "sep=") && s.setSeparator(first[4:]) == nil {
		list = "\n" + rest // Excel's hint
	}
	if s.separator != 0 {
		return s.rows(list)
	}
	var best []pair
	var chosen rune
	failure := errors.New("line 1 has no tab, comma or semicolon")
	if lines := linesOf(list); len(lines) > 0 {
		failure = fmt.Errorf("line %d has no tab, comma or semicolon", lines[0].number)
	}
	farthest := -1
	for _, s.separator = range "\t,;" {
		switch pairs, err := s.rows(list); {
		case err == nil && chosen != 0 && !slices.Equal(pairs, best):
			return nil, fmt.Errorf("line %d could be split at a %s or at a %s; give --separator",
				slices.Concat(pairs, best)[0].line, separators[chosen], separators[s.separator])
		case err == nil:
			best, chosen = pairs, s.separator
		case len(pairs) > farthest && strings.ContainsRune(list, s.separator):
			failure, farthest = err, len(pairs)
		}
	}
	if chosen == 0 {
		return nil, failure
	}
	return best, nil
}

// rows returns the pairs up to the first row that is wrong.
func (s sheet) rows(list string) (pairs []pair, err error) {
	r := csv.NewReader(strings.NewReader(list))
	r.Comma, r.FieldsPerRecord = s.separator, -1
	for {
		cells, err := r.Read()
		if errors.Is(err, io.EOF) {
			return pairs, nil
		} else if err != nil {
			return pairs, err // it names the line
		}
		number, _ := r.FieldPos(0)
		for len(cells) > 2 && cells[len(cells)-1] == "" {
			cells = cells[:len(cells)-1]
		}
		switch {
		case strings.TrimSpace(strings.Join(cells, "")) == "" && (len(cells) == 1 || cells[0] == ""):
		case s.header:
			s.header = false
		case len(cells) != 2:
			return pairs, fmt.Errorf("line %d should have 2 cells with a %s between them, and has %d", number, separators[s.separator], len(cells))
		default:
			pairs = append(pairs, pair{number, cells[0], cells[1]})
		}
	}
}
