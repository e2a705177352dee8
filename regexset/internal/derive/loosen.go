package derive

import "regexp/syntax"

// Loosen removes the upper bound from each repetition of one rune that has a slack of minSlack
// or more. The slack of x{m,n} is n-m. A DFA needs a state for each count of such a repetition,
// and for each pair of counts of two, but only one state for x{m,}.
//
// It returns the least slack that it removed, or [Unbounded]. A match of the new expression
// that is at most that much longer than [MinLen] cannot have broken a bound.
//
// Loosen modifies re, whose nodes must not be shared.
func Loosen(re *syntax.Regexp, minSlack int) (leastSlack int) {
	leastSlack = Unbounded
	switch re.Op {
	case syntax.OpRepeat:
		if slack := re.Max - re.Min; slack >= minSlack && isOneRune(re.Sub[0]) {
			re.Max = -1
			return slack
		}
	// Other loops are not entered: a loop inside a loop can change which match is preferred.
	case syntax.OpCapture, syntax.OpConcat, syntax.OpAlternate, syntax.OpQuest:
		for _, part := range re.Sub {
			leastSlack = min(leastSlack, Loosen(part, minSlack))
		}
	}
	return leastSlack
}

func isOneRune(re *syntax.Regexp) bool {
	switch re.Op {
	case syntax.OpCharClass, syntax.OpAnyChar, syntax.OpAnyCharNotNL:
		return true
	}
	return re.Op == syntax.OpLiteral && len(re.Rune) == 1
}
