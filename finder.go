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

// A Finder is the fastest way to search for one pattern. It uses the CPU's vector
// instructions to test a few of the pattern's bytes at 64 offsets at a time.
// A search takes O(n + m) time for a text of n bytes and a pattern of m, whatever
// they contain.
//
// A Finder is safe for concurrent use. The zero value searches for the empty pattern.
type Finder struct {
	engine *search.Engine
	// If there are no options other than the leftmost ones, plain and pattern are set,
	// and the methods can bypass the engine. A short search takes only nanoseconds, so
	// each call saved counts. The figures below are for lines of 24 to 100 bytes of
	// English, on an AMD Zen 1 with AVX2.
	plain   *single.Pattern
	pattern []byte // plain.Bytes(), without the indirection
}

// New returns a Finder for pattern.
//
// The empty pattern matches at every offset of a text, unless [WholeWords] rejects that
// offset. If the options remove every character of the pattern, as [Skip] can, it
// behaves as the empty pattern.
//
// New takes O(len(pattern)) time and space.
func New[T Text](pattern T, opts ...Option) *Finder {
	rules := combine(opts)
	f := &Finder{engine: search.NewOne(view.Bytes(pattern), &rules)}
	f.plain = f.engine.Plain()
	if f.plain != nil {
		f.pattern = f.plain.Bytes()
	}
	return f
}

// emptyPattern is the engine of the zero Finder.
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
	// These are the shortcuts of Index. With options, x is empty and none applies.
	switch {
	case simd.Direct(t, x):
		return f.matchAt(simd.IndexDirect(t, x))
	case len(x) == 1: // 1.3 times as fast
		return f.matchAt(strings.IndexByte(t, x[0]))
	case simd.Short(t, x): // 1.5 times as fast for a rare word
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
// Without options it searches backwards from the end. With any option, it may read the
// whole text.
func (f *Finder) FindLast(text []byte) (last Match, ok bool) {
	if f.plain != nil && f.plain.CountsAll() {
		return f.matchAt(single.LastIndex(view.String(text), view.String(f.pattern), f.plain))
	}
	for m := range f.All(text) {
		last, ok = m, true
	}
	return last, ok
}

// matchAt turns an offset, or -1, into the results of Find.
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

// each calls yield for each match, until yield returns false.
func (f *Finder) each(text []byte, yield func(Match) bool) {
	t, x := view.String(text), view.String(f.pattern)
	if !simd.Short(t, x) {
		eachOf(f.compiled(), text, yield)
		return
	}
	// Yielding straight from the kernel's blocks, without the engine's batches, is 1.5
	// to 1.7 times as fast for a common word.
	for from := 0; len(t)-from >= len(x); {
		tried := simd.TryFirst(t[from:], x)
		if tried == 0 {
			return
		}
		pos, mask, next := f.plain.Matches(t, from, tried)
		for ; mask != 0; mask &= mask - 1 {
			if !yield(span(pos+bits.TrailingZeros64(mask), len(x))) {
				return
			}
		}
		from = next
	}
}

// Count returns the number of matches in text. Overlapping matches count too,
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

// countsByte reports whether simd.TryCountByte applies: the pattern is one byte, and
// the text is short but not empty. That kernel makes counting 1.5 to 1.8 times as fast.
func (f *Finder) countsByte(text string) bool {
	return len(f.pattern) == 1 && uint(len(text)-1) < simd.ShortText
}

// MaxLen returns a length in bytes that no match exceeds. Without options it is the
// length of the pattern. Options such as [IgnoreCase] and [Skip] can make it greater.
func (f *Finder) MaxLen() int { return f.compiled().MaxLen() }
