package engine

import (
	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/regexset/internal/dfa"
)

// minCrowdChance is the chance of a candidate above which skipping is taken to be slower than
// a lane. It is a guess.
const minCrowdChance = 1.0 / 200

// A crowd lists the expressions that neither step 1 nor a skipper helps much, in ascending
// order. Their DFAs read a short text several at a time, with [dfa.Together]. That makes the
// rules of a web firewall 1.5 times as fast.
type crowd []int

func (e *Engine) newCrowd() *crowd {
	var c crowd
	for i := range e.exprs {
		if e.isFiltered(i) || e.exprs[i].anchored || e.exprs[i].regexpOnly {
			continue
		}
		if e.existsMatcher(i).skipping().chance > minCrowdChance || e.route == DFAOnly {
			c = append(c, i)
		}
	}
	return &c
}

// A lookahead remembers the verdicts of expressions that were run together with an earlier one.
type lookahead struct {
	rest     crowd              // the members that have not been asked about
	verdicts [dfa.Lanes]verdict // those of the first members of rest
	known    int                // how many of the verdicts are in use
}

// start prepares a zero lookahead for a search of text.
func (l *lookahead) start(e *Engine, text []byte) {
	if len(e.exprs) >= minFiltered {
		l.rest = e.crowdFor(text)
	}
}

// crowdFor returns the crowd, or nil if it is of no use for text.
func (e *Engine) crowdFor(text []byte) crowd {
	if len(text) > shortText {
		return nil
	}
	c := *e.crowd.Get(e.newCrowd)
	if len(c) < 2 || simd.ASCIIPrefix(text) < len(text) {
		return nil
	}
	return c
}

// exists reports whether an expression matches text, without step 1. Successive calls with one
// lookahead must be for ascending expressions.
func (e *Engine) exists(expr int, text []byte, ahead *lookahead) bool {
	for len(ahead.rest) > 0 && ahead.rest[0] < expr {
		ahead.pop()
	}
	if len(ahead.rest) > 0 && ahead.rest[0] == expr {
		if ahead.known == 0 {
			e.runAhead(ahead, text)
		}
		if v := ahead.pop(); v != undecided {
			return v == matches
		}
	}
	return e.existsMatcher(expr).exists(text)
}

func (l *lookahead) pop() verdict {
	first := l.verdicts[0]
	copy(l.verdicts[:], l.verdicts[1:])
	l.rest = l.rest[1:]
	l.known = max(l.known-1, 0)
	return first
}

// runAhead runs the next members of the crowd together. A verdict stays undecided if the DFA
// gives up or is too loose to tell.
func (e *Engine) runAhead(ahead *lookahead, text []byte) {
	ahead.known = min(len(ahead.rest), dfa.Lanes)
	clear(ahead.verdicts[:])
	if ahead.known == 1 {
		return
	}
	var dfas [dfa.Lanes]*dfa.DFA
	var trustedLens [dfa.Lanes]int
	for i, expr := range ahead.rest[:ahead.known] {
		a := e.existsMatcher(expr).automataFor(text)
		dfas[i] = a.forward
		trustedLens[i] = a.trustedLen
	}
	results := dfa.Together(dfas[:ahead.known], text)
	for i, result := range results[:ahead.known] {
		switch {
		case result.Outcome == dfa.None:
			ahead.verdicts[i] = fails
		case result.Outcome == dfa.Found && result.Pos <= trustedLens[i]:
			ahead.verdicts[i] = matches
		}
	}
}
