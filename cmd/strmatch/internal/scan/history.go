package scan

import (
	"bytes"
	"io"
	"slices"

	"github.com/strmatch/strmatch/internal/strictio"
)

// A history reads a text, and remembers its latest bytes. A stream gives only the offsets of
// a match, and under the options a match need not equal its pattern, so the history supplies
// the text and the line number.
type history struct {
	keep        int // how many bytes before the latest chunk must stay in recent
	countsLines bool

	r      io.Reader
	recent []byte
	base   int64 // the offset of recent[0] in the text

	countedTo int64 // an offset within recent
	newlines  int64 // the number of newlines before countedTo
}

// bytesToKeep returns how far back a history must reach, for matches of up to maxMatchLen bytes.
func bytesToKeep(maxMatchLen int) int {
	// A stream reports a match only when it has ruled out a better one, which takes a few times
	// the greatest length, and has seen the word boundary, which takes up to 256 bytes. Both
	// constants are generous bounds.
	const (
		delayInMatches = 4
		delayInBytes   = 1 << 10
	)
	return delayInMatches*maxMatchLen + delayInBytes
}

// reset prepares h to read a new text from r, and keeps its memory.
func (h *history) reset(r io.Reader) {
	h.resetTo(h.recent[:0])
	h.r = r
}

// resetTo makes h the history of a text that is all in memory.
func (h *history) resetTo(text []byte) {
	*h = history{keep: h.keep, countsLines: h.countsLines, recent: text}
}

// readChunk reads up to size more bytes, and returns them. They are valid until the next read.
func (h *history) readChunk(size int) ([]byte, error) {
	// Waiting until more can be dropped than is kept makes the copying linear in all. Waiting
	// for a whole chunk means that a small file with no match never has its lines counted.
	if excess := len(h.recent) - h.keep; excess >= max(h.keep, chunkSize) {
		h.drop(excess)
	}
	start := len(h.recent)
	h.recent = slices.Grow(h.recent, size)
	n, err := strictio.Read(h.r, h.recent[start:start+size])
	h.recent = h.recent[:start+n]
	return h.recent[start:], err
}

func (h *history) Read(p []byte) (int, error) {
	chunk, err := h.readChunk(len(p))
	return copy(p, chunk), err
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
