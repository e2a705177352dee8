package derive

import "regexp/syntax"

// Trim returns an expression that has a match in exactly the texts in which re has one,
// though not the same match. It removes what is optional at either end, so that
// `\w{0,50}key=\d+` becomes `key=\d`. That shortens the reach of the literals, and can save
// a DFA most of its states.
//
// Trim modifies re, whose nodes must not be shared, as they are after Simplify.
func Trim(re *syntax.Regexp) *syntax.Regexp { return trim(trim(re, front), back) }

// A side is one end of an expression.
type side bool

const (
	front side = false
	back  side = true
)

func trim(re *syntax.Regexp, s side) *syntax.Regexp {
	switch re.Op {
	case syntax.OpCapture:
		return trim(re.Sub[0], s)
	case syntax.OpQuest, syntax.OpStar, syntax.OpPlus, syntax.OpRepeat:
		least, _ := repeats(re)
		switch least {
		case 0:
			return &syntax.Regexp{Op: syntax.OpEmptyMatch}
		case 1:
			return trim(re.Sub[0], s)
		}
		re.Max = least
	case syntax.OpAlternate:
		for i, branch := range re.Sub {
			re.Sub[i] = trim(branch, s)
			if re.Sub[i].Op == syntax.OpEmptyMatch {
				return re.Sub[i]
			}
		}
	case syntax.OpConcat:
		return trimConcat(re, s)
	}
	return re
}

// trimConcat trims the parts of re from one side, until a part is left that is not empty.
func trimConcat(re *syntax.Regexp, s side) *syntax.Regexp {
	for len(re.Sub) > 0 {
		outer, rest := 0, re.Sub[1:]
		if s == back {
			outer, rest = len(rest), re.Sub[:len(rest)]
		}
		re.Sub[outer] = trim(re.Sub[outer], s)
		if re.Sub[outer].Op != syntax.OpEmptyMatch {
			return re
		}
		re.Sub = rest
	}
	return &syntax.Regexp{Op: syntax.OpEmptyMatch}
}
