package redact

import (
	"io"

	"github.com/strmatch/strmatch/internal/search/replace"
	"github.com/strmatch/strmatch/internal/search/window"
	"github.com/strmatch/strmatch/redact/internal/escape"
	"github.com/strmatch/strmatch/redact/internal/scan"
)

const (
	// A long write is searched in parts of maxPart bytes, which bounds the memory for the
	// occurrences in it.
	maxPart = 64 << 10
	// A line is flushed if no more than promptBytes of it could begin a secret.
	promptBytes = 3
)

// A masking is the state of a Writer. Its offsets count from the start of the input.
//
// The feed holds back the input from the first partial match on. Usually the output stops
// there too, but a flush lets the output run ahead while the search goes on.
type masking struct {
	redactor *Redactor
	index    *scan.Index // the secrets, as of the current write
	feed     window.Feed
	scanner  scan.Scanner
	splicer  replace.Splicer

	maskedTo int64 // the end of the latest mask
	end      int64 // the end of the current write
	flushing bool  // the current write is a Flush
}

func newMasking(r *Redactor, w io.Writer) *masking {
	m := &masking{redactor: r}
	m.splicer.SetWriter(w)
	return m
}

func (m *masking) write(p []byte) {
	m.index = m.redactor.index.Load()
	m.end += int64(len(p))
	for len(p) > maxPart && m.index != nil && m.splicer.Err() == nil {
		m.feed.Push(p[:maxPart], window.Pause, m.maskWindow)
		p = p[maxPart:]
	}
	if len(p) > 0 && m.splicer.Err() == nil {
		m.feed.Push(p, window.Pause, m.maskWindow)
	}
}

func (m *masking) flush() {
	m.index = m.redactor.index.Load()
	m.flushing = true
	m.feed.Push(nil, window.Pause, m.maskWindow)
	m.flushing = false
}

// maskWindow is a window.Handler. It writes out what the window decides.
func (m *masking) maskWindow(w window.Window) (keep int, ok bool) {
	m.scanner.Scan(m.index, w.Text, w.Base)
	m.splicer.MoveTo(w.Text, w.Base)

	// A run that starts at or after a partial match must wait, as that may yet come before it.
	undecided := m.scanner.Undecided()
	m.maskBefore(undecided, w.Base)
	keep = int(undecided - w.Base)

	switch {
	case w.Base+int64(len(w.Text)) < m.end:
		m.splicer.CopyTo(keep)
	case m.flushing || m.endsPromptLine(w, undecided):
		m.maskBefore(m.end, w.Base)
		m.splicer.FlushTo(len(w.Text))
	default:
		m.splicer.FlushTo(keep)
	}
	return keep, m.splicer.Err() == nil
}

// maskBefore masks the runs that start before an offset. The window begins at base.
func (m *masking) maskBefore(offset, base int64) {
	found := m.scanner.Found()
	count := 0
	for count < len(found) && found[count].Start < offset {
		count++
	}
	if count == 0 {
		return
	}
	m.redactor.maskAll(&m.splicer, found[:count], base)
	m.maskedTo = max(m.maskedTo, found[count-1].End)
	m.scanner.Drop(count)
}

// endsPromptLine reports whether the text that would be held back ends a line, and has so
// little besides white space that it should go out at once.
func (m *masking) endsPromptLine(w window.Window, undecided int64) bool {
	heldBack := w.Text[max(undecided, m.maskedTo)-w.Base:]
	if len(heldBack) == 0 || m.redactor.literal {
		return false
	}
	if last := heldBack[len(heldBack)-1]; last != '\n' && last != '\r' {
		return false
	}
	if hasAtMost(promptBytes, heldBack) {
		return true
	}
	return m.scanner.EndsInWholeSecret() && hasAtMost(0, w.Text[m.scanner.Found()[0].End-w.Base:])
}

// hasAtMost reports whether text has at most n bytes besides white space and color codes.
func hasAtMost(n int, text []byte) bool {
	for len(text) > 0 && n >= 0 {
		length := 0
		if text[0] == escape.Esc {
			length, _ = escape.ColorCode(text)
		}
		if length == 0 && !escape.IsSpace(text[0]) {
			n--
		}
		text = text[max(length, 1):]
	}
	return n >= 0
}

// wipe clears every copy of the input.
func (m *masking) wipe() {
	m.scanner.Reset()
	m.splicer.Wipe()
	m.feed.Wipe()
}
