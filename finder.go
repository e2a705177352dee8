package strmatch

import (
	"iter"
	"strings"

	"github.com/strmatch/strmatch/internal/engine"
	"github.com/strmatch/strmatch/internal/rule"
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
	options *Set            // does the work if there are options
	exact   single.Searcher // otherwise
}

// New returns a Finder for pattern. The empty pattern occurs at each offset of a
// text, whatever the options, except where [WholeWords] rejects it.
//
// It takes O(len(pattern)) time and space.
func New[T Text](pattern T, opts ...Option) *Finder {
	if rules := combine(opts); rules != (rule.Options{}) {
		return &Finder{options: &Set{engine.NewOne(view.Bytes(pattern), rules)}}
	}
	f := &Finder{exact: single.New(clone(pattern))}
	f.exact.Prepare()
	return f
}

// Find returns the first match in text, and whether there is one.
func (f *Finder) Find(text []byte) (Match, bool) {
	t, x := view.String(text), view.String(f.exact.Pattern())
	switch {
	case simd.Direct(t, x): // never with options, as x is then empty
		return f.matchAt(simd.IndexDirect(t, x))
	case f.options != nil:
		return f.options.Find(text)
	case len(x) == 1:
		return f.matchAt(strings.IndexByte(t, x[0]))
	case simd.Tiny(t):
		return f.matchAt(strings.Index(t, x))
	}
	return f.matchAt(f.exact.First(text))
}

// FindLast returns the last match that All yields, and whether there is one.
// Without options it searches from the end; with any, it reads the whole text.
func (f *Finder) FindLast(text []byte) (last Match, ok bool) {
	if f.options == nil {
		return f.matchAt(f.exact.Last(text))
	}
	for m := range f.options.All(text) {
		last, ok = m, true
	}
	return last, ok
}

func (f *Finder) matchAt(start int) (Match, bool) {
	if start < 0 {
		return Match{}, false
	}
	return span(start, len(f.exact.Pattern())), true
}

// All returns an iterator over the matches in text.
func (f *Finder) All(text []byte) iter.Seq[Match] {
	return func(yield func(Match) bool) {
		if f.options != nil {
			f.options.All(text)(yield)
			return
		}
		s, m := f.exact, f.MaxLen()
		s.Each(text, func(start int) bool { return yield(span(start, m)) })
	}
}

// Count returns the number of matches in text. Overlapping ones count too,
// unless a leftmost option was given.
func (f *Finder) Count(text []byte) int {
	if f.options != nil {
		return f.options.Count(text)
	}
	s := f.exact
	return s.Count(text)
}

// MaxLen returns the length of the pattern, or with [IgnoreCase] that of the
// longest way to spell it.
func (f *Finder) MaxLen() int {
	if f.options != nil {
		return f.options.MaxLen()
	}
	return len(f.exact.Pattern())
}
