package normalize

import (
	"bytes"
	"unicode"

	"github.com/strmatch/strmatch/internal/text/words"
)

// In this file, an int64 is an offset in the whole canonical text, and an int is an offset in
// the latest window of the original.

// Length returns the length of the canonical text so far.
func (n *Normalizer) Length() int64 { return n.builder.outBase }

// Start returns where a match starts in the window, given where it starts in the canonical
// text. For an offset inside a segment, that is the start of the segment. For Length, it is
// Position.
func (n *Normalizer) Start(offset int64) int { return n.inWindow(n.builder.offsets.Start(offset)) }

// End returns where a match ends in the window, given where it ends in the canonical text.
// For an offset inside a segment, that is the end of the segment.
func (n *Normalizer) End(offset int64) int { return n.inWindow(n.builder.offsets.End(offset)) }

// SegmentsBefore returns the number of segments that start before an offset. Each byte of a kept or
// overwritten character counts as a segment.
func (n *Normalizer) SegmentsBefore(offset int64) int64 { return n.builder.offsets.Rank(offset) }

// CanStart reports whether a match may start at an offset. It must not start inside a segment,
// inside a flag, or where the word rule forbids it.
func (n *Normalizer) CanStart(offset int64) bool {
	if !n.builder.offsets.IsBoundary(offset) {
		return false
	}
	if n.rules.checksFlags && words.SplitsFlag(n.window, n.Start(offset)) {
		return false
	}
	return n.words == nil || n.words.CanStart(n.window, n.Start(offset))
}

// CanEnd is like CanStart, for the end of a match.
func (n *Normalizer) CanEnd(offset int64) bool {
	if !n.builder.offsets.IsBoundary(offset) {
		return false
	}
	if n.rules.checksFlags && words.SplitsFlag(n.window, n.End(offset)) {
		return false
	}
	return n.words == nil || n.words.CanEnd(n.window, n.End(offset))
}

// Followed reports whether the word rule can already judge a match that ends at an offset. It
// can if it has seen a later character of the original, even one that is not in the output.
func (n *Normalizer) Followed(offset int64) bool {
	if offset < n.Length() {
		return true
	}
	heldBack := n.Position() < n.settled
	return heldBack || n.builder.offsets.GapBefore(n.consumed) > 0
}

// Verbatim reports whether each canonical byte from start to end stands for one byte of the
// original. If so, both texts have the same word boundaries there.
func (n *Normalizer) Verbatim(start, end int64) bool {
	if n.rules.equated.hasBytes {
		return false // the offset map does not show that one byte has replaced another
	}
	length := end - start
	return n.SegmentsBefore(end)-n.SegmentsBefore(start) == length && int64(n.End(end)-n.Start(start)) == length
}

// Forget tells n that it will not be asked about any offset before the given one. It returns
// the offset in the window from which the next window must repeat the text.
func (n *Normalizer) Forget(offset int64) (keep int) {
	offsets := &n.builder.offsets
	keep = n.Start(offset)

	// The map must still know the segment that has the offset, and any gap just before it.
	const history = 2 * maxRun
	segmentStart := offsets.LastCanonicalStart(offset + 1)
	offsets.Forget(n.builder.original(keep)-history, segmentStart-history)

	if n.words != nil || n.rules.checksFlags {
		keep -= words.Context
	}
	return max(keep, 0)
}

// PendingSpace returns the length of the white space at Position. Under AnySpace, a run at the
// end of a window is held back, because the next window may continue it.
func (n *Normalizer) PendingSpace() int {
	if !n.rules.anySpace || n.rules.equated.changesSpace {
		return 0
	}
	rest := n.window[n.Position():]
	return len(rest) - len(bytes.TrimLeftFunc(rest, unicode.IsSpace))
}
