package regexset

import (
	"fmt"
	"iter"
	"regexp"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/view"
	"github.com/strmatch/strmatch/regexset/internal/engine"
)

const defaultCacheSize = 64 << 20

// An Option changes how a [Set] works, but never what it matches. If an option is given
// twice, the later one wins. The zero Option changes nothing.
type Option struct {
	cacheSize     int
	setsCacheSize bool
}

// CacheSize bounds the memory that a [Set] keeps for the states of its DFAs, however many
// goroutines search. The default is 64 MiB. Memory is taken only as it is needed, and one
// DFA may take at most half. When the cache is full, the oldest states are dropped.
//
// A cache that is too small makes searches slower. With a size of 0, package regexp confirms
// every candidate. A negative size is an error of [New].
//
// The bound does not cover the compiled form of each expression that has been used, which is
// a few times the size of a [regexp.Regexp].
func CacheSize(bytes int) Option { return Option{cacheSize: bytes, setsCacheSize: true} }

// A Set is a list of regular expressions, each known by its index. Its texts need not be
// valid UTF-8: as in package regexp, an invalid byte counts as U+FFFD.
//
// A Set is safe for concurrent use. The zero value matches nothing. It is not a
// [strmatch.Matcher], because its matches have no greatest length.
type Set struct {
	engine *engine.Engine
}

// New returns a Set of expressions in the syntax of [regexp.Compile]. If an expression is
// listed twice, each copy is reported. An empty list matches nothing.
//
// The error for an invalid expression gives its index, and wraps a [*regexp/syntax.Error].
// The error wraps [strmatch.ErrTooLarge] if there are more than 1,048,576 expressions, if
// they total more than 64 MiB, or if one is too large for package regexp.
func New(exprs []string, opts ...Option) (*Set, error) {
	cacheSize := defaultCacheSize
	for _, o := range opts {
		if o.setsCacheSize {
			cacheSize = o.cacheSize
		}
	}
	if cacheSize < 0 {
		return nil, fmt.Errorf("regexset: CacheSize(%d) is negative", cacheSize)
	}
	e, err := engine.New(exprs, engine.Options{CacheSize: cacheSize})
	if err != nil {
		return nil, err
	}
	return &Set{e}, nil
}

// noExpressions is the engine of the zero Set.
var noExpressions engine.Engine

func (s *Set) compiled() *engine.Engine {
	if s.engine == nil {
		return &noExpressions
	}
	return s.engine
}

// Match reports whether any expression matches text.
func (s *Set) Match(text []byte) bool { return s.compiled().Match(text) }

// MatchString is [Set.Match] for a string, which it does not copy.
func (s *Set) MatchString(text string) bool { return s.Match(view.Bytes(text)) }

// First returns the least index of an expression that matches text, or -1 if none does.
// Where in the text the expressions match makes no difference.
func (s *Set) First(text []byte) int { return s.compiled().First(text) }

// FirstString is [Set.First] for a string, which it does not copy.
func (s *Set) FirstString(text string) int { return s.First(view.Bytes(text)) }

// AppendMatching appends to dst the index of each expression that matches text, in ascending
// order, and returns the result.
func (s *Set) AppendMatching(dst []int, text []byte) []int {
	return s.compiled().AppendMatching(dst, text)
}

// AppendMatchingString is [Set.AppendMatching] for a string, which it does not copy.
func (s *Set) AppendMatchingString(dst []int, text string) []int {
	return s.AppendMatching(dst, view.Bytes(text))
}

// All returns an iterator over the matches in text, ordered by Pattern and then by Start.
// Pattern is the index of the expression. For each expression it yields what
// [regexp.Regexp.FindAllIndex] returns, empty matches included. So the matches of one
// expression never overlap, but those of different expressions may.
//
// The text must not be modified during the loop.
func (s *Set) All(text []byte) iter.Seq[strmatch.Match] {
	return func(yield func(strmatch.Match) bool) { s.compiled().All(text, yield) }
}

// AllString is [Set.All] for a string, which it does not copy.
func (s *Set) AllString(text string) iter.Seq[strmatch.Match] { return s.All(view.Bytes(text)) }

// Submatches takes a match that [Set.All] has yielded for the same text, and returns that
// match's entry of [regexp.Regexp.FindAllSubmatchIndex]: the start and end of the match, and
// then of each group, or -1 twice for a group that took no part. Anchors and \b see the
// whole text, but the time taken depends only on the length of the match. The exceptions, which
// search the whole text again, are an expression with a surrogate code point, and one that is at
// the limits of package regexp.
//
// It returns nil if m is out of range, or if its expression cannot match that span of text.
func (s *Set) Submatches(text []byte, m strmatch.Match) []int {
	return s.compiled().Submatches(text, m)
}

// SubmatchesString is [Set.Submatches] for a string, which it does not copy.
func (s *Set) SubmatchesString(text string, m strmatch.Match) []int {
	return s.Submatches(view.Bytes(text), m)
}

// Len returns the number of expressions.
func (s *Set) Len() int { return s.compiled().Len() }

// Regexp returns expression i, which is compiled on first use. It returns nil if i is out of
// range. Every call returns the same value, which s uses too, so do not call its Longest method.
func (s *Set) Regexp(i int) *regexp.Regexp {
	if i < 0 || i >= s.Len() {
		return nil
	}
	return s.engine.Regexp(i)
}

// Literals returns strings of which every match of expression i contains at least one, if
// case is ignored as by [strings.EqualFold]. It returns nil if none are known, or if i is out
// of range.
//
// It lets the author of a rule see why the rule is slow: a rule is cheap if these strings are
// rare in the texts. The choice of strings may depend on the other expressions, and may change
// between releases.
func (s *Set) Literals(i int) []string {
	if i < 0 || i >= s.Len() {
		return nil
	}
	return s.engine.Literals(i)
}
