package scan

import (
	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/view"
	"github.com/strmatch/strmatch/redact/internal/grams"
)

// RuleOut tries to show that a short and incomplete text has no occurrence. If it can, it returns
// the start of the first partial match, or len(text), which is at most [MaxTail] bytes from the end.
// It is no part of the search in progress, which must be idle.
func (s *Scanner) RuleOut(index *Index, text []byte) (partial int, ok bool) {
	if only := index.onlyLiteral; only != "" && !index.usesByte[text[len(text)-1]] {
		// The kernel for one pattern is 2 to 3 times as fast as what follows.
		return len(text), simd.Short(view.String(text), only) && simd.TryFirst(view.String(text), only) == 0
	}

	p := &s.piece
	p.load(text, 0, index.literal)
	if p.to < len(text) || p.hasEsc {
		return 0, false
	}
	for _, g := range index.groups {
		if !g.rulesOut(text, p.visible) {
			return 0, false
		}
	}
	tail := p.tailOffset(max(len(p.visible)-grams.Length+1, 0))
	if len(text)-tail > MaxTail {
		return 0, false
	}
	return s.firstPartial(index, text, tail), true
}

func (g *group) rulesOut(text, visible []byte) bool {
	if g.filter != nil {
		return g.filter.RulesOut(visible)
	}
	return g.starts.next(text, 0, len(text)) == len(text)
}

// firstPartial returns the start of the first partial match in the tail of a text, or len(text).
// No whole occurrence starts there, except in a group with no prefilter, which is left out.
func (s *Scanner) firstPartial(index *Index, text []byte, tail int) int {
	partial := len(text)
	for _, g := range index.groups {
		if g.filter == nil {
			continue
		}
		pos := g.starts.next(text, tail, partial)
		for pos < min(partial, len(text)-1) && !s.isPartial(g, text[pos:]) {
			pos = g.starts.next(text, pos+1, partial)
		}
		partial = pos
	}
	return partial
}

// isPartial reports whether all of text spells the beginning of some key.
func (s *Scanner) isPartial(g *group, text []byte) bool {
	for _, trie := range g.tries {
		if !trie.starts[text[0]] {
			continue
		}
		isPrefix, isSure := trie.hasPlainPrefix(text)
		if isPrefix || !isSure && s.survives(trie, text) {
			return true
		}
	}
	return false
}

// survives reports whether a thread gets through all of text. The thread runs in a Scanner of its own.
func (s *Scanner) survives(trie *trie, text []byte) bool {
	if s.trial == nil {
		s.trial = new(Scanner)
	}
	trial := s.trial
	trial.text = text
	trial.latest.isValid = false
	trial.run(thread{trie: trie})
	trial.advanceTo(int64(len(text)))
	alive := len(trial.waiting)+len(trial.stalled) > 0
	trial.text = nil
	trial.waiting = trial.waiting[:0]
	trial.stalled = trial.stalled[:0]
	return alive
}
