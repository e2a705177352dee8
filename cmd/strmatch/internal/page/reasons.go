package page

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/strmatch/strmatch"
)

// An explainer works out the reason for each shift in a trace. A trace says only how far the
// window moved, so the reason is inferred from the reads on either side of the shift.
type explainer struct {
	pattern, text string
	steps         []strmatch.Step
	tables        tableSet
}

// A shift is one move of the window.
type shift struct {
	from       int // where the window was
	by         int
	afterMatch bool // the window that it leaves was a match
	lastRead   strmatch.Step
	nextRead   strmatch.Step
}

// shiftAt describes the shift that is step i. A trace neither begins nor ends with a shift.
func (e *explainer) shiftAt(i int) shift {
	previous := e.steps[i-1]
	s := shift{
		from:       previous.Window,
		by:         e.steps[i].Window - previous.Window,
		afterMatch: previous.Kind == strmatch.StepMatch,
		lastRead:   previous,
		nextRead:   e.steps[i+1],
	}
	if s.afterMatch {
		s.lastRead = e.steps[i-2]
	}
	return s
}

// lastPosition returns the position in the pattern of the last read.
func (s shift) lastPosition() int { return s.lastRead.Offset - s.from }

// matchedLen returns the length of the prefix that a left-to-right search had matched.
func (s shift) matchedLen() int {
	if s.lastRead.OK {
		return s.lastPosition() + 1
	}
	return s.lastPosition()
}

// A shiftRule returns a sentence that explains a shift, and the table entry that decided it.
// The entry is nil for an algorithm that has no table.
type shiftRule func(shift) (reason string, decidedBy *entry)

// ruleOf returns the rule of the named algorithm, and adds the tables that are known in advance.
func (e *explainer) ruleOf(algorithm string) shiftRule {
	switch algorithm {
	case "morris-pratt":
		return e.borderRule("GoodPrefix", strmatch.GoodPrefix(e.pattern))
	case "kmp":
		return e.borderRule("BestPrefix", strmatch.BestPrefix(e.pattern))
	case "simon", "aho-corasick":
		return e.explainFallback
	case "automaton", "shift-and":
		return e.explainTransition
	case "bdm", "bndm", "bom":
		return e.explainBackwardScan
	case "boyer-moore":
		return e.boyerMooreRule()
	case "horspool":
		return e.horspoolRule()
	case "two-way":
		return e.explainTwoWay
	}
	return func(shift) (string, *entry) { return "It has no table, and tries every window.", nil }
}

// borderRule is for the algorithms that keep a border of the matched prefix.
func (e *explainer) borderRule(name string, borders []int) shiftRule {
	entryAt := e.tables.addByPosition(name, borders)
	return func(s shift) (string, *entry) {
		matched := s.matchedLen()
		return fmt.Sprintf("With %d matched, %s[%d] = %d, and the shift is the difference.", matched, name, matched, matched-s.by), entryAt(matched)
	}
}

// explainFallback is for the automata that follow a failure link when a letter has no transition.
func (e *explainer) explainFallback(s shift) (string, *entry) {
	state := s.matchedLen()
	fallback := state - s.by
	used := e.tables.entry("Fall-backs used, by state", strconv.Itoa(state), fallback)
	if fallback < 0 {
		return fmt.Sprintf("State %d has no shorter prefix to try with this letter.", state), used
	}
	return fmt.Sprintf("State %d falls back on the prefix of length %d.", state, fallback), used
}

// explainTransition is for the automata that take exactly one transition for each letter.
func (e *explainer) explainTransition(s shift) (string, *entry) {
	from := prefixLenAfter(s.lastRead)
	to := prefixLenAfter(s.nextRead)
	letter := Letter(e.text[s.nextRead.Offset])
	used := e.tables.entry("Transitions used, by state and letter", fmt.Sprintf("%d %s", from, letter), to)
	return fmt.Sprintf("The next letter, %s, turns a longest prefix of %d into one of %d.", letter, from, to), used
}

// prefixLenAfter returns the length of the longest prefix of the pattern that ends at a read.
func prefixLenAfter(read strmatch.Step) int {
	if !read.OK {
		return 0
	}
	return read.Offset + 1 - read.Window
}

// explainBackwardScan is for the algorithms that read the window from the right, and shift to
// the longest prefix of the pattern that they have seen.
func (e *explainer) explainBackwardScan(s shift) (string, *entry) {
	prefixLen := len(e.pattern) - s.by
	used := e.tables.entry("Shifts used, by the letters read at the last final state", strconv.Itoa(prefixLen), s.by)
	if prefixLen == 0 {
		return "No shorter prefix of the pattern ends the window.", used
	}
	return fmt.Sprintf("The last final state before the end came after reading %d: a prefix may begin there.", prefixLen), used
}

// boyerMooreRule takes the larger of the good-suffix shift and the bad-character shift.
func (e *explainer) boyerMooreRule() shiftRule {
	goodSuffix := strmatch.GoodSuffix(e.pattern)
	goodSuffixEntry := e.tables.addByPosition("GoodSuffix", goodSuffix)
	badLetterEntry := e.tables.addByLetter("Last occurrence", e.pattern, func(last int) int { return last })
	return func(s shift) (string, *entry) {
		if s.afterMatch {
			return "That is the period, GoodSuffix[0]. The overlap is not compared again.", goodSuffixEntry(0)
		}
		i := s.lastPosition()
		badLetter := e.text[s.lastRead.Offset]
		badLetterShift := i - strings.LastIndexByte(e.pattern, badLetter)
		reason := fmt.Sprintf("GoodSuffix[%d] allows %d, and the last %s allows %d; the larger wins.", i, goodSuffix[i], Letter(badLetter), badLetterShift)
		if goodSuffix[i] == s.by {
			return reason, goodSuffixEntry(i)
		}
		return reason, badLetterEntry(badLetter)
	}
}

// horspoolRule shifts by the last letter of the window, wherever the mismatch was.
func (e *explainer) horspoolRule() shiftRule {
	end := len(e.pattern) - 1
	entryOf := e.tables.addByLetter("Shift", e.pattern[:end], func(last int) int { return end - last })
	return func(s shift) (string, *entry) {
		c := e.text[s.from+end]
		return fmt.Sprintf("That is the entry for the window's last letter, %s.", Letter(c)), entryOf(c)
	}
}

// explainTwoWay is for Two-Way, which cuts the pattern in two and compares the right part first.
func (e *explainer) explainTwoWay(s shift) (string, *entry) {
	const name = "Factorisation"
	cut := e.steps[0].Offset // the search begins by comparing at the cut
	cutEntry := e.tables.entry(name, "cut", cut)
	rightPartFailed := !s.lastRead.OK && s.lastPosition() >= cut
	if rightPartFailed {
		return fmt.Sprintf("The right part failed at %d, so the cut moves past that letter.", s.lastPosition()), cutEntry
	}
	return "The right part matched, which allows the period, or a bound on it.", e.tables.entry(name, "period", s.by)
}
