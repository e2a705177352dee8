package patternfile

import (
	"fmt"
	"io"
	"slices"
	"strings"
)

// A Pair is a pattern and its replacement.
type Pair struct {
	Line                 int // where its row begins, counted from 1
	Pattern, Replacement string
}

// A Layout is what the user has said about a table of pairs. The zero value says nothing.
type Layout struct {
	Separator Separator // 0 to detect it
	HasHeader bool      // the first row is to be skipped
}

// Pairs returns the rows of a table of pairs.
//
// If the layout says nothing and every line has a tab, the table is literal: the first tab of a
// line ends the pattern, and no other character is special. Any other table is read as a
// spreadsheet saves it, with quoted cells.
func (p Parser) Pairs(r io.Reader, layout Layout) ([]Pair, error) {
	file, err := p.decode(r)
	if err != nil {
		return nil, err
	}
	pairs, isLiteral := parseLiteral(file.text)
	if isLiteral && layout == (Layout{}) {
		if i := slices.IndexFunc(pairs, Pair.looksLikeSpreadsheet); i >= 0 {
			p.warn(fmt.Errorf("line %d has quotes or a second tab, which are kept; if a spreadsheet saved it, give --separator tab", pairs[i].Line))
		}
	} else {
		pairs, err = parseSpreadsheet(file.text, layout)
		if err != nil {
			return nil, err
		}
	}

	var cells []line
	for _, pair := range pairs {
		if pair.Pattern == "" {
			return nil, fmt.Errorf("line %d has an empty pattern", pair.Line)
		}
		cells = append(cells, line{pair.Line, pair.Pattern}, line{pair.Line, pair.Replacement})
	}
	p.warnAboutPatterns(cells)
	return pairs, nil
}

// parseLiteral splits each line at its first tab. It reports false if some line has no tab.
func parseLiteral(file string) (pairs []Pair, ok bool) {
	for _, l := range allLines(file) {
		pattern, replacement, hasTab := strings.Cut(l.text, "\t")
		hasPattern := hasTab && pattern != "" // even one that is only spaces
		if l.isBlank() && !hasPattern {
			continue
		}
		if !hasTab {
			return nil, false
		}
		pairs = append(pairs, Pair{Line: l.number, Pattern: pattern, Replacement: replacement})
	}
	return pairs, true
}

// looksLikeSpreadsheet reports whether a pair that was read literally has a quoted cell or a
// third cell, which a spreadsheet would have meant differently.
func (p Pair) looksLikeSpreadsheet() bool {
	return isQuoted(p.Pattern) || isQuoted(p.Replacement) || strings.Contains(p.Replacement, "\t")
}

func isQuoted(cell string) bool {
	return len(cell) >= 2 && cell[0] == '"' && cell[len(cell)-1] == '"'
}
