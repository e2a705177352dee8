package main

import (
	"bytes"
	"io"
)

// A history is a reader that remembers the last bytes that it has passed on. A stream gives
// only the offsets of a match, and under the options a match need not equal its pattern, so
// the history supplies the text and the line number.
type history struct {
	r    io.Reader
	keep int // how many bytes before the latest read must stay in recent

	recent []byte
	base   int64 // the offset of recent[0] in the input

	countsLines bool
	countedTo   int64 // an offset within recent
	newlines    int64 // the number of newlines before countedTo
}

// newHistory returns a history of r for matches of up to maxMatchLen bytes.
func newHistory(r io.Reader, maxMatchLen int, countsLines bool) *history {
	// A stream reports a match only when it has ruled out a better one, which takes a few times
	// the greatest length, and has seen the word boundary, which takes up to 256 bytes. Both
	// constants are generous bounds.
	const (
		delayInMatches = 4
		delayInBytes   = 1 << 10
	)
	return &history{r: r, keep: delayInMatches*maxMatchLen + delayInBytes, countsLines: countsLines}
}

// historyOf returns the history of a text that is all in memory. It must not be read.
func historyOf(text []byte) *history { return &history{recent: text} }

func (h *history) Read(p []byte) (int, error) {
	// Waiting until more can be dropped than is kept makes the copying linear in all.
	if excess := len(h.recent) - h.keep; excess > h.keep {
		h.drop(excess)
	}
	n, err := h.r.Read(p)
	h.recent = append(h.recent, p[:n]...)
	return n, err
}

// drop forgets the oldest n bytes, after counting their newlines.
func (h *history) drop(n int) {
	newBase := h.base + int64(n)
	if h.countsLines && h.countedTo < newBase {
		h.countTo(newBase)
	}
	h.recent = append(h.recent[:0], h.recent[n:]...)
	h.base = newBase
}

// textOf returns the bytes of the latest match. They are valid until the next Read.
func (h *history) textOf(m match) []byte { return h.slice(m.Start, m.End) }

// lineOf returns the number of the line that contains a recent offset, counted from 1.
func (h *history) lineOf(offset int64) int64 {
	h.countTo(offset)
	return h.newlines + 1
}

// countTo moves countedTo to offset. Matches come in order of their ends, so their starts can
// go backwards.
func (h *history) countTo(offset int64) {
	if offset >= h.countedTo {
		h.newlines += countNewlines(h.slice(h.countedTo, offset))
	} else {
		h.newlines -= countNewlines(h.slice(offset, h.countedTo))
	}
	h.countedTo = offset
}

func (h *history) slice(from, to int64) []byte { return h.recent[from-h.base : to-h.base] }

func countNewlines(text []byte) int64 { return int64(bytes.Count(text, []byte("\n"))) }
