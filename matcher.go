package strmatch

import (
	"iter"
	"slices"

	"github.com/strmatch/strmatch/internal/view"
)

// Text is a string or a byte slice. Either way it is a sequence of bytes, and
// all 256 values are ordinary letters.
type Text interface{ ~string | ~[]byte }

// A Match is one occurrence of a pattern: text[Start:End]. Pattern is the
// pattern's index in the list given to the constructor, or 0 if there was only
// one.
type Match struct{ Start, End, Pattern int }

// A Matcher searches texts for the patterns it was built from.
//
// Unless an option says otherwise it reports every occurrence, overlapping ones
// too, ordered by End, then Start, then Pattern. The empty pattern occurs at
// each offset from 0 to len(text). A Matcher never modifies the text.
//
// The matchers of this package copy their patterns and are safe for concurrent
// use. Their Find and Count allocate nothing, and All nothing per match; those
// that need working memory recycle it through a [sync.Pool].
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
// counts overlapping ones if m reports them. It does not copy text.
func Count[T Text](m Matcher, text T) int { return m.Count(view.Bytes(text)) }

// All returns an iterator over the matches of m in text. It does not copy text.
func All[T Text](m Matcher, text T) iter.Seq[Match] { return m.All(view.Bytes(text)) }

// FindAll returns the matches of m in text, or nil if there are none.
// It does not copy text.
func FindAll[T Text](m Matcher, text T) []Match { return slices.Collect(All(m, text)) }

// first turns a search that yields matches into Find.
type first struct {
	match Match
	ok    bool
}

func (f *first) take(m Match) bool {
	f.match, f.ok = m, true
	return false
}

// counter turns a search that yields matches into Count.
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
