package strmatch

import (
	"strings"

	"github.com/strmatch/strmatch/internal/search/single"
	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/view"
)

// Index returns the offset of the first occurrence of pattern in text, or -1.
// It can replace [bytes.Index] and [strings.Index]: the empty pattern is at 0.
//
// It takes O(len(text) + len(pattern)) time and does not allocate. To search
// many long texts for one pattern, a [Finder] saves the set-up.
func Index[T Text](text, pattern T) int {
	t, x := view.String(text), view.String(pattern)
	switch {
	case len(x) == 1:
		return strings.IndexByte(t, x[0])
	case simd.Direct(t, x):
		return simd.IndexDirect(t, x)
	case simd.Short(t, x):
		if b := simd.TryFirst(t, x); b != simd.Declined {
			return simd.Block(b).First()
		}
	}
	return single.Index(t, x, nil)
}

// LastIndex returns the offset of the last occurrence of pattern in text, or -1.
// It can replace [bytes.LastIndex] and [strings.LastIndex]: the empty pattern is
// at len(text).
//
// It takes O(len(text) + len(pattern)) time and does not allocate.
func LastIndex[T Text](text, pattern T) int {
	t, x := view.String(text), view.String(pattern)
	// The end of a long text is tried twice, which costs little beside the rest of it.
	if from := max(len(t)-simd.ShortText, 0); simd.Short(t[from:], x) {
		if b := simd.TryLast(t[from:], x); b > 0 || b == 0 && from == 0 {
			return from + simd.Block(b).Last()
		}
	}
	return single.LastIndex(t, x, nil)
}
