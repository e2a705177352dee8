package strmatch

import (
	"iter"

	"github.com/strmatch/strmatch/internal/search"
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/view"
)

// A Set is the fastest way to search for many patterns at once. It chooses a prefilter that
// suits the patterns, and falls back on an automaton where the text defeats the prefilter.
// So a search of any n bytes takes O(n + matches) time, apart from the exceptions that
// [WholeWords] and [Normalize] describe.
//
// A Set is safe for concurrent use. The zero value matches nothing.
type Set struct {
	engine *search.Engine
}

// NewSet returns a Set for patterns. If a pattern is listed twice, each copy is reported.
// An empty list matches nothing.
//
// The error wraps [ErrEmptyPattern] if a pattern is empty, or [ErrTooLarge] if the patterns
// total more than 256 MiB. Time and memory are linear in that total, apart from sorting.
func NewSet[T Text](patterns []T, opts ...Option) (*Set, error) {
	rules := combine(opts)
	if err := search.CheckPatterns(patterns, search.MaxBytes); err != nil {
		return nil, err
	}
	if len(patterns) == 1 && rules.Method == spec.Auto {
		// If the options leave nothing of the pattern, NewMany will return the error.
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

func (s *Set) compiled() *search.Engine {
	if s.engine == nil {
		return &search.NoPatterns
	}
	return s.engine
}

// Find returns the first match that All yields, and whether there is one.
func (s *Set) Find(text []byte) (Match, bool) {
	m, ok := s.compiled().First(text)
	return Match(m), ok
}

// FindPrefix returns the longest pattern that text begins with, and whether there is one.
// If that pattern is listed twice, it returns the first copy. The leftmost options have no
// effect on it.
//
// It takes O(MaxLen) time, however long text is. The first call may build a table.
func (s *Set) FindPrefix(text []byte) (Match, bool) {
	m, ok := s.compiled().Affix(text, spec.Prefix)
	return Match(m), ok
}

// FindPrefixString is [Set.FindPrefix] for a string, which it does not copy.
func (s *Set) FindPrefixString(text string) (Match, bool) { return s.FindPrefix(view.Bytes(text)) }

// FindSuffix is like [Set.FindPrefix], for the longest pattern that text ends with.
func (s *Set) FindSuffix(text []byte) (Match, bool) {
	m, ok := s.compiled().Affix(text, spec.Suffix)
	return Match(m), ok
}

// FindSuffixString is [Set.FindSuffix] for a string, which it does not copy.
func (s *Set) FindSuffixString(text string) (Match, bool) { return s.FindSuffix(view.Bytes(text)) }

// All returns an iterator over the matches in text. It finds them as the loop asks for
// them, so its memory does not grow with their number.
func (s *Set) All(text []byte) iter.Seq[Match] {
	return func(yield func(Match) bool) { eachOf(s.compiled(), text, yield) }
}

// Count returns the number of matches in text.
func (s *Set) Count(text []byte) int { return s.compiled().Count(text) }

// AppendOccurring appends to dst the index of each pattern that All would report in text,
// and returns the result. Each index is appended once, in ascending order. It allocates
// nothing if dst has room.
//
// A scanner can use it to learn which of its slower rules are worth running on a text.
func (s *Set) AppendOccurring(dst []int, text []byte) []int {
	return s.compiled().AppendOccurring(dst, text)
}

// AppendOccurringString is [Set.AppendOccurring] for a string, which it does not copy.
func (s *Set) AppendOccurringString(dst []int, text string) []int {
	return s.AppendOccurring(dst, view.Bytes(text))
}

// Len returns the number of patterns that s was built from, duplicates included. The Pattern
// of every match is less than that.
func (s *Set) Len() int { return s.compiled().Len() }

// MaxLen returns a length in bytes that no match exceeds. Without options it is the length
// of the longest pattern. Options such as [IgnoreCase] and [Skip] can make it greater.
func (s *Set) MaxLen() int { return s.compiled().MaxLen() }

// Size returns the bytes of memory that s holds now.
//
// That can grow, because some tables are built only when they are first needed. The largest
// is the automaton for texts that defeat the prefilter, which takes up to 18 bytes for each
// byte of the patterns. It makes a Set of words about three times as large, and a Set of long
// patterns up to 20 times. A search with options that normalize the text also borrows about
// 200 KB, and a few times the longest pattern.
func (s *Set) Size() int { return s.compiled().Size() }

// Engine names the method that s has chosen, for logs and benchmarks. It is "finder" for one
// pattern, "teddy" for a few, "trigrams" for mixed lengths, "hash" for many, or "automaton".
// Two methods that work together are joined by "+". The choice depends on the CPU, may change
// between releases, and never affects the matches.
func (s *Set) Engine() string { return s.compiled().Name() }
