package derive

import (
	"cmp"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode/utf8"
)

// These limits keep the number of literals in proportion to the expression. They are round
// guesses, and affect only speed.
const (
	maxOpen     = 64  // the most strings that are extended together
	maxProduct  = 16  // the most strings that a class or an optional part may multiply them to
	maxClass    = 12  // the most members of a class that is spelled out
	maxUnrolled = 4   // the most copies of a repeated class or literal that are spelled out
	longEnough  = 8   // the length in bytes from which strings are no longer multiplied
	maxOpenLen  = 256 // the length in bytes from which strings are no longer extended
)

// A Clause is a list of literals, of which every match contains at least one.
type Clause struct {
	Literals []string // valid UTF-8, and none of them empty
	// Reach describes the text from the start of a match to the end of such a literal in it.
	Reach Reach
	// Chance estimates the share of a text's positions at which one of the literals ends.
	Chance float64
}

// A Case says how literals will be compared with the text.
type Case bool

// The ways to compare.
const (
	Exact  Case = false
	Folded Case = true // as strings.EqualFold does
)

// Clauses returns clauses that every match of re satisfies, the least likely first. There
// may be none.
func Clauses(re *syntax.Regexp, comparison Case) []Clause {
	w := walk{comparison: comparison, open: nothingKnown}
	w.through(re)
	w.close()
	slices.SortStableFunc(w.clauses, byChance)
	return w.clauses
}

func byChance(a, b Clause) int { return cmp.Compare(a.Chance, b.Chance) }

// A walk goes through an expression from left to right, and builds literals on its way. It
// carries them into each branch of an alternation, and so restores a prefix that the parser
// has factored out, as when it turns `warn|warp` into `war[np]`.
type walk struct {
	comparison Case
	// What has been matched so far ends with one of the open strings. The slice is never
	// modified, so branches can share it.
	open    []string
	reach   Reach // describes what has been matched so far
	clauses []Clause
}

// nothingKnown is the open strings after a part that has no literal.
var nothingKnown = []string{""}

func (w *walk) through(re *syntax.Regexp) {
	switch re.Op {
	case syntax.OpLiteral:
		w.literal(re)
	case syntax.OpCharClass, syntax.OpAnyChar, syntax.OpAnyCharNotNL:
		w.class(classRanges(re))
	case syntax.OpCapture, syntax.OpConcat:
		for _, part := range re.Sub {
			w.through(part)
		}
	case syntax.OpQuest:
		w.optional(re.Sub[0])
	case syntax.OpStar, syntax.OpPlus, syntax.OpRepeat:
		w.repetition(re)
	case syntax.OpAlternate:
		w.alternation(re.Sub)
	}
}

// close turns the open strings into a clause, and starts afresh.
func (w *walk) close() {
	if !slices.Contains(w.open, "") {
		w.clauses = append(w.clauses, newClause(slices.Clone(w.open), w.reach))
	}
	w.open = nothingKnown
}

// skip passes over a part of the expression without looking for literals in it.
func (w *walk) skip(part Reach) {
	w.close()
	w.reach.then(part)
}

// makeRoom closes the open strings if it would not pay to make n strings of each, or if
// there would then be more than limit.
func (w *walk) makeRoom(n, limit int) {
	shortest, longest := Unbounded, 0
	for _, s := range w.open {
		shortest = min(shortest, len(s))
		longest = max(longest, len(s))
	}
	tooMany := len(w.open) > 1 && n*len(w.open) > limit
	if longest >= maxOpenLen || n > 1 && (tooMany || shortest >= longEnough) {
		w.close()
	}
}

// extend passes over a part of the expression that matches only the given strings.
func (w *walk) extend(part Reach, endings ...string) {
	w.makeRoom(len(endings), maxProduct)
	product := make([]string, 0, len(w.open)*len(endings))
	for _, s := range w.open {
		for _, ending := range endings {
			product = append(product, s+ending)
		}
	}
	w.open = product
	w.reach.then(part)
}

// spell returns the rune that stands for r in a literal, and false if none can. U+FFFD
// cannot, because it also matches any invalid byte.
func (w *walk) spell(r rune) (rune, bool) {
	if w.comparison == Folded {
		r = fold(r)
	}
	return r, utf8.ValidRune(r) && r != utf8.RuneError
}

func (w *walk) literal(re *syntax.Regexp) {
	var buffer [64]byte
	run := buffer[:0] // the runes that are yet to be added to the open strings
	var runReach Reach
	for _, r := range re.Rune {
		var room [8]rune
		cases := AppendCases(room[:0], r, re.Flags)
		spelled, ok := w.spell(r)
		hasOneCase := len(cases) == 2 // cases has the two ends of each range
		if ok && (w.comparison == Folded || hasOneCase) {
			run = utf8.AppendRune(run, spelled)
			runReach.then(reachOfRune(cases))
			continue
		}
		w.extend(runReach, string(run))
		run = run[:0]
		runReach = Reach{}
		w.class(cases)
	}
	w.extend(runReach, string(run))
}

func (w *walk) class(ranges []rune) {
	if members := w.members(ranges); len(members) > 0 {
		w.extend(reachOfRune(ranges), members...)
	} else {
		w.skip(reachOfRune(ranges))
	}
}

// members returns the members of a class, or nil if they cannot or should not be listed.
func (w *walk) members(ranges []rune) []string {
	members := make([]rune, 0, maxClass)
	for i := 0; i < len(ranges); i += 2 {
		for r := ranges[i]; r <= ranges[i+1]; r++ {
			spelled, ok := w.spell(r)
			if slices.Contains(members, spelled) {
				continue
			}
			if !ok || len(members) == maxClass {
				return nil
			}
			members = append(members, spelled)
		}
	}
	list := make([]string, len(members))
	for i, r := range members {
		list[i] = string(r)
	}
	return list
}

func (w *walk) optional(re *syntax.Regexp) {
	w.makeRoom(2, maxProduct)
	w.alternation([]*syntax.Regexp{re, {Op: syntax.OpEmptyMatch}})
}

func (w *walk) repetition(re *syntax.Regexp) {
	least, most := repeats(re)
	operand := re.Sub[0]
	copies := min(least, 1)
	if len(operand.Sub) == 0 && !w.isLargeClass(operand) {
		copies = min(least, maxUnrolled)
	}
	for range copies {
		w.through(operand)
	}
	switch {
	case most == Unbounded:
		w.skip(ReachOf(operand).times(Unbounded))
	case most > copies:
		w.skip(ReachOf(operand).times(most - copies))
	}
}

// isLargeClass reports whether re is a class of which two copies could not be spelled out together.
func (w *walk) isLargeClass(re *syntax.Regexp) bool {
	if re.Op != syntax.OpCharClass {
		return false
	}
	n := len(w.members(re.Rune))
	return n == 0 || n*n > maxProduct
}

// alternation walks through each branch. The best clauses of the branches make one clause
// together, and their open strings stay open together.
func (w *walk) alternation(branches []*syntax.Regexp) {
	w.makeRoom(len(branches), maxOpen)
	var (
		open, literals      []string
		reach, literalReach Reach
		anyClosed           bool
		allHaveLiterals     = true
	)
	for _, re := range branches {
		branch := walk{comparison: w.comparison, open: w.open, reach: w.reach}
		branch.through(re)
		open = append(open, branch.open...)
		reach.or(branch.reach)
		anyClosed = anyClosed || len(branch.clauses) > 0

		branch.close()
		if len(branch.clauses) == 0 {
			allHaveLiterals = false
			continue
		}
		best := slices.MinFunc(branch.clauses, byChance)
		literals = append(literals, best.Literals...)
		literalReach.or(best.Reach)
	}

	staysOpen := len(open) <= maxOpen
	// If no branch has closed anything, the open strings say all that this clause would.
	isRedundant := staysOpen && !anyClosed
	if allHaveLiterals && !isRedundant {
		w.clauses = append(w.clauses, newClause(literals, literalReach))
	}
	w.reach = reach
	w.open = nothingKnown
	if staysOpen {
		slices.Sort(open)
		w.open = slices.Compact(open)
	}
}

// newClause returns a clause of the given literals, whose slice it takes over. It leaves out
// each literal that begins with another, since the other is found wherever it is.
func newClause(literals []string, reach Reach) Clause {
	slices.Sort(literals)
	c := Clause{Literals: literals[:0], Reach: reach}
	for _, s := range literals {
		if n := len(c.Literals); n == 0 || !strings.HasPrefix(s, c.Literals[n-1]) {
			c.Literals = append(c.Literals, s)
			c.Chance += literalChance(s)
		}
	}
	return c
}
