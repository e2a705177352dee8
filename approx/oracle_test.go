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
	swaps
	skipBreaks  // skips line breaks and hyphens
	skipLetters // skips k and U, which other options equate with more letters
)

func (r rules) options() (opts []approx.Option) {
	for i, o := range []approx.Option{
		approx.Hamming(), approx.EveryEnd(), approx.IgnoreCase(), approx.Bytes(), approx.DNA(),
		approx.Transpositions(), approx.Skip("\n-"), approx.Skip("kU"),
	} {
		if r>>i&1 != 0 {
			opts = append(opts, o)
		}
	}
	return opts
}

func (r rules) skips(letter string) bool {
	var skipped []string
	if r&skipBreaks != 0 {
		skipped = append(skipped, "\n", "-")
	}
	if r&skipLetters != 0 {
		skipped = append(skipped, "k", "U")
	}
	return slices.ContainsFunc(skipped, func(other string) bool {
		return letter == other || r.cost(letter, other) == 0 && r.cost(other, letter) == 0
	})
}

// kept returns the letters of a pattern that are not skipped.
func (r rules) kept(pattern string) []string { return slices.DeleteFunc(r.letters(pattern), r.skips) }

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

func (c cell) plus(edits int) cell { return cell{c.distance + edits, c.start} }

func better(a, b cell) cell {
	if cmp.Or(a.distance-b.distance, a.start-b.start) < 0 {
		return a
	}
	return b
}

// sellers returns the last row of the table. If anchored, every substring starts at 0.
func (r rules) sellers(x, y []string, anchored bool) []cell {
	row := make([]cell, len(y)+1)
	for j := range row {
		row[j] = cell{0, j}
		if anchored {
			row[j] = cell{j, 0}
		}
	}
	above, twoAbove := slices.Clone(row), slices.Clone(row)
	for i := range x {
		twoAbove, above, row = above, row, twoAbove
		row[0] = cell{i + 1, 0}
		for j := range y {
			best := above[j].plus(r.cost(x[i], y[j]))
			best = better(best, above[j+1].plus(1))
			best = better(best, row[j].plus(1))
			canSwap := r&swaps != 0 && i > 0 && j > 0
			if canSwap && r.cost(x[i-1], y[j]) == 0 && r.cost(x[i], y[j-1]) == 0 {
				best = better(best, twoAbove[j-1].plus(1))
			}
			row[j+1] = best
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

// A stretch is a part of a text that no long gap divides. It has the letters that are not skipped,
// and the offset of each.
type stretch struct {
	letters []string
	offsets []int
}

// maxGap is the most skipped bytes in a row that a match can cross.
const maxGap = 256

func (r rules) stretches(text string) []stretch {
	all := []stretch{{}}
	offset, gap := 0, 0
	for _, letter := range r.letters(text) {
		if r.skips(letter) {
			gap += len(letter)
		} else {
			if gap > maxGap {
				all = append(all, stretch{})
			}
			gap = 0
			last := &all[len(all)-1]
			last.letters = append(last.letters, letter)
			last.offsets = append(last.offsets, offset)
		}
		offset += len(letter)
	}
	return all
}

// isDropped reports whether a better end lies within k letters of an end.
func isDropped(row []cell, end, k int) bool {
	for other := max(end-k, 0); other <= min(end+k, len(row)-1); other++ {
		if row[other].distance < row[end].distance || other > end && row[other] == row[end] {
			return true
		}
	}
	return false
}

// matches follows the definition.
func (r rules) matches(patterns []string, k int, text string) (all []approx.Match) {
	for _, y := range r.stretches(text) {
		for pattern, x := range patterns {
			row := r.sellers(r.kept(x), y.letters, false)
			if r&hamming != 0 {
				row = r.windows(r.kept(x), y.letters)
			}
			for e, c := range row {
				if c.distance > k || r&(hamming|everyEnd) == 0 && isDropped(row, e, k) {
					continue
				}
				end := y.offsets[e-1] + len(y.letters[e-1])
				all = append(all, approx.Match{Start: y.offsets[c.start], End: end, Pattern: pattern, Distance: c.distance})
			}
		}
	}
	slices.SortStableFunc(all, func(a, b approx.Match) int { return cmp.Or(a.End-b.End, a.Start-b.Start) })
	return all
}
