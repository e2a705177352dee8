package main

import (
	"bytes"
	"io"
)

// A history is a reader that remembers enough to show a match, which under the
// options is not the pattern itself, and to number its line.
type history struct {
	r        io.Reader
	keep     int // before the latest read
	numbered bool
	recent   []byte
	base     int64 // the offset of recent

	counted, breaks int64 // an offset in recent, and the line ends before it
}

func (h *history) Read(p []byte) (int, error) {
	if old := len(h.recent) - h.keep; old > h.keep {
		if start := h.base + int64(old); h.numbered && h.counted < start {
			h.line(start)
		}
		h.recent, h.base = append(h.recent[:0], h.recent[old:]...), h.base+int64(old)
	}
	n, err := h.r.Read(p)
	h.recent = append(h.recent, p[:n]...)
	return n, err
}

func (h *history) text(m hit) []byte { return h.between(m.Start, m.End) }

func (h *history) between(from, to int64) []byte { return h.recent[from-h.base : to-h.base] }

// line returns the number of the line that has a recent offset. Matches come in the
// order of their ends, so an offset may be a little before the last.
func (h *history) line(offset int64) int64 {
	if offset >= h.counted {
		h.breaks += int64(bytes.Count(h.between(h.counted, offset), []byte("\n")))
	} else {
		h.breaks -= int64(bytes.Count(h.between(offset, h.counted), []byte("\n")))
	}
	h.counted = offset
	return h.breaks + 1
}
