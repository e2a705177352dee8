package engine

import "github.com/strmatch/strmatch/regexset/internal/dfa"

// shortText is the longest text in which step 1 finishes before step 2 begins. Each expression
// then has one window, from its first trigger to its last. In a longer text, each trigger is
// confirmed as it is found, which skips the text between triggers and can end a search early.
// The length is a guess, meant to take in headers and lines of logs.
const shortText = 512

// A goal says which of the matching expressions a search must find.
type goal uint8

const (
	anyOne goal = iota
	firstOne
	everyOne
)

// A pass is the working memory of one search of a text for all the expressions.
type pass struct {
	engine *Engine
	text   []byte
	goal   goal
	// Step 1 looks only for the expressions in this range, which shrinks as the answer becomes known.
	from, to int

	seen     bitset  // the literals that have been found
	seenList []int32 // the same, to clear them by

	triggered  bitset      // the expressions that have a trigger among those literals
	places     []int32     // by expression, its index in candidates if it is triggered
	candidates []candidate // the triggered expressions
	matched    int         // how many of them are known to match
}

// A candidate is an expression that has a trigger in the text.
type candidate struct {
	expr int
	// The triggers that are yet to be confirmed end from first to last. first is 0 if there are none.
	first, last int
	progress    progress
	verdict     verdict
}

// runPass yields the expressions that match text, from index from on, in ascending order. It
// may leave out those that the goal does not need.
func (e *Engine) runPass(text []byte, from int, g goal, yield func(int) bool) {
	p, ok := e.passes.Get().(*pass)
	if !ok {
		p = &pass{
			engine:    e,
			seen:      newBitset(len(e.filter.literals)),
			triggered: newBitset(len(e.exprs)),
			places:    make([]int32, len(e.exprs)),
		}
	}
	p.text = text
	p.goal = g
	p.from, p.to = from, len(e.exprs)
	p.matched = 0
	if p.findLiterals() {
		p.eachCandidate(yield)
	} else {
		p.eachExpression(yield)
	}
	p.release()
}

func (p *pass) release() {
	for _, literal := range p.seenList {
		p.seen.remove(int(literal))
	}
	for i := range p.candidates {
		p.triggered.remove(p.candidates[i].expr)
	}
	clear(p.candidates) // they refer to the text
	p.seenList = p.seenList[:0]
	p.candidates = p.candidates[:0]
	p.text = nil
	p.engine.passes.Put(p)
}

// findLiterals runs step 1. It reports false if it gave up, because the literals are so dense
// that searching for each undecided expression alone should be quicker. Usually they are the
// literals of expressions that have matched already.
func (p *pass) findLiterals() (finished bool) {
	// Searching for one expression takes about as long as startSteps steps here, and one more
	// for each bytesPerStep of text. Those are guesses, from 25 ns a step and 10 GB/s.
	const startSteps, bytesPerStep = 64, 256
	var steps int64
	f := p.engine.filter
	for m := range f.set.All(p.text) {
		if !p.seen.has(m.Pattern) {
			p.seen.add(m.Pattern)
			p.seenList = append(p.seenList, int32(m.Pattern))
		}
		for _, expr := range f.triggered[m.Pattern] {
			if p.from <= int(expr) && int(expr) < p.to {
				p.trigger(int(expr), m.End)
			}
		}
		if p.to <= p.from {
			break
		}
		steps += int64(1 + len(f.triggered[m.Pattern]))
		if steps > int64(p.undecided())*int64(startSteps+m.End/bytesPerStep) {
			return false
		}
	}
	return true
}

// undecided returns how many of the expressions that step 1 looks for are not known to match.
func (p *pass) undecided() int {
	if p.goal == everyOne {
		return p.to - p.from - p.matched
	}
	return p.to - p.from
}

// trigger records that a trigger of an expression ends at offset end.
func (p *pass) trigger(expr, end int) {
	if !p.triggered.has(expr) {
		p.triggered.add(expr)
		p.places[expr] = int32(len(p.candidates))
		p.candidates = append(p.candidates, candidate{expr: expr, progress: progress{search: dfa.Search{Text: p.text}}})
	}
	c := &p.candidates[p.places[expr]]
	if c.verdict != undecided || end <= c.progress.ruledOut {
		return
	}
	if c.first == 0 {
		c.first = end
	}
	c.last = end
	if len(p.text) <= shortText || !p.confirm(c) {
		return
	}

	p.matched++
	switch {
	case p.goal == anyOne || p.goal == everyOne && p.undecided() == 0:
		p.to = p.from // no expression is wanted any more, which ends the pass
	case p.goal == firstOne:
		p.to = expr
	}
}

// confirm runs step 2 on the triggers that a candidate has, unless it lacks other literals so
// far. It reports whether the expression is known to match.
func (p *pass) confirm(c *candidate) bool {
	condition := &p.engine.filter.conditions[c.expr]
	if c.first != 0 && condition.hasExtras(p.seen) {
		c.verdict = p.engine.existsMatcher(c.expr).confirm(&c.progress, &condition.reach, c.first, c.last)
		c.first = 0
	}
	return c.verdict == matches
}

// eachCandidate finishes step 2, for one expression after another.
func (p *pass) eachCandidate(yield func(int) bool) {
	knowsAnswer := p.goal == anyOne && p.matched > 0
	var ahead lookahead
	ahead.start(p.engine, p.text)
	for expr := range union(p.triggered, p.engine.filter.unfiltered) {
		var isMatch bool
		switch {
		case p.triggered.has(expr):
			isMatch = p.confirm(&p.candidates[p.places[expr]])
		case expr >= p.from && !knowsAnswer:
			isMatch = p.engine.exists(expr, p.text, &ahead)
		}
		if isMatch && !yield(expr) {
			return
		}
	}
}

// eachExpression is eachCandidate for when step 1 has given up.
func (p *pass) eachExpression(yield func(int) bool) {
	for expr := p.from; expr < len(p.engine.exprs); expr++ {
		known := undecided
		if p.triggered.has(expr) {
			known = p.candidates[p.places[expr]].verdict
		}
		isMatch := known == matches || known == undecided && p.engine.existsMatcher(expr).exists(p.text)
		if isMatch && !yield(expr) {
			return
		}
	}
}
