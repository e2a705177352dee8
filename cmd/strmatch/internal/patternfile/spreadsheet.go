package patternfile

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/strmatch/strmatch/cmd/strmatch/internal/charset"
)

// A Separator is the character between the cells of a row.
type Separator rune

// separators lists the separators in the order in which they are tried.
var separators = []Separator{'\t', ',', ';'}

var separatorNames = map[Separator]string{'\t': "tab", ',': "comma", ';': "semicolon"}

// ParseSeparator returns the separator with a name such as "comma". It also accepts the
// character itself, and `\t` for a tab.
func ParseSeparator(name string) (Separator, error) {
	if name == `\t` {
		return '\t', nil
	}
	for _, s := range separators {
		if name == separatorNames[s] || name == string(s) {
			return s, nil
		}
	}
	return 0, fmt.Errorf("--separator takes tab, comma or semicolon, not %q", name)
}

// parseSpreadsheet reads a table as a spreadsheet saves it.
func parseSpreadsheet(file string, layout Layout) ([]Pair, error) {
	file = toLF.Replace(file)
	file = strings.ReplaceAll(file, "\n"+charset.BOM, "\n")

	firstLine, rest, _ := strings.Cut(file, "\n")
	if separator, ok := parseExcelHint(firstLine); ok {
		layout.Separator = separator
		file = "\n" + rest // an empty line in place of the hint keeps the line numbers right
	}
	if layout.Separator == 0 {
		return parseWithAnySeparator(file, layout)
	}
	return parseRows(file, layout)
}

// parseExcelHint recognizes a first line such as "sep=;", which tells Excel the separator.
func parseExcelHint(firstLine string) (Separator, bool) {
	hint, ok := strings.CutPrefix(firstLine, "sep=")
	if !ok || len(hint) != 1 {
		return 0, false
	}
	separator, err := ParseSeparator(hint)
	return separator, err == nil
}

// parseWithAnySeparator tries each separator, and takes the one that gives every row two cells.
// If two separators do so with different results, the table is ambiguous. If none does, the
// error is that of the separator that got farthest, which is likely the one that was meant.
func parseWithAnySeparator(file string, layout Layout) ([]Pair, error) {
	var (
		chosen      Separator
		chosenPairs []Pair
		failure     error
		farthest    = -1 // the number of pairs before failure
	)
	for _, separator := range separators {
		layout.Separator = separator
		pairs, err := parseRows(file, layout)
		if err != nil {
			if len(pairs) > farthest && strings.ContainsRune(file, rune(separator)) {
				failure = err
				farthest = len(pairs)
			}
			continue
		}
		if chosen != 0 && !slices.Equal(pairs, chosenPairs) {
			firstPair := slices.Concat(pairs, chosenPairs)[0] // either list may be empty
			return nil, fmt.Errorf("line %d could be split at a %s or at a %s; give --separator",
				firstPair.Line, separatorNames[chosen], separatorNames[separator])
		}
		chosen = separator
		chosenPairs = pairs
	}

	switch {
	case chosen != 0:
		return chosenPairs, nil
	case failure != nil:
		return nil, failure
	}
	number := 1
	if lines := nonBlankLines(file); len(lines) > 0 {
		number = lines[0].number
	}
	return nil, fmt.Errorf("line %d has no tab, comma or semicolon", number)
}

// parseRows reads a table whose separator is known. With an error, it also returns the pairs
// before the faulty row.
func parseRows(file string, layout Layout) ([]Pair, error) {
	r := csv.NewReader(strings.NewReader(file))
	r.Comma = rune(layout.Separator)
	r.FieldsPerRecord = -1 // rows may differ in length

	var pairs []Pair
	headerIsNext := layout.HasHeader
	for {
		cells, err := r.Read()
		if errors.Is(err, io.EOF) {
			return pairs, nil
		}
		if err != nil {
			return pairs, err // package csv names the line
		}
		number, _ := r.FieldPos(0)
		// A spreadsheet pads every row to the width of the widest.
		for len(cells) > 2 && cells[len(cells)-1] == "" {
			cells = cells[:len(cells)-1]
		}
		switch {
		case isEmptyRow(cells):
			continue
		case headerIsNext:
			headerIsNext = false
		case len(cells) != 2:
			return pairs, fmt.Errorf("line %d should have 2 cells with a %s between them, and has %d", number, separatorNames[layout.Separator], len(cells))
		default:
			pairs = append(pairs, Pair{Line: number, Pattern: cells[0], Replacement: cells[1]})
		}
	}
}

// isEmptyRow reports whether a row has only white space, and no pattern. White space before a
// separator is a pattern.
func isEmptyRow(cells []string) bool {
	hasPattern := len(cells) > 1 && cells[0] != ""
	return !hasPattern && strings.TrimSpace(strings.Join(cells, "")) == ""
}
