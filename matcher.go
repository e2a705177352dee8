package strmatch

import (
	"bytes"
	"iter"
	"slices"

	"github.com/strmatch/strmatch/internal/search"
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/view"
)

// Text is a string or a byte slice. Either way it is searched as bytes. It need not be
// valid UTF-8, and no byte has a special meaning.
type Text interface{ ~string | ~[]byte }

// A Match is one occurrence of a pattern: text[Start:End]. Pattern is the pattern's index
// in the list given to the constructor, or 0 if the constructor takes a single pattern.
type Match struct{ Start, End, Pattern int }

// A Matcher searches texts for the patterns that it was built from. It never modifies a text.
//
// Unless an option says otherwise, it reports every occurrence, including those that
// overlap. Matches are ordered by End, then by Start, then by Pattern. The empty pattern
// occurs at each offset from 0 to len(text).
//
// The matchers of this package copy their patterns, and are safe for concurrent use. Their
// Find and Count methods allocate nothing, and All allocates nothing for each match. A search
// that needs working memory takes it from a [sync.Pool], so the first one may allocate.
type Matcher interface {
	// Find returns the first match that All yields, and whether there is one.
	Find(text []byte) (Match, bool)
	// All returns an iterator over the matches in text.
	All(text []byte) iter.Seq[Match]
	// Count returns the number of matches that All yields.
	Count(text []byte) int
	// MaxLen returns a length in bytes that no match exceeds.
	MaxLen() int
}

// Find returns the first match of m in text, and whether there is one.
// It does not copy text.
func Find[T Text](m Matcher, text T) (Match, bool) { return m.Find(view.Bytes(text)) }

// Contains reports whether m has a match in text. It does not copy text.
func Contains[T Text](m Matcher, text T) bool {
	_, ok := m.Find(view.Bytes(text))
	return ok
}

// Count returns the number of matches of m in text. Unlike [strings.Count], it
// counts overlapping matches if m reports them. It does not copy text.
func Count[T Text](m Matcher, text T) int {
	// Counting a byte in a short text takes little longer than a call. Saving the call
	// through the interface makes it 1.2 times as fast on 24 bytes.
	if f, ok := m.(*Finder); ok && f.countsByte(view.String(text)) {
		if n := simd.TryCountByte(view.String(text), f.pattern[0]); n >= 0 {
			return int(n)
		}
	}
	return m.Count(view.Bytes(text))
}

// All returns an iterator over the matches of m in text. It does not copy text.
//
// For a [Finder] or a [Set], a loop over All usually allocates nothing. It does allocate
// where the compiler cannot inline the call, as inside some closures, or if the iterator is
// stored or passed on. Use [AppendAll] where that matters.
func All[T Text](m Matcher, text T) iter.Seq[Match] {
	return func(yield func(Match) bool) { each(m, view.Bytes(text), yield) }
}

// each calls yield with each match of m. It never hands yield to a method of an interface:
// if it could, the compiler would put the variables of every caller's loop on the heap.
func each(m Matcher, text []byte, yield func(Match) bool) {
	switch m := m.(type) {
	case *Finder:
		// The runtime is 1.4 times as fast at seeing that a line lacks one byte.
		if m.countsByte(view.String(text)) && bytes.IndexByte(text, m.pattern[0]) < 0 {
			return
		}
		m.each(text, yield)
	case *Set:
		eachOf(m.compiled(), text, yield)
	default:
		eachOfNamed(m, text, yield)
	}
}

// eachOf is each for an engine.
func eachOf(e *search.Engine, text []byte, yield func(Match) bool) {
	if e.QuickReject(text) {
		return
	}
	var batch [search.BatchSize]spec.Match
	e.Each(text, &spec.Sink{Batch: batch[:], Flush: func(n int) bool {
		for i := range batch[:n] {
			if !yield(Match(batch[i])) {
				return false
			}
		}
		return true
	}})
}

// eachOfUnknown is each for a matcher from another package. Its All might keep the
// function that it is given, so it runs as a coroutine and never sees yield.
func eachOfUnknown(m Matcher, text []byte, yield func(Match) bool) {
	next, stop := iter.Pull(m.All(text))
	defer stop()
	for {
		match, ok := next()
		if !ok || !yield(match) {
			return
		}
	}
}

// FindAll returns the matches of m in text, or nil if there are none.
// It does not copy text.
func FindAll[T Text](m Matcher, text T) []Match { return slices.Collect(m.All(view.Bytes(text))) }

// AppendAll appends the matches of m in text to dst, and returns the result. It does not
// copy text. With a matcher of this package, it allocates nothing if dst has room.
func AppendAll[T Text](dst []Match, m Matcher, text T) []Match {
	each(m, view.Bytes(text), func(match Match) bool {
		dst = append(dst, match)
		return true
	})
	return dst
}

// A first keeps the first match that it is given. It turns a search that yields matches
// into Find.
type first struct {
	match Match
	ok    bool
}

func (f *first) take(m Match) bool {
	f.match = m
	f.ok = true
	return false
}

// A counter counts the matches that it is given. It turns a search that yields matches
// into Count.
type counter int

func (c *counter) take(Match) bool {
	*c++
	return true
}

// span returns the match of a single pattern.
func span(start, length int) Match { return Match{Start: start, End: start + length} }

// everyOffset yields the matches of the empty pattern.
func everyOffset(text []byte, yield func(Match) bool) {
	for i := range len(text) + 1 {
		if !yield(span(i, 0)) {
			return
		}
	}
}

// clone returns a private copy of a pattern.
func clone[T Text](pattern T) []byte { return slices.Clone(view.Bytes(pattern)) }
