package engine

import "github.com/strmatch/strmatch"

// Match reports whether any expression matches text.
func (e *Engine) Match(text []byte) bool { return e.findOne(text, anyOne) >= 0 }

// First returns the least index of an expression that matches text, or -1.
func (e *Engine) First(text []byte) int { return e.findOne(text, firstOne) }

// direct returns how many expressions, from the first, are searched for without step 1.
func (e *Engine) direct(text []byte) int {
	// An anchored expression usually fails in the time that step 1 takes for this many bytes.
	const anchoredCost = 16
	switch {
	case e.filter == nil:
		return len(e.exprs)
	case len(text)/anchoredCost >= e.filter.leading:
		return e.filter.leading
	}
	return 0
}

func (e *Engine) findOne(text []byte, g goal) int {
	var ahead lookahead
	ahead.start(e, text)
	direct := e.direct(text)
	for i := range direct {
		if e.exists(i, text, &ahead) {
			return i
		}
	}
	found := -1
	if direct < len(e.exprs) {
		e.runPass(text, direct, g, func(i int) bool {
			found = i
			return false
		})
	}
	return found
}

// AppendMatching appends the index of each expression that matches text, in ascending order.
func (e *Engine) AppendMatching(dst []int, text []byte) []int {
	var ahead lookahead
	ahead.start(e, text)
	direct := e.direct(text)
	for i := range direct {
		if e.exists(i, text, &ahead) {
			dst = append(dst, i)
		}
	}
	if direct < len(e.exprs) {
		e.runPass(text, direct, everyOne, func(i int) bool {
			dst = append(dst, i)
			return true
		})
	}
	return dst
}

// All yields the matches of each expression in turn.
func (e *Engine) All(text []byte, yield func(strmatch.Match) bool) {
	direct := e.direct(text)
	for i := range direct {
		if !e.spanMatcher(i).each(text, i, yield) {
			return
		}
	}
	if direct < len(e.exprs) {
		e.runPass(text, direct, everyOne, func(i int) bool { return e.spanMatcher(i).each(text, i, yield) })
	}
}
