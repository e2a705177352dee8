package redact

import (
	"io"

	"github.com/strmatch/strmatch/internal/search/meter"
	"github.com/strmatch/strmatch/internal/search/replace"
	"github.com/strmatch/strmatch/internal/search/window"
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
	tail     tail

	maskedTo int64 // the end of the latest mask
	shownTo  int64 // the end of what had been flushed of the tail that the feed was last given
	end      int64 // the end of the current write
	flushing bool  // the current write is a Flush
}

func newMasking(r *Redactor, w io.Writer) *masking {
	m := &masking{redactor: r}
	m.splicer.SetWriter(w)
	return m
}

func (m *masking) write(p []byte) {
	index := m.redactor.index.Load()
	switch {
	case len(p) == 0:
	case index == nil:
		m.splicer.WriteThrough(p)
	case !m.writeShort(index, p):
		m.search(index, p)
	}
}

func (m *masking) flush() {
	m.flushing = true
	m.search(m.redactor.index.Load(), nil)
	m.flushing = false
}

// search gives the feed the tail, and then p.
func (m *masking) search(index *scan.Index, p []byte) {
	m.index = index
	m.shownTo = 0
	if m.tail.length > 0 {
		m.shownTo = m.end + int64(m.tail.shown)
	}
	m.end += int64(m.tail.length + len(p))
	if m.tail.length > 0 {
		m.feed.Push(m.tail.take(), window.Pause, m.maskWindow)
		if len(p) == 0 {
			return
		}
	}
	for len(p) > maxPart && m.splicer.Err() == nil {
		m.feed.Push(p[:maxPart], window.Pause, m.maskWindow)
		p = p[maxPart:]
	}
	if m.splicer.Err() == nil {
		m.feed.Push(p, window.Pause, m.maskWindow)
	}
}

// maskWindow is a window.Handler. It writes out what the window decides.
func (m *masking) maskWindow(w window.Window) (keep int, ok bool) {
	meter.Add(meter.MaskedWindows, 1)
	m.scanner.Scan(m.index, w.Text, w.Base)
	m.splicer.MoveTo(w.Text, w.Base)
	m.splicer.SkipTo(int(max(m.shownTo-w.Base, 0)))

	// A run that starts at or after a partial match must wait, as that may yet come before it.
	undecided := m.scanner.Undecided()
	m.maskBefore(undecided, w.Base)
	keep = int(undecided - w.Base)

	switch {
	case w.Base+int64(len(w.Text)) < m.end:
		m.splicer.CopyTo(keep)
		return keep, m.splicer.Err() == nil
	case m.flushing || m.endsPromptLine(w, undecided):
		m.maskBefore(m.end, w.Base)
		m.splicer.FlushTo(len(w.Text))
	default:
		m.splicer.FlushTo(keep)
	}

	if m.scanner.IsIdle() && m.maskedTo <= undecided {
		// Hand what is undecided over to the tail, so that the next write can take the short way.
		m.tail.set(w.Text[keep:], m.splicer.Done()-keep)
		m.scanner.Forget()
		keep = len(w.Text)
		m.splicer.SkipTo(keep)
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

// endsPromptLine reports whether the text that would be held back ends a line, and should go out at
// once. That is so if the partial match is short, or if all of it but white space gets masked.
func (m *masking) endsPromptLine(w window.Window, undecided int64) bool {
	from := func(offset int64) []byte { return w.Text[offset-w.Base:] }
	heldBack := from(max(undecided, m.maskedTo))
	if !m.mayFlush(heldBack) {
		return false
	}
	if m.index.HasAtMost(promptBytes, from(undecided)) || m.index.HasAtMost(0, heldBack) {
		return true
	}
	return m.scanner.EndsInWholeSecret() && m.index.HasAtMost(0, from(m.scanner.Found()[0].End))
}

// mayFlush reports whether text ends a line, and lines are flushed early.
func (m *masking) mayFlush(text []byte) bool {
	if len(text) == 0 || m.redactor.literal {
		return false
	}
	last := text[len(text)-1]
	return last == '\n' || last == '\r'
}

// wipe clears every copy of the input.
func (m *masking) wipe() {
	m.scanner.Reset()
	m.splicer.Wipe()
	m.feed.Wipe()
	m.tail = tail{}
}
