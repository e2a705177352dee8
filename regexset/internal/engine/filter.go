package engine

// This file is step 1. It turns the literals of all the expressions into one strmatch.Set.

import (
	"regexp/syntax"
	"slices"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/regexset/internal/derive"
)

// These are round numbers that suit the three real sets of rules in the benchmarks. They affect
// only speed.
const (
	// maxTriggerChance is the greatest chance of a clause that is worth looking for.
	maxTriggerChance = 1.0 / 100
	// A further clause saves windows, but finding its literals takes time too. It is kept if
	// its chance is at most cheapChance, or at most windowCost times that of the trigger.
	cheapChance = 1.0 / 5000
	windowCost  = 2
	// maxClauses is the most clauses that an expression keeps.
	maxClauses = 4
	// A literal that many expressions share is likely to be common in their texts, and each
	// of its occurrences costs a step for each of them. So each adds this to its chance.
	sharedChance = 2e-5
)

// A filter knows which literals each expression requires.
type filter struct {
	set        *strmatch.Set
	literals   []string
	triggered  [][]int32   // by literal, the expressions that it is a trigger of, ascending
	conditions []condition // by expression
	unfiltered bitset      // the expressions that have no condition
	// leading counts the first expressions that are unfiltered or anchored. They may settle a
	// search of a long text after a few bytes, so they need not wait for step 1.
	leading int
}

// A condition says what a text must contain for an expression to match: one of the triggers,
// and one literal of each extra clause. The windows are around the triggers.
type condition struct {
	extras   [][]int32
	reach    derive.Reach // from the start of a match to the end of its trigger
	triggers []int32
}

// usefulClauses returns the clauses of re that are worth looking for. It modifies re.
func usefulClauses(re *syntax.Regexp, route Route) []derive.Clause {
	clauses := derive.Clauses(derive.Trim(re), derive.Folded)
	n := 0
	for n < min(len(clauses), maxClauses) && (clauses[n].Chance <= maxTriggerChance || route == FilterAll) {
		n++
	}
	return clauses[:n]
}

// newFilter returns a filter for the given clauses of each expression, or nil if there are none.
func newFilter(clauses [][]derive.Clause, route Route) (*filter, error) {
	if route == Auto {
		dropSingleBytes(clauses)
	}
	uses := make(map[string]int, len(clauses))
	for _, own := range clauses {
		for _, clause := range own {
			for _, literal := range clause.Literals {
				uses[literal]++
			}
		}
	}
	if len(uses) == 0 {
		return nil, nil
	}

	f := &filter{conditions: make([]condition, len(clauses)), unfiltered: newBitset(len(clauses))}
	numbers := make(map[string]int32, len(uses))
	for i, own := range clauses {
		if len(own) == 0 {
			f.unfiltered.add(i)
			continue
		}
		best, chance := bestTrigger(own, uses)
		c := condition{triggers: f.number(own[best].Literals, numbers), reach: own[best].Reach}
		for _, literal := range c.triggers {
			f.triggered[literal] = append(f.triggered[literal], int32(i))
		}
		for j, clause := range own {
			pays := clause.Chance <= max(cheapChance, windowCost*chance) || route == FilterAll
			if j != best && pays {
				c.extras = append(c.extras, f.number(clause.Literals, numbers))
			}
		}
		f.conditions[i] = c
	}

	var err error
	f.set, err = strmatch.NewSet(f.literals, strmatch.IgnoreCase())
	return f, err
}

// dropSingleBytes removes the clauses that have a literal of one byte, if that leaves only a
// few more expressions unfiltered. Such a literal slows the search for all the others: rules
// for secrets are 1.2 times as fast without the two that they have.
func dropSingleBytes(clauses [][]derive.Clause) {
	const few = 4 // a guess
	hasSingleByte := func(c derive.Clause) bool {
		return slices.ContainsFunc(c.Literals, func(literal string) bool { return len(literal) == 1 })
	}
	hasNoSingleByte := func(c derive.Clause) bool { return !hasSingleByte(c) }
	dependent := 0
	for _, own := range clauses {
		if len(own) > 0 && !slices.ContainsFunc(own, hasNoSingleByte) {
			dependent++
		}
	}
	if dependent > few {
		return
	}
	for i, own := range clauses {
		clauses[i] = slices.DeleteFunc(own, hasSingleByte)
	}
}

// number returns the indexes of some literals in f.literals, to which it adds those that are new.
func (f *filter) number(literals []string, numbers map[string]int32) []int32 {
	indexes := make([]int32, len(literals))
	for i, literal := range literals {
		number, ok := numbers[literal]
		if !ok {
			number = int32(len(f.literals))
			numbers[literal] = number
			f.literals = append(f.literals, literal)
			f.triggered = append(f.triggered, nil)
		}
		indexes[i] = number
	}
	return indexes
}

// bestTrigger returns the index of the clause that is likely to occur the least, and its
// chance. uses says how many clauses of all the expressions have each literal.
func bestTrigger(clauses []derive.Clause, uses map[string]int) (best int, leastChance float64) {
	for i, clause := range clauses {
		chance := clause.Chance
		for _, literal := range clause.Literals {
			chance += sharedChance * float64(uses[literal]-1)
		}
		if i == 0 || chance < leastChance {
			best = i
			leastChance = chance
		}
	}
	return best, leastChance
}

// triggersOf returns the triggers of expression i in a new slice.
func (f *filter) triggersOf(i int) (literals []string) {
	for _, literal := range f.conditions[i].triggers {
		literals = append(literals, f.literals[literal])
	}
	return literals
}

// hasExtras reports whether each extra clause has a literal among those seen.
func (c *condition) hasExtras(seen bitset) bool {
	isSeen := func(literal int32) bool { return seen.has(int(literal)) }
	for _, clause := range c.extras {
		if !slices.ContainsFunc(clause, isSeen) {
			return false
		}
	}
	return true
}
