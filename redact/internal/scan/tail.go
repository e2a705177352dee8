package scan

import (
	"github.com/strmatch/strmatch/internal/search/meter"
	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/view"
	"github.com/strmatch/strmatch/redact/internal/escape"
)

// RuleOut tries to show that a short and incomplete text has no occurrence. If it can, it returns
// the start of the first partial match, or len(text), which is at most [MaxTail] bytes from the end.
// It is no part of the search in progress, which must be idle.
func (s *Scanner) RuleOut(index *Index, text []byte) (partial int, ok bool) {
	if only := index.onlyLiteral; only != "" && !index.usesByte[text[len(text)-1]] {
		// The kernel for one pattern makes a Writer 1.4 times as fast on 80-byte lines.
		return len(text), simd.Short(view.String(text), only) && simd.TryFirst(view.String(text), only) == 0
	}

	meter.Add(meter.SampledLines, 1)
	seen := text
	copied := &s.piece.copied
	if !index.literal {
		copied.Load(text)
		seen = copied.Bytes
		if copied.HasEsc {
			return 0, false
		}
	}
	tail := len(seen)
	for _, g := range index.groups {
		if g.filter == nil {
			if g.starts.next(text, 0, len(text)) < len(text) {
				return 0, false
			}
			continue
		}
		cut, ok := g.filter.RuleOut(seen)
		if !ok {
			return 0, false
		}
		tail = min(tail, cut)
	}
	if !index.literal {
		tail, ok = copied.Tail(len(seen) - tail)
		if !ok {
			return 0, false
		}
	}
	return s.firstPartial(index, text, tail), true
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

// isPartial reports whether all of text spells the beginning of some key. text has two bytes or more.
func (s *Scanner) isPartial(g *group, text []byte) bool {
	for _, trie := range g.tries {
		if !trie.starts[text[0]] || trie.pairs != nil && !trie.pairs.has(text[0], text[1]) {
			continue
		}
		isPrefix, isSure := trie.hasPlainPrefix(text)
		if isPrefix || !isSure && s.survives(trie, text) {
			return true
		}
	}
	return false
}

// hasPlainPrefix reports whether text spells the beginning of some key, if that can be told without a
// thread.
func (t *trie) hasPlainPrefix(text []byte) (isPrefix, isSure bool) {
	if t.repeat != nil {
		return false, false
	}
	var s state
	for i, b := range text {
		switch {
		case t.beforeGap(s):
			return false, false
		case t.classes[b] == ambiguous:
			return t.hasEscapeNext(s, text[i:])
		case t.classes[b] == plain:
			next, ok := t.step(s, b)
			if !ok {
				return false, true
			}
			s = next
		}
	}
	n := &t.nodes[s.node]
	return s.next < n.to || n.count > 0, true
}

// hasEscapeNext is hasPlainPrefix for the rest of a text, from an ambiguous byte on.
func (t *trie) hasEscapeNext(s state, text []byte) (isPrefix, isSure bool) {
	switch first := text[0]; {
	case first == escape.Esc:
		return false, false
	case !t.beforeSymbol(s):
		return false, true
	case first == '"' || first == '\'':
		return false, !t.canStep(s, first)
	case first == '+' || first == '\r':
		return false, false
	case escape.LacksDigits(text):
		return true, true // it could become any symbol
	}
	return false, text[0] == '\\' && !t.mayFollowBackslash(s, text[1])
}

// survives reports whether a thread gets through all of text. The thread runs in a Scanner of its own.
func (s *Scanner) survives(trie *trie, text []byte) bool {
	if s.trial == nil {
		s.trial = new(Scanner)
	}
	trial := s.trial
	trial.setText(text)
	trial.run(thread{trie: trie})
	trial.advanceTo(int64(len(text)))
	alive := len(trial.waiting)+len(trial.stalled) > 0
	trial.setText(nil)
	trial.waiting = trial.waiting[:0]
	trial.stalled = trial.stalled[:0]
	return alive
}
