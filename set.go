package strmatch

import (
	"cmp"
	"iter"

	"github.com/strmatch/strmatch/internal/engine"
	"github.com/strmatch/strmatch/internal/rule"
	"github.com/strmatch/strmatch/internal/view"
)

// A Set is the fastest way to search for many patterns at once. It chooses a
// filter to suit them, and falls back on an automaton where a text defeats the
// filter, so that a search of any n bytes takes O(n + matches) time.
//
// It is safe for concurrent use. The zero value matches nothing.
type Set struct {
	engine *engine.Engine
}

// NewSet returns a Set for patterns. Equal patterns are each reported, and no
// patterns match nothing. The error wraps [ErrEmptyPattern] if one is empty, or
// [ErrTooLarge] if they total more than 256 MiB.
//
// It takes time and space linear in that total.
func NewSet[T Text](patterns []T, opts ...Option) (*Set, error) {
	if err := checkPatterns(patterns); err != nil {
		return nil, err
	}
	rules := combine(opts)
	if len(patterns) == 1 && rules.Engine == rule.Best {
		return &Set{engine.NewOne(view.Bytes(patterns[0]), rules)}, nil
	}
	return &Set{engine.NewMany(views(patterns), rules)}, nil
}

// views returns the bytes of each text, without copying them.
func views[T Text](texts []T) [][]byte {
	all := make([][]byte, len(texts))
	for i, t := range texts {
		all[i] = view.Bytes(t)
	}
	return all
}

// noPatterns serves the zero values. It is leftmost so that it suits a Replacer.
var noPatterns = engine.NewMany(nil, rule.Options{Choice: rule.LeftmostLongest})

func (s *Set) compiled() *engine.Engine { return cmp.Or(s.engine, noPatterns) }

// inMemory narrows the offsets of a match in a slice.
func inMemory(m rule.Match) Match { return Match{int(m.Start), int(m.End), m.Pattern} }

// Find returns the first match that All yields, and whether there is one.
func (s *Set) Find(text []byte) (Match, bool) {
	m, ok := s.compiled().First(text)
	return inMemory(m), ok
}

// All returns an iterator over the matches in text. It holds a bounded number
// of them at a time, however many there are.
func (s *Set) All(text []byte) iter.Seq[Match] {
	return func(yield func(Match) bool) {
		s.compiled().Each(text, func(m rule.Match) bool { return yield(inMemory(m)) })
	}
}

// Count returns the number of matches in text.
func (s *Set) Count(text []byte) int {
	count := 0
	s.compiled().Each(text, func(rule.Match) bool {
		count++
		return true
	})
	return count
}

// MaxLen returns a length in bytes that no match exceeds: that of the longest
// pattern, or with [IgnoreCase] that of the longest way to spell one.
func (s *Set) MaxLen() int { return s.compiled().MaxLen() }

// Size returns the bytes of memory that s holds. Each running search borrows
// about 100 KB more, and memory in proportion to the longest pattern.
func (s *Set) Size() int { return s.compiled().Size() }

// Engine names the method that s chose, for logs and benchmarks: "finder" for
// one pattern, "teddy" for a few, "hash" for many, "teddy+hash" when the
// shortest have a filter of their own, or "automaton". The choice depends on the
// CPU, may change between releases, and never affects the matches.
func (s *Set) Engine() string { return s.compiled().Name() }
