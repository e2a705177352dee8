package dfa

import (
	"math"
	"regexp/syntax"
	"slices"
	"unicode/utf8"

	"github.com/strmatch/strmatch/regexset/internal/derive"
)

// A column is a place in a state's row of transitions. Runes that the expression does not
// tell apart form a class, and share a column.
type column = int32

const (
	// undecoded is the column of every byte outside ASCII. Its transitions stay unknown, so
	// the loop over ASCII needs no test of its own to stop at such a byte.
	undecoded column = iota
	endOfText
	firstClass
)

// An alphabet gives each rune its column.
type alphabet struct {
	ofByte [256]uint8 // the classes are numbered by their least runes, so those of ASCII fit
	// The runes from wideStarts[i] up to the next start have wideColumns[i]. These intervals
	// cover all the runes outside ASCII.
	wideStarts  []rune
	wideColumns []column
	// ofBlock has the column of each block of 64 runes that take two bytes, if the whole block
	// has one. Otherwise it has undecoded. That saves most searches of wideStarts, and makes
	// `\pL+` twice as fast on Russian text.
	ofBlock [32]uint8
	// examples has a rune of each column, or -1. Its length is that of a row.
	examples []rune
	// asciiExamples has those of the examples that are ASCII.
	asciiExamples asciiSet
}

var (
	wordRanges    = []rune{'0', '9', 'A', 'Z', '_', '_', 'a', 'z'}
	newlineRanges = []rune{'\n', '\n'}
)

func newAlphabet(prog *syntax.Prog, assertions syntax.EmptyOp) alphabet {
	sets := distinctSets(prog)
	if assertions&wordAssertions != 0 {
		sets = append(sets, wordRanges)
	}
	if assertions&lineAssertions != 0 {
		sets = append(sets, newlineRanges)
	}
	starts, classes := partition(sets)

	a := alphabet{examples: []rune{undecoded: -1, endOfText: -1}}
	columns := make(map[int]column)
	for i, start := range starts[:len(starts)-1] {
		c, ok := columns[classes[i]]
		if !ok {
			c = column(len(a.examples))
			columns[classes[i]] = c
			a.examples = append(a.examples, start)
		}
		if start >= utf8.RuneSelf {
			a.wideStarts = append(a.wideStarts, start)
			a.wideColumns = append(a.wideColumns, c)
			continue
		}
		if !ok {
			a.asciiExamples.add(start)
		}
		for r := start; r < starts[i+1]; r++ {
			a.ofByte[r] = uint8(c)
		}
	}
	for block := utf8.RuneSelf / 64; block < len(a.ofBlock); block++ {
		i := a.interval(rune(block * 64))
		if i == a.interval(rune(block*64+63)) && a.wideColumns[i] <= math.MaxUint8 {
			a.ofBlock[block] = uint8(a.wideColumns[i])
		}
	}
	return a
}

// ofWide returns the column of a rune outside ASCII.
func (a *alphabet) ofWide(r rune) column {
	if block := uint(r) / 64; block < uint(len(a.ofBlock)) && column(a.ofBlock[block]) != undecoded {
		return column(a.ofBlock[block])
	}
	return a.wideColumns[a.interval(r)]
}

// interval returns the index in wideStarts of the interval that has r.
func (a *alphabet) interval(r rune) int {
	low, high := 0, len(a.wideStarts)
	for high-low > 1 {
		middle := int(uint(low+high) / 2)
		if a.wideStarts[middle] <= r {
			low = middle
		} else {
			high = middle
		}
	}
	return low
}

// rangesOf returns the first and last rune of each range that an instruction accepts.
func rangesOf(inst *syntax.Inst) []rune {
	if len(inst.Rune) == 1 {
		return derive.AppendCases(nil, inst.Rune[0], syntax.Flags(inst.Arg))
	}
	return inst.Rune
}

// A setID is equal for the instructions that are copies of one class or one rune.
type setID struct {
	ranges *rune
	single rune
	flags  uint32
}

// idOf returns the setID of an instruction that accepts some rune.
func idOf(inst *syntax.Inst) setID {
	if len(inst.Rune) == 1 {
		return setID{single: inst.Rune[0], flags: inst.Arg}
	}
	return setID{ranges: &inst.Rune[0]}
}

// distinctSets returns the ranges of prog's instructions, without most of the duplicates.
func distinctSets(prog *syntax.Prog) (sets [][]rune) {
	seen := make(map[setID]bool)
	for i := range prog.Inst {
		inst := &prog.Inst[i]
		if len(inst.Rune) > 0 && !seen[idOf(inst)] {
			seen[idOf(inst)] = true
			sets = append(sets, rangesOf(inst))
		}
	}
	return sets
}

// partition cuts the runes into intervals, of which the i-th is from starts[i] up to
// starts[i+1]. Two intervals get the same class if they are in the same sets. No interval
// is partly ASCII.
func partition(sets [][]rune) (starts []rune, classes []int) {
	starts = []rune{0, utf8.RuneSelf, utf8.MaxRune + 1}
	for _, ranges := range sets {
		for i := 0; i < len(ranges); i += 2 {
			starts = append(starts, ranges[i], ranges[i+1]+1)
		}
	}
	slices.Sort(starts)
	starts = slices.Compact(starts)

	// Each set moves its own part of every class to a new class.
	classes = make([]int, len(starts)-1)
	count := 1
	movedTo := make(map[int]int)
	for _, ranges := range sets {
		clear(movedTo)
		for i := 0; i < len(ranges); i += 2 {
			first, _ := slices.BinarySearch(starts, ranges[i])
			for j := first; starts[j] <= ranges[i+1]; j++ {
				if movedTo[classes[j]] == 0 {
					movedTo[classes[j]] = count
					count++
				}
				classes[j] = movedTo[classes[j]]
			}
		}
	}
	return starts, classes
}

// An asciiSet is a set of ASCII runes.
type asciiSet [2]uint64

func asciiSetOf(ranges []rune) (s asciiSet) {
	for i := 0; i < len(ranges); i += 2 {
		for r := ranges[i]; r <= min(ranges[i+1], utf8.RuneSelf-1); r++ {
			s.add(r)
		}
	}
	return s
}

func (s *asciiSet) add(r rune) { s[r/64] |= 1 << (r % 64) }

func (s *asciiSet) has(r rune) bool { return uint32(r) < utf8.RuneSelf && s[r/64]>>(r%64)&1 != 0 }

// keep removes the runes whose membership of other differs from isMember.
func (s *asciiSet) keep(other asciiSet, isMember bool) {
	if !isMember {
		other = asciiSet{^other[0], ^other[1]}
	}
	s[0] &= other[0]
	s[1] &= other[1]
}
