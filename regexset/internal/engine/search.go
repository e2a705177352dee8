package engine

import "github.com/strmatch/strmatch"

// Match reports whether any expression matches text.
func (e *Engine) Match(text []byte) bool { return e.findOne(text, anyOne) >= 0 }

// First returns the least index of an expression that matches text, or -1.
func (e *Engine) First(text []byte) int { return e.findOne(text, firstOne) }

func (e *Engine) findOne(text []byte, g goal) int {
	if e.filter == nil {
		for i := range e.exprs {
			if e.existsMatcher(i).exists(text) {
				return i
			}
		}
		return -1
	}
	found := -1
	p := e.startPass(text, g)
	for i := range p.each {
		found = i
		break
	}
	p.release()
	return found
}

// AppendMatching appends the index of each expression that matches text, in ascending order.
func (e *Engine) AppendMatching(dst []int, text []byte) []int {
	if e.filter == nil {
		for i := range e.exprs {
			if e.existsMatcher(i).exists(text) {
				dst = append(dst, i)
			}
		}
		return dst
	}
	p := e.startPass(text, everyOne)
	for i := range p.each {
		dst = append(dst, i)
	}
	p.release()
	return dst
}

// All yields the matches of each expression in turn.
func (e *Engine) All(text []byte, yield func(strmatch.Match) bool) {
	if e.filter == nil {
		for i := range e.exprs {
			if !e.spanMatcher(i).each(text, i, yield) {
				return
			}
		}
		return
	}
	p := e.startPass(text, everyOne)
	for i := range p.each {
		if !e.spanMatcher(i).each(text, i, yield) {
			break
		}
	}
	p.release()
}
