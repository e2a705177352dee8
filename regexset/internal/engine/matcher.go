package engine

import (
	"math"
	"regexp/syntax"

	"github.com/strmatch/strmatch/internal/lazy"
	"github.com/strmatch/strmatch/regexset/internal/derive"
	"github.com/strmatch/strmatch/regexset/internal/dfa"
)

// minSlack is the least slack of a repetition that is loosened. It is a guess at where
// the states for its counts become many.
const minSlack = 16

// A matcher is what step 2 knows about one expression.
type matcher struct {
	minLen, maxLen int  // bounds on the length of a match
	anchored       bool // every match starts at the start of the text

	// A short text is first searched with the loose DFAs, and any other with the exact ones.
	loose, exact lazy.Value[automata]

	skipFrom int // the length of the shortest text in which the skipper is used
	skipper  lazy.Value[skipper]

	engine *Engine
	expr   *expression
	kind   dfa.Kind
}

// automata are the DFAs of an expression, from which [derive.Loosen] may have removed bounds.
// Those of `a.{0,100}b.{0,200}c` run `a.*b.*c`, then if need be `a.{0,100}b.*c`, and only then
// the expression itself. Loosening makes rules for user agents 2.4 times as fast.
//
// Loose DFAs may read on where exact ones would stop, so they are used only on short texts.
type automata struct {
	forward  *dfa.DFA
	backward *dfa.DFA // nil if the starts of matches are not needed, or follow from their ends

	slack      int // the least that has been removed
	trustedLen int // a longer match must be checked by stricter automata
	stricter   lazy.Value[automata]
}

// existsMatcher returns a matcher that says only whether expression i matches.
func (e *Engine) existsMatcher(i int) *matcher {
	if m := e.exprs[i].exists.Peek(); m != nil {
		return m
	}
	return e.exprs[i].exists.Get(func() *matcher { return e.newMatcher(i, dfa.Earliest) })
}

// spanMatcher returns a matcher that says where expression i matches.
func (e *Engine) spanMatcher(i int) *matcher {
	if m := e.exprs[i].spans.Peek(); m != nil {
		return m
	}
	return e.exprs[i].spans.Get(func() *matcher { return e.newMatcher(i, dfa.LeftmostFirst) })
}

func (e *Engine) newMatcher(i int, kind dfa.Kind) *matcher {
	m := &matcher{engine: e, expr: &e.exprs[i], kind: kind}
	re := m.parse()
	m.minLen = derive.MinLen(re)
	m.maxLen = derive.ReachOf(re).MaxLen
	m.anchored = m.expr.anchored
	switch {
	case m.anchored || m.expr.regexpOnly || e.route == DFAOnly:
		m.skipFrom = math.MaxInt
	case e.route == Auto && e.isFiltered(i):
		// Step 1 has found the literals already, so a short text is not worth a skipper.
		m.skipFrom = shortText
	}

	// Most expressions have nothing to loosen, and need only one set of automata.
	if derive.Loosen(re, minSlack) == derive.Unbounded {
		a := m.newAutomata(re, derive.Unbounded)
		m.loose.Get(func() *automata { return a })
		m.exact.Get(func() *automata { return a })
	}
	return m
}

// parse returns the expression that m searches for.
func (m *matcher) parse() *syntax.Regexp {
	if m.kind == dfa.Earliest {
		return derive.Trim(m.expr.parse())
	}
	return m.expr.parse()
}

// skipping returns m's skipper, which it builds on first use.
func (m *matcher) skipping() *skipper {
	if s := m.skipper.Peek(); s != nil {
		return s
	}
	return m.skipper.Get(func() *skipper { return newSkipper(m.parse(), m.engine.route) })
}

// automataFor returns the automata with which a search of text begins.
func (m *matcher) automataFor(text []byte) *automata {
	if len(text) <= shortText {
		return m.loosened(&m.loose, minSlack)
	}
	return m.loosened(&m.exact, derive.Unbounded)
}

// stricterThan returns automata that keep more bounds than a does. The slack that they keep
// is half as large again, so that there are few such steps.
func (m *matcher) stricterThan(a *automata) *automata { return m.loosened(&a.stricter, a.slack*3/2) }

// loosened returns the automata in slot, for which it first loosens the expression if need be.
func (m *matcher) loosened(slot *lazy.Value[automata], slack int) *automata {
	if a := slot.Peek(); a != nil {
		return a
	}
	return slot.Get(func() *automata {
		re := m.parse()
		removed := derive.Loosen(re, slack)
		return m.newAutomata(re, removed)
	})
}

func (m *matcher) newAutomata(re *syntax.Regexp, slack int) *automata {
	cache := m.engine.cache
	if m.expr.regexpOnly {
		cache = dfa.NewCache(0) // so that the DFA always gives up
	}
	a := &automata{forward: dfa.New(re, m.kind, cache), slack: slack, trustedLen: math.MaxInt}
	if slack != derive.Unbounded {
		a.trustedLen = m.minLen + slack
	}
	if m.kind == dfa.LeftmostFirst && m.minLen != m.maxLen && !m.anchored {
		a.backward = dfa.New(re, dfa.Backward, cache)
	}
	return a
}
