package single

import (
	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/view"
)

const (
	// A backward search reads pieces from the end of the text, each forwards.
	// They double from firstPiece, so that a near match costs little, up to
	// lastPiece, beyond which a larger one saves nothing.
	firstPiece = 1 << 10
	lastPiece  = 256 << 10

	// Callers often want a separator among the last few bytes, where a plain
	// loop is quicker than any call.
	lastFew = 12
)

// First returns the start of the first occurrence in text, or -1.
// It leaves s unchanged.
func (s *Searcher) First(text []byte) int {
	if len(text) <= simd.ShortText {
		return simd.IndexShort(view.String(text), view.String(s.pattern))
	}
	first, own := -1, *s
	own.Each(text, func(start int) bool { first = start; return false })
	return first
}

// Last returns the start of the last occurrence in text, or -1.
// It leaves s unchanged.
func (s *Searcher) Last(text []byte) int {
	m := len(s.pattern)
	if m == 0 {
		return len(text)
	}
	last, own := -1, *s
	// A piece has at least m starts, so its overlap at most doubles the work.
	for end, piece := len(text)-m+1, firstPiece; end > 0 && last < 0; piece = min(2*piece, lastPiece) {
		from := max(end-max(piece, m), 0)
		own.Each(text[from:end+m-1], func(start int) bool { last = from + start; return true })
		end = from
	}
	return last
}

// Index is First for a pattern that has no Searcher. It looks near the start
// before it pays for choosing probes.
func Index(text, pattern string) int {
	if i := simd.IndexShort(text[:min(len(text), simd.ShortText)], pattern); i >= 0 || len(text) <= simd.ShortText {
		return i
	}
	from := max(simd.ShortText-len(pattern)+1, 0)
	s := New(view.Bytes(pattern))
	if i := s.First(view.Bytes(text[from:])); i >= 0 {
		return from + i
	}
	return -1
}

// LastIndex is Last for a pattern that has no Searcher. It looks near the end
// before it pays for choosing probes.
func LastIndex(text, pattern string) int {
	m := len(pattern)
	if m == 0 {
		return len(text)
	}
	end := len(text) - m + 1 // the starts before end are left to try
	for stop := max(end-lastFew, 0); end > stop; end-- {
		if text[end-1] == pattern[0] && text[end-1:][:m] == pattern {
			return end - 1
		}
	}
	for piece := simd.BlockSize; end > 0 && piece+m <= simd.ShortText; piece *= 2 {
		from, last := max(end-piece, 0), -1
		for pos := from; pos < end; pos = last + 1 {
			i := simd.IndexShort(text[pos:end+m-1], pattern)
			if i < 0 {
				break
			}
			last = pos + i
		}
		if last >= 0 {
			return last
		}
		end = from
	}
	if end <= 0 {
		return -1
	}
	s := New(view.Bytes(pattern))
	return s.Last(view.Bytes(text[:end+m-1]))
}
