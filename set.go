package strmatch

import (
	"iter"

	"github.com/strmatch/strmatch/internal/search"
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/view"
)

// A Set is the fastest way to search for many patterns at once. It chooses a
// filter to suit them, and falls back on an automaton where a text defeats the
// filter, so that a search of any n bytes takes O(n + matches) time. [WholeWords]
// names the one exception.
//
// It is safe for concurrent use. The zero value matches nothing.
type Set struct {
	engine *search.Engine
}

// NewSet returns a Set for patterns. Equal patterns are each reported, and no
// patterns match nothing. The error wraps [ErrEmptyPattern] if one is empty, or
// [ErrTooLarge] if they total more than 256 MiB.
//
// It takes space linear in that total, and time too but for sorting the patterns.
func NewSet[T Text](patterns []T, opts ...Option) (*Set, error) {
	rules := combine(opts)
	if len(patterns) == 1 && rules.Method == spec.Auto && search.CheckPatterns(patterns, search.MaxBytes) == nil {
		if e := search.NewOne(view.Bytes(patterns[0]), &rules); e.MaxLen() > 0 {
			return &Set{e}, nil
		}
	}
	e, err := search.NewMany(view.Each(patterns), &rules)
	if err != nil {
		return nil, err
	}
	return &Set{e}, nil
}

var noPatterns, _ = search.NewMany(nil, new(spec.Options))

func (s *Set) compiled() *search.Engine {
	if s.engine == nil {
		return noPatterns
	}
	return s.engine
}

// Find returns the first match that All yields, and whether there is one.
func (s *Set) Find(text []byte) (Match, bool) {
	m, ok := s.compiled().First(text)
	return Match(m), ok
}

// FindPrefix returns the longest pattern that text begins with, and whether there is
// one. Of equal patterns it gives the first. The leftmost options have no effect on it.
//
// It takes O(MaxLen) time, however long text is. The first call may build a table.
func (s *Set) FindPrefix(text []byte) (Match, bool) {
	m, ok := s.compiled().Affix(text, false)
	return Match(m), ok
}

// FindSuffix is like [Set.FindPrefix], for the longest pattern that text ends with.
func (s *Set) FindSuffix(text []byte) (Match, bool) {
	m, ok := s.compiled().Affix(text, true)
	return Match(m), ok
}

// All returns an iterator over the matches in text. It holds a bounded number
// of them at a time, however many there are.
func (s *Set) All(text []byte) iter.Seq[Match] {
	return func(yield func(Match) bool) { eachOf(s.compiled(), text, yield) }
}

// Count returns the number of matches in text.
func (s *Set) Count(text []byte) int { return s.compiled().Count(text) }

// AppendOccurring appends to dst the index of each pattern that All would report in
// text, once, in ascending order, and returns the result. It allocates nothing if dst
// has room. A scanner calls it to learn which of its slower rules are worth running.
func (s *Set) AppendOccurring(dst []int, text []byte) []int {
	return s.compiled().AppendOccurring(dst, text)
}

// MaxLen returns a length in bytes that no match exceeds: that of the longest
// pattern, or with options one that no way to spell a pattern exceeds.
func (s *Set) MaxLen() int { return s.compiled().MaxLen() }

// Size returns the bytes of memory that s holds now. It can grow to about three times
// that, since some tables are built only for a stream, or for a text that defeats the
// filter. A search that rewrites its text borrows about 200 KB more.
func (s *Set) Size() int { return s.compiled().Size() }

// Engine names the method that s chose, for logs and benchmarks: "finder" for
// one pattern, "teddy" for a few, "trigrams" for mixed lengths, "hash" for many, two
// names joined by "+", or "automaton". The choice depends on the CPU, may change
// between releases, and never affects the matches.
func (s *Set) Engine() string { return s.compiled().Name() }
