package strmatch

import (
	"bytes"
	"iter"

	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/single"
	"github.com/strmatch/strmatch/internal/view"
)

// A Finder is the fastest way to search for one pattern. It tests a few of the
// pattern's bytes at 64 offsets a step, with the widest vectors the CPU has.
// For a pattern of m bytes and any text of n, a search takes O(n + m) time.
//
// It is safe for concurrent use. The zero value searches for the empty pattern.
type Finder struct {
	exact single.Searcher
}

// New returns a Finder for pattern. It takes O(len(pattern)) time and space.
func New[T Text](pattern T) *Finder {
	f := &Finder{exact: single.New(clone(pattern))}
	f.exact.Prepare()
	return f
}

// Find returns the first match in text, and whether there is one.
func (f *Finder) Find(text []byte) (Match, bool) {
	t, x := view.String(text), view.String(f.exact.Pattern())
	switch {
	case simd.Direct(t, x):
		return f.matchAt(simd.IndexDirect(t, x))
	case len(x) == 1:
		return f.matchAt(bytes.IndexByte(text, x[0]))
	}
	return f.matchAt(f.exact.First(text))
}

// FindLast returns the last match in text, and whether there is one.
// It searches from the end.
func (f *Finder) FindLast(text []byte) (Match, bool) { return f.matchAt(f.exact.Last(text)) }

func (f *Finder) matchAt(start int) (Match, bool) {
	if start < 0 {
		return Match{}, false
	}
	return span(start, len(f.exact.Pattern())), true
}

// All returns an iterator over the matches in text.
func (f *Finder) All(text []byte) iter.Seq[Match] {
	return func(yield func(Match) bool) {
		s, m := f.exact, f.MaxLen()
		s.Each(text, func(start int) bool { return yield(span(start, m)) })
	}
}

// Count returns the number of matches in text.
func (f *Finder) Count(text []byte) int {
	s := f.exact
	return s.Count(text)
}

// MaxLen returns the length of the pattern.
func (f *Finder) MaxLen() int { return len(f.exact.Pattern()) }
