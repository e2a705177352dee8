package strmatch

import (
	"strings"

	"github.com/strmatch/strmatch/internal/search/single"
	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/view"
)

// Index returns the offset of the first occurrence of pattern in text, or -1.
// It returns the same as [bytes.Index] and [strings.Index], so the empty pattern is
// found at 0.
//
// Index takes O(len(text) + len(pattern)) time and does not allocate. To search
// many long texts for one pattern, a [Finder] saves the set-up.
func Index[T Text](text, pattern T) int {
	t, x := view.String(text), view.String(pattern)
	// single.Index handles every case. These shortcuts only save calls, but on lines of
	// 24 to 100 bytes that makes a search 1.3 to 1.5 times as fast.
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
// It returns the same as [bytes.LastIndex] and [strings.LastIndex], so the empty
// pattern is found at len(text).
//
// LastIndex takes O(len(text) + len(pattern)) time and does not allocate.
func LastIndex[T Text](text, pattern T) int {
	t, x := view.String(text), view.String(pattern)
	// As in Index, the shortcut saves calls, and is 1.3 times as fast on short lines.
	// If it fails, the tail is searched again, which costs little beside a long text.
	from := max(len(t)-simd.ShortText, 0)
	if tail := t[from:]; simd.Short(tail, x) {
		b := simd.TryLast(tail, x)
		found := b > 0
		absent := b == 0 && from == 0
		if found || absent {
			return from + simd.Block(b).Last()
		}
	}
	return single.LastIndex(t, x, nil)
}
