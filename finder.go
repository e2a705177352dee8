package strmatch

import (
	"iter"
	"math/bits"
	"strings"

	"github.com/strmatch/strmatch/internal/search"
	"github.com/strmatch/strmatch/internal/search/single"
	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/view"
)

// A Finder is the fastest way to search for one pattern. It tests a few of the
// pattern's bytes at 64 offsets a step, with the widest vectors the CPU has.
// For a pattern of m bytes and any text of n, a search takes O(n + m) time.
//
// It is safe for concurrent use. The zero value searches for the empty pattern.
type Finder struct {
	engine *search.Engine
	// With no options but the leftmost ones, pattern is searched with less ado.
	pattern []byte
	plain   *single.Pattern
}

// New returns a Finder for pattern. The empty pattern occurs at each offset of a
// text, whatever the options, except where [WholeWords] rejects it. So does one of
// which the options leave nothing.
//
// It takes O(len(pattern)) time and space.
func New[T Text](pattern T, opts ...Option) *Finder {
	rules := combine(opts)
	f := &Finder{engine: search.NewOne(view.Bytes(pattern), &rules)}
	if f.plain = f.engine.Plain(); f.plain != nil {
		f.pattern = f.plain.Bytes()
	}
	return f
}

var emptyPattern search.Engine

func (f *Finder) compiled() *search.Engine {
	if f.engine == nil {
		return &emptyPattern
	}
	return f.engine
}

// Find returns the first match in text, and whether there is one.
func (f *Finder) Find(text []byte) (Match, bool) {
	t, x := view.String(text), view.String(f.pattern)
	switch {
	case simd.Direct(t, x): // never with options, as x is then empty
		return f.matchAt(simd.IndexDirect(t, x))
	case len(x) == 1:
		return f.matchAt(strings.IndexByte(t, x[0]))
	case simd.Short(t, x):
		if b := simd.TryFirst(t, x); b != simd.Declined {
			return f.matchAt(simd.Block(b).First())
		}
	}
	if f.plain != nil {
		return f.matchAt(single.Index(t, x, f.plain))
	}
	m, ok := f.compiled().First(text)
	return Match(m), ok
}

// FindLast returns the last match that All yields, and whether there is one.
// Without options it searches from the end; with any, it may read the whole text.
func (f *Finder) FindLast(text []byte) (last Match, ok bool) {
	if f.plain != nil && f.plain.CountsAll() {
		return f.matchAt(single.LastIndex(view.String(text), view.String(f.pattern), f.plain))
	}
	for m := range f.All(text) {
		last, ok = m, true
	}
	return last, ok
}

func (f *Finder) matchAt(start int) (Match, bool) {
	if start < 0 {
		return Match{}, false
	}
	return span(start, len(f.pattern)), true
}

// All returns an iterator over the matches in text.
func (f *Finder) All(text []byte) iter.Seq[Match] {
	return func(yield func(Match) bool) { f.each(text, yield) }
}

func (f *Finder) each(text []byte, yield func(Match) bool) {
	t, x := view.String(text), view.String(f.pattern)
	if !simd.Short(t, x) {
		eachOf(f.compiled(), text, yield)
		return
	}
	for from := 0; len(t)-from >= len(x); {
		b := simd.TryFirst(t[from:], x)
		if b == 0 {
			return
		}
		pos, mask, resume := f.plain.Matches(t, from, b)
		for from = resume; mask != 0; mask &= mask - 1 {
			if !yield(span(pos+bits.TrailingZeros64(mask), len(x))) {
				return
			}
		}
	}
}

// Count returns the number of matches in text. Overlapping ones count too,
// unless a leftmost option was given.
func (f *Finder) Count(text []byte) int {
	if t := view.String(text); f.countsByte(t) {
		if n := simd.TryCountByte(t, f.pattern[0]); n >= 0 {
			return int(n)
		}
	}
	if f.plain != nil {
		return f.plain.Count(text)
	}
	return f.compiled().Count(text)
}

func (f *Finder) countsByte(text string) bool {
	return len(f.pattern) == 1 && uint(len(text)-1) < simd.ShortText
}

// MaxLen returns the length of the pattern, or with options a length that no way to
// spell it exceeds.
func (f *Finder) MaxLen() int { return f.compiled().MaxLen() }
