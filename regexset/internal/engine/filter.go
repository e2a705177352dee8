package engine

// This file is step 1. It turns the literals of all the expressions into one strmatch.Set.

import (
	"regexp/syntax"
	"slices"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/regexset/internal/derive"
)

const (
	// maxTriggerChance is the greatest chance of a clause that is worth looking for.
	maxTriggerChance = 1.0 / 100
	// maxExtraChance is the same for each further clause of an expression.
	maxExtraChance = 1.0 / 5000
	// maxClauses is the most clauses that an expression keeps.
	maxClauses = 4
	// A literal that many expressions share is likely to be common in their texts, and each
	// of its occurrences costs a step for each of them. So each adds this to its chance.
	sharedChance = 1e-6
)

// A filter knows which literals each expression requires.
type filter struct {
	set        *strmatch.Set
	literals   []string
	triggered  [][]int32   // by literal, the expressions that it is a trigger of, ascending
	conditions []condition // by expression
	unfiltered bitset      // the expressions that have no condition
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
	for limit := maxTriggerChance; n < min(len(clauses), maxClauses); limit = maxExtraChance {
		if clauses[n].Chance > limit && route != FilterAll {
			break
		}
		n++
	}
	return clauses[:n]
}

// newFilter returns a filter for the given clauses of each expression, or nil if there are none.
func newFilter(clauses [][]derive.Clause) (*filter, error) {
	f := &filter{conditions: make([]condition, len(clauses)), unfiltered: newBitset(len(clauses))}
	numbered, uses := f.numberLiterals(clauses)
	if len(f.literals) == 0 {
		return nil, nil
	}

	f.triggered = make([][]int32, len(f.literals))
	for i, own := range numbered {
		if len(own) == 0 {
			f.unfiltered.add(i)
			continue
		}
		best := bestTrigger(clauses[i], own, uses)
		own[0], own[best] = own[best], own[0]
		f.conditions[i] = condition{triggers: own[0], extras: own[1:], reach: clauses[i][best].Reach}
		for _, literal := range own[0] {
			f.triggered[literal] = append(f.triggered[literal], int32(i))
		}
	}

	var err error
	f.set, err = strmatch.NewSet(f.literals, strmatch.IgnoreCase())
	return f, err
}

// numberLiterals lists the distinct literals in f.literals. It returns the clauses as indexes
// of that list, and how many clauses use each literal.
func (f *filter) numberLiterals(clauses [][]derive.Clause) (numbered [][][]int32, uses []int) {
	numbers := make(map[string]int32, len(clauses))
	numbered = make([][][]int32, len(clauses))
	for i, own := range clauses {
		numbered[i] = make([][]int32, len(own))
		for j, clause := range own {
			numbered[i][j] = make([]int32, len(clause.Literals))
			for k, literal := range clause.Literals {
				number, ok := numbers[literal]
				if !ok {
					number = int32(len(f.literals))
					numbers[literal] = number
					f.literals = append(f.literals, literal)
					uses = append(uses, 0)
				}
				numbered[i][j][k] = number
				uses[number]++
			}
		}
	}
	return numbered, uses
}

// bestTrigger returns the index of the clause that is likely to occur the least.
func bestTrigger(clauses []derive.Clause, numbered [][]int32, uses []int) (best int) {
	var leastChance float64
	for i, clause := range clauses {
		chance := clause.Chance
		for _, literal := range numbered[i] {
			chance += sharedChance * float64(uses[literal]-1)
		}
		if i == 0 || chance < leastChance {
			best = i
			leastChance = chance
		}
	}
	return best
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
