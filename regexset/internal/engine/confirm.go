package engine

// This file is step 2. It runs the DFAs of one expression in windows of the text.

import (
	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/search/meter"
	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/text/char"
	"github.com/strmatch/strmatch/regexset/internal/derive"
	"github.com/strmatch/strmatch/regexset/internal/dfa"
)

// A progress is the state of a search for one expression, between its windows.
type progress struct {
	search   dfa.Search
	ruledOut int // no match that is still to be found starts before this offset
	backOff  backOff
	debt     int       // how far toPrefix is behind the ordinary scan, in bytes
	automata *automata // nil until the first window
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
	pos, outcome := m.forward(p, last, limit)
	switch outcome {
	case dfa.Idle:
		p.ruledOut = pos
	case dfa.AtLimit:
		p.ruledOut = pos - m.maxLen // if that is inside a rune, the next window moves back to its start
		outcome = dfa.Idle
	}
	return pos, outcome
}

// forward runs the forward DFA from p.ruledOut, as [dfa.DFA.Forward] does. If the matcher
// finds spans, a match may still be too long to trust.
func (m *matcher) forward(p *progress, until, limit int) (int, dfa.Outcome) {
	if p.automata == nil {
		p.automata = m.automataFor(p.search.Text)
	}
	for {
		pos, outcome := p.automata.forward.Forward(&p.search, p.ruledOut, until, limit)
		// A matcher that finds spans knows the true length of a match, and judges it in each.
		mayBeFalse := outcome == dfa.Found && m.kind == dfa.Earliest && pos-p.ruledOut > p.automata.trustedLen
		if !mayBeFalse {
			return pos, outcome
		}
		p.automata = m.stricterThan(p.automata)
	}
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
		return m.forward(p, len(text), len(text))
	}
	s := m.skipping()
	if s.isUseless() {
		return m.forward(p, len(text), len(text))
	}
	for {
		if s.prefix != nil && len(text)-p.ruledOut > maxDebt && simd.Active() != simd.Portable {
			s.toPrefix(p)
		}
		candidate := s.next(text, p.ruledOut)
		switch {
		case candidate < 0:
			return 0, dfa.None
		case s.isLiteral:
			return candidate, dfa.Found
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
		if p.automata != nil && end-start > p.automata.trustedLen {
			p.automata = m.stricterThan(p.automata)
			p.ruledOut = start
			continue
		}

		// An empty match does not count if it touches the previous match. Only such a match
		// can end where the previous one did.
		if end != previousEnd {
			if !yield(strmatch.Match{Start: start, End: end, Pattern: pattern}) {
				return false
			}
			yielded++
		}
		if end == len(text) || m.anchored {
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
	case m.minLen == m.maxLen:
		return end - m.maxLen, true
	case m.anchored:
		return 0, true
	}
	return p.automata.backward.Start(&p.search, p.ruledOut, end)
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
