package approx

import (
	"iter"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/approx/internal/engine"
	"github.com/strmatch/strmatch/internal/search"
	"github.com/strmatch/strmatch/internal/search/stream"
	"github.com/strmatch/strmatch/internal/view"
)

// A Match says that text[Start:End] is Distance errors away from a pattern. Pattern is the
// index of that pattern in the list given to [NewSet], or 0 for [New].
type Match struct{ Start, End, Pattern, Distance int }

func (m Match) withoutDistance() strmatch.Match {
	return strmatch.Match{Start: m.Start, End: m.End, Pattern: m.Pattern}
}

// A Searcher finds the approximate matches of one or more patterns. It does not allocate
// for each match, and its working memory does not grow with the text.
//
// A Searcher is a [strmatch.Matcher], so it works with [strmatch.NewStream] and
// [strmatch.Scan]. A stream finds the same matches as a search in memory. It may hold back
// a match until k more runes have arrived, in case they bring a better match. Each write
// searches the previous m+2k runes again, where m is the length of the longest pattern.
//
// The first search builds some of the tables, so it takes longer than the others.
//
// A Searcher is safe for concurrent use. The zero value matches nothing.
type Searcher struct {
	nativeStream
	plan engine.Plan
}

// nativeStream lets the root package find our own stream search. Embedding the alias keeps
// the field unexported.
type nativeStream = stream.Native

// maxPatternBytes is the limit that NewSet documents.
const maxPatternBytes = 4 << 20

// New returns a Searcher that finds pattern with up to k errors. It returns the same errors
// as [NewSet].
func New[T strmatch.Text](pattern T, k int, opts ...Option) (*Searcher, error) {
	return NewSet([]T{pattern}, k, opts...)
}

// NewSet returns a Searcher that finds each of the patterns with up to k errors. It copies
// the patterns. An empty list matches nothing.
//
// NewSet returns an error if:
//
//   - k is negative, or some pattern has no more than k runes;
//   - the options conflict, or do not allow some rune of a pattern;
//   - a pattern is empty, or has only skipped characters, in which case the error wraps
//     [strmatch.ErrEmptyPattern];
//   - the patterns total more than 4 MiB, or their tables more than 256 MiB, in which case
//     the error wraps [strmatch.ErrTooLarge].
//
// The table of a pattern takes 16 bytes for every 64 runes of its length, times the number
// of different runes that it can match.
func NewSet[T strmatch.Text](patterns []T, k int, opts ...Option) (*Searcher, error) {
	if err := search.CheckPatterns(patterns, maxPatternBytes); err != nil {
		return nil, err
	}
	plan, err := engine.Compile(view.Each(patterns), k, applyOptions(opts))
	if err != nil {
		return nil, err
	}
	s := &Searcher{plan: plan}
	s.nativeStream = stream.NewNative(s, func() stream.Searcher { return &streamSearcher{plan: &s.plan} })
	return s, nil
}

// Matches returns an iterator over the matches in text. They are ordered by End, then by
// Start, then by Pattern.
func (s *Searcher) Matches(text []byte) iter.Seq[Match] {
	return func(yield func(Match) bool) {
		s.plan.Each(text, func(m engine.Match) bool { return yield(Match(m)) })
	}
}

// MatchesString is like [Searcher.Matches], for a string. It does not copy the text.
func (s *Searcher) MatchesString(text string) iter.Seq[Match] { return s.Matches(view.Bytes(text)) }

// Best returns the match with the least Distance. If several matches have that Distance, it
// returns the first that [Searcher.Matches] yields. If there is no match, ok is false.
func (s *Searcher) Best(text []byte) (best Match, ok bool) {
	m, ok := s.plan.Best(text)
	return Match(m), ok
}

// BestString is like [Searcher.Best], for a string. It does not copy the text.
func (s *Searcher) BestString(text string) (best Match, ok bool) { return s.Best(view.Bytes(text)) }

// All is like [Searcher.Matches], but leaves out the distances.
func (s *Searcher) All(text []byte) iter.Seq[strmatch.Match] {
	return func(yield func(strmatch.Match) bool) {
		s.plan.Each(text, func(m engine.Match) bool { return yield(Match(m).withoutDistance()) })
	}
}

// Find returns the first match that [Searcher.All] yields. If there is no match, ok is false.
func (s *Searcher) Find(text []byte) (first strmatch.Match, ok bool) {
	s.plan.Each(text, func(m engine.Match) bool {
		first, ok = Match(m).withoutDistance(), true
		return false
	})
	return first, ok
}

// Count returns the number of matches in text.
func (s *Searcher) Count(text []byte) (n int) { return s.plan.Count(text) }

// MaxLen returns a length in bytes that no match exceeds.
func (s *Searcher) MaxLen() int { return s.plan.MaxLen() }
