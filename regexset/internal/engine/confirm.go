package engine

// This file is step 2. It runs the DFAs of one expression in windows of the text.

import (
	"math"
	"regexp/syntax"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/lazy"
	"github.com/strmatch/strmatch/internal/search/meter"
	"github.com/strmatch/strmatch/internal/text/char"
	"github.com/strmatch/strmatch/regexset/internal/derive"
	"github.com/strmatch/strmatch/regexset/internal/dfa"
)

// A matcher searches for one expression.
type matcher struct {
	forward        *dfa.DFA
	minLen, maxLen int // bounds on the length of a match
	// skipFrom is the length of the shortest text in which the skipper is used.
	skipFrom int
	skipper  lazy.Value[skipper]

	backward *dfa.DFA // nil if the starts of matches are not needed, or follow from their ends
	expr     *expression
	kind     dfa.Kind
	route    Route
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
	m := &matcher{expr: &e.exprs[i], kind: kind, route: e.route}
	re := m.parse()
	m.minLen = derive.MinLen(re)
	m.maxLen = derive.ReachOf(re).MaxLen
	cache := e.cache
	if m.expr.regexpOnly {
		cache = dfa.NewCache(0) // so that the DFA always gives up
	}
	m.forward = dfa.New(re, kind, cache)
	if kind == dfa.LeftmostFirst && m.minLen != m.maxLen && !m.forward.Anchored() {
		m.backward = dfa.New(re, dfa.Backward, cache)
	}

	switch {
	case m.forward.Anchored() || m.expr.regexpOnly || e.route == DFAOnly:
		m.skipFrom = math.MaxInt
	case e.route == Auto && e.filter != nil && !e.filter.unfiltered.has(i):
		// Step 1 has shown that there is a match, so a short text has little to skip.
		m.skipFrom = shortText
	}
	return m
}

// parse returns the expression that m's DFAs run.
func (m *matcher) parse() *syntax.Regexp {
	if m.kind == dfa.Earliest {
		return derive.Trim(m.expr.parse())
	}
	return m.expr.parse()
}

// A progress is the state of a search for one expression, between its windows.
type progress struct {
	search   dfa.Search
	ruledOut int // no match that is still to be found starts before this offset
	backOff  backOff
}

// window searches around candidates that end from offset first to last. No earlier candidate
// may end after p.ruledOut. If the outcome is Found, it returns the end of a match. If it is
// Idle, p.ruledOut has advanced to last or beyond.
func (m *matcher) window(p *progress, reach *derive.Reach, first, last int) (int, dfa.Outcome) {
	text := p.search.Text
	p.ruledOut = char.UTF8.Start(text, reach.Back(text, p.ruledOut, first))

	// The DFA may never be idle, as with `..x`. Stopping at the limit then rules out starts
	// only up to maxLen before it, and the next window may read those bytes again. So the limit
	// is twice that far away, and most of the reading is progress.
	limit := len(text)
	if m.maxLen < derive.Unbounded && len(text)-last > 2*m.maxLen {
		limit = last + 2*m.maxLen
	}
	pos, outcome := m.forward.Forward(&p.search, p.ruledOut, last, limit)
	switch outcome {
	case dfa.Idle:
		p.ruledOut = pos
	case dfa.AtLimit:
		p.ruledOut = pos - m.maxLen
		outcome = dfa.Idle
	}
	return pos, outcome
}

// A verdict is what is known about whether an expression matches a text.
type verdict uint8

const (
	undecided verdict = iota
	matches
	fails
)

// confirm is window for a caller that needs only a verdict.
func (m *matcher) confirm(p *progress, reach *derive.Reach, first, last int) verdict {
	_, outcome := m.window(p, reach, first, last)
	switch {
	case outcome == dfa.Idle:
		return undecided
	case outcome == dfa.Found, outcome == dfa.GaveUp && m.existsByRegexp(p.search.Text):
		return matches
	}
	return fails
}

// next looks for a match that starts at p.ruledOut or later, in windows that it finds itself.
// The outcome is Found, None or GaveUp.
func (m *matcher) next(p *progress) (end int, outcome dfa.Outcome) {
	text := p.search.Text
	if len(text)-p.ruledOut < m.minLen {
		return 0, dfa.None
	}
	if len(text) < m.skipFrom {
		return m.forward.Forward(&p.search, p.ruledOut, len(text), len(text))
	}
	s := m.skipper.Peek()
	if s == nil {
		s = m.skipper.Get(func() *skipper { return newSkipper(m.parse(), m.route) })
	}
	if s.isUseless() {
		return m.forward.Forward(&p.search, p.ruledOut, len(text), len(text))
	}
	for {
		candidate := s.next(text, p.ruledOut)
		if candidate < 0 {
			return 0, dfa.None
		}
		extra := p.backOff.after(candidate - p.ruledOut)
		end, outcome = m.window(p, &s.reach, candidate, candidate+min(extra, len(text)-candidate))
		if outcome != dfa.Idle {
			return end, outcome
		}
	}
}

// exists reports whether the expression matches text.
func (m *matcher) exists(text []byte) bool {
	p := progress{search: dfa.Search{Text: text}}
	_, outcome := m.next(&p)
	return outcome == dfa.Found || outcome == dfa.GaveUp && m.existsByRegexp(text)
}

func (m *matcher) existsByRegexp(text []byte) bool {
	meter.Add(meter.RegexpBytes, len(text))
	return m.expr.compiled().Match(text)
}

// each yields the matches that FindAllIndex returns, and reports whether yield wants more.
func (m *matcher) each(text []byte, pattern int, yield func(strmatch.Match) bool) bool {
	p := progress{search: dfa.Search{Text: text}}
	yielded := 0
	previousEnd := -1
	for {
		end, outcome := m.next(&p)
		if outcome == dfa.None {
			return true
		}
		start, ok := 0, outcome == dfa.Found
		if ok {
			start, ok = m.startOf(&p, end)
		}
		if !ok {
			return m.eachByRegexp(text, pattern, yielded, yield)
		}

		// An empty match does not count if it touches the previous match.
		if end != previousEnd {
			if !yield(strmatch.Match{Start: start, End: end, Pattern: pattern}) {
				return false
			}
			yielded++
		}
		if end == len(text) || m.forward.Anchored() {
			return true
		}
		previousEnd = end
		p.ruledOut = end
		if start == end {
			_, p.ruledOut = char.UTF8.At(text, end)
		}
	}
}

// startOf returns the start of the match that next has found, or false if a DFA gives up.
func (m *matcher) startOf(p *progress, end int) (start int, ok bool) {
	switch {
	case m.backward != nil:
		return m.backward.Start(&p.search, p.ruledOut, end)
	case m.forward.Anchored():
		return 0, true
	}
	return end - m.maxLen, true
}

// eachByRegexp takes over from each, which has yielded some matches already.
func (m *matcher) eachByRegexp(text []byte, pattern, yielded int, yield func(strmatch.Match) bool) bool {
	meter.Add(meter.RegexpBytes, len(text))
	for i, span := range m.expr.compiled().FindAllIndex(text, -1) {
		if i >= yielded && !yield(strmatch.Match{Start: span[0], End: span[1], Pattern: pattern}) {
			return false
		}
	}
	return true
}
