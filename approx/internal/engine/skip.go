package engine

import (
	"math"

	"github.com/strmatch/strmatch/approx/internal/skip"
	"github.com/strmatch/strmatch/internal/search/window"
)

// A source says where the text of a search comes from, under the option Skip.
type source struct {
	buffer *skip.Buffer // its window is the text; nil if the text is the caller's own
	base   int64        // the offset in the original from which the caller counts
}

// visitStripped is visitWindow under the option Skip. It strips the new text of w into buffer,
// about a batch at a time, and visits the buffer's windows.
func (s *search) visitStripped(w window.Window, buffer *skip.Buffer, visit visitor) (keep int, ok bool) {
	s.source = source{buffer, w.Base}
	text := s.wholeRunes(w)
	from := int(buffer.Offset() - w.Base)
	for {
		size := min(s.batchSize(len(text)-from), len(text)-from)
		n, isCut := buffer.Append(text[from:s.Alphabet.Start(text, from+size)])
		from += n

		next := window.More
		if isCut {
			next = window.End
		} else if from == len(text) {
			next = w.Next
		}
		needed, ok := s.visitWindow(buffer.Window(next), visit)
		if !ok || from == len(text) && w.Next == window.End {
			return from, ok
		}
		buffer.Forget(needed)
		if from == len(text) {
			return from, true
		}
	}
}

// inOriginal converts the offsets of a match from the text of s to the caller's text.
func (s *search) inOriginal(m Match) Match {
	if s.source.buffer != nil {
		start, end := s.source.buffer.Original(m.Start, m.End)
		m.Start, m.End = int(start-s.source.base), int(end-s.source.base)
	}
	return m
}

// withGaps returns a size in bytes, with room for a number of gaps added under the option Skip.
// The cap lets callers add a few such sizes on a 32-bit machine without overflow.
func (p *Plan) withGaps(size, gaps int) int {
	if p.skipped.IsEmpty() {
		return size
	}
	return int(min(int64(size)+int64(gaps)*skip.MaxGap, math.MaxInt/8))
}
