package approx_test

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/strmatch/strmatch/approx"
)

// rules are the options of a search, as bits.
type rules uint8

const (
	hamming rules = 1 << iota
	everyEnd
	ignoreCase
	inBytes
	dna
)

func (r rules) options() (opts []approx.Option) {
	for i, o := range []approx.Option{approx.Hamming(), approx.EveryEnd(), approx.IgnoreCase(), approx.Bytes(), approx.DNA()} {
		if r>>i&1 != 0 {
			opts = append(opts, o)
		}
	}
	return opts
}

func (r rules) letters(text string) (letters []string) {
	for text != "" {
		_, size := utf8.DecodeRuneInString(text)
		if r&inBytes != 0 {
			size = 1
		}
		letters, text = append(letters, text[:size]), text[size:]
	}
	return letters
}

var bases = map[string]string{
	"A": "A", "C": "C", "G": "G", "T": "T", "U": "T", "R": "AG", "Y": "CT", "S": "CG", "W": "AT", "K": "GT",
	"M": "AC", "B": "CGT", "D": "AGT", "H": "ACT", "V": "ACG", "N": "ACGT",
}

// cost is that of putting a letter of the text for one of the pattern.
func (r rules) cost(own, other string) int {
	same := own == other
	if r&dna != 0 {
		found := bases[strings.ToUpper(other)]
		same = len(other) == 1 && found != "" && strings.Trim(found, bases[strings.ToUpper(own)]) == ""
	} else if r&ignoreCase != 0 && utf8.ValidString(own) && utf8.ValidString(other) {
		same = strings.EqualFold(own, other)
	}
	if same {
		return 0
	}
	return 1
}

// A cell is a distance, and the earliest start that gives it.
type cell struct{ distance, start int }

// sellers returns the last row of the table. If anchored, every factor starts at 0.
func (r rules) sellers(x, y []string, anchored bool) []cell {
	row := make([]cell, len(y)+1)
	for j := range row {
		if row[j] = (cell{0, j}); anchored {
			row[j] = cell{j, 0}
		}
	}
	for i, own := range x {
		diagonal := row[0]
		row[0] = cell{i + 1, 0}
		for j, other := range y {
			best := cell{diagonal.distance + r.cost(own, other), diagonal.start}
			for _, c := range row[j : j+2] {
				if c.distance++; c.distance < best.distance || c.distance == best.distance && c.start < best.start {
					best = c
				}
			}
			diagonal, row[j+1] = row[j+1], best
		}
	}
	return row
}

func (r rules) windows(x, y []string) []cell {
	row := slices.Repeat([]cell{{distance: len(x)}}, len(y)+1)
	for start := 0; start+len(x) <= len(y); start++ {
		c := cell{0, start}
		for i, own := range x {
			c.distance += r.cost(own, y[start+i])
		}
		row[start+len(x)] = c
	}
	return row
}

// matches follows the definition.
func (r rules) matches(patterns []string, k int, text string) (all []approx.Match) {
	y, offsets := r.letters(text), []int{0}
	for i, c := range y {
		offsets = append(offsets, offsets[i]+len(c))
	}
	for pattern, x := range patterns {
		row := r.sellers(r.letters(x), y, false)
		if r&hamming != 0 {
			row = r.windows(r.letters(x), y)
		}
		for e, c := range row {
			kept := c.distance <= k
			for other := max(e-k, 0); kept && r&(hamming|everyEnd) == 0 && other <= min(e+k, len(y)); other++ {
				kept = row[other].distance >= c.distance && (other <= e || row[other] != c)
			}
			if kept {
				all = append(all, approx.Match{Start: offsets[c.start], End: offsets[e], Pattern: pattern, Distance: c.distance})
			}
		}
	}
	slices.SortStableFunc(all, func(a, b approx.Match) int { return cmp.Or(a.End-b.End, a.Start-b.Start) })
	return all
}
