package redact

import (
	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/redact/internal/scan"
)

// Most writes are a line with no secret, which ends in the first byte or two of one at most. Those
// take a short way, past the feed and the search in progress. That is about twice as fast on 80 bytes.

// maxShort is the longest write that takes the short way. It is a guess, that covers most lines.
const maxShort = 1 << 10

// A tail is a short partial match that the feed has not been given. It is empty unless the feed is idle.
type tail struct {
	length int
	shown  int // how much of it has been flushed
	// The next write is put after it. The slack lets a kernel read past that.
	buffer [scan.MaxTail + maxShort + simd.StripSlack]byte
}

func (t *tail) set(text []byte, shown int) {
	t.length = copy(t.buffer[:], text)
	t.shown = shown
}

// take empties t, and returns what it had.
func (t *tail) take() []byte {
	text := t.buffer[:t.length]
	t.length = 0
	t.shown = 0
	return text
}

// writeShort tries to write p the short way. If it cannot, it changes nothing.
func (m *masking) writeShort(index *scan.Index, p []byte) bool {
	if len(p) > maxShort || !m.feed.Idle() {
		return false
	}
	t := &m.tail
	text := p
	if t.length > 0 {
		text = append(t.buffer[:t.length], p...)
	}
	partial, ok := m.scanner.RuleOut(index, text)
	if !ok {
		return false
	}

	heldBack := text[partial:]
	shown := max(partial, t.shown)
	if m.mayFlush(heldBack) && index.HasAtMost(promptBytes, heldBack) {
		shown = len(text)
	}
	m.splicer.WriteThrough(text[t.shown:shown])
	t.set(heldBack, shown-partial)
	return true
}
