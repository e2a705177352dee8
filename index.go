package strmatch

import (
	"strings"

	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/single"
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
	case simd.Direct(t, x):
		return simd.IndexDirect(t, x)
	case len(x) == 1:
		return strings.IndexByte(t, x[0])
	case simd.Tiny(t):
		return strings.Index(t, x)
	}
	return single.Index(t, x)
}

// LastIndex returns the offset of the last occurrence of pattern in text, or -1.
// It can replace [bytes.LastIndex] and [strings.LastIndex]: the empty pattern is
// at len(text).
//
// It takes O(len(text) + len(pattern)) time and does not allocate.
func LastIndex[T Text](text, pattern T) int {
	return single.LastIndex(view.String(text), view.String(pattern))
}
