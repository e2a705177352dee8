package redact

import (
	"cmp"
	"io"
	"slices"

	"github.com/strmatch/strmatch/internal/search"
	"github.com/strmatch/strmatch/internal/search/replace"
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/search/window"
	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/redact/internal/forms"
)

const (
	// A long write is searched in parts of maxPart bytes, which bounds the memory for the
	// occurrences in it.
	maxPart = 64 << 10
	// In a window of up to shortWindow bytes, secrets are first ruled out without cursors.
	// That is 3 to 5 times as fast on 80-byte lines.
	shortWindow = 512
	// A line is flushed if no more than promptBytes of it could begin a secret.
	promptBytes = 3
)

var space = func() (set simd.ASCIISet) {
	for _, c := range []byte(forms.Space) {
		set.Add(c)
	}
	return set
}()

// A masking is the state of a Writer. Its offsets count from the start of the input.
//
// The feed holds back the input from the first partial match on. Usually the output stops
// there too, but a flush lets the output run ahead while the search goes on.
type masking struct {
	redactor *Redactor
	index    *index
	feed     window.Feed
	splicer  replace.Splicer

	undecided int64 // no further occurrence can start before this
	maskedTo  int64 // the end of the latest mask
	end       int64 // the end of the current write
	flushing  bool  // the current write is a Flush

	// While much is held back, each level keeps a cursor from one write to the next, so that
	// tiny writes stay linear. The cursors' text begins at origin.
	cursors []search.Cursor
	origin  int64
	found   []occurrence // by the cursors, and not masked yet

	stripped [shortWindow + simd.StripSlack]byte // a short window without its white space
}

func newMasking(r *Redactor, w io.Writer) *masking {
	m := &masking{redactor: r}
	m.splicer.SetWriter(w)
	return m
}

func (m *masking) write(p []byte) {
	m.useLatestSecrets()
	m.end += int64(len(p))
	for len(p) > 0 && m.splicer.Err() == nil {
		part := p[:min(len(p), maxPart)]
		p = p[len(part):]
		m.feed.Push(part, window.Pause, m.maskWindow)
	}
}

func (m *masking) flush() {
	m.useLatestSecrets()
	m.flushing = true
	m.feed.Push(nil, window.Pause, m.maskWindow)
	m.flushing = false
}

func (m *masking) useLatestSecrets() {
	if latest := m.redactor.index.Load(); latest != m.index {
		// New cursors will begin at m.undecided, so no half-written secret is lost.
		m.closeCursors()
		m.index = latest
	}
}

// maskWindow is a window.Handler. It writes out what the window decides.
func (m *masking) maskWindow(w window.Window) (keep int, ok bool) {
	// The window may repeat more than it needs to.
	base := m.undecided
	text := w.Text[base-w.Base:]
	m.splicer.MoveTo(text, base)

	partial, clean := m.ruleOut(text)
	if !clean {
		partial = m.search(text, base)
	}
	m.undecided = base + int64(partial)

	endsWrite := base+int64(len(text)) == m.end
	heldBack := text[max(m.undecided, m.maskedTo)-base:]
	switch {
	case !endsWrite:
		m.splicer.CopyTo(partial)
	case m.flushing || endsPromptLine(heldBack):
		if !clean && m.splicer.Done() < len(text) {
			m.maskHeldBack(text[partial:], base)
		}
		m.splicer.FlushTo(len(text))
	default:
		m.splicer.FlushTo(partial)
	}
	return int(m.undecided - w.Base), m.splicer.Err() == nil
}

// ruleOut tries to show that a short text has no secret. If it can, it returns the start of
// the first partial match, or len(text).
func (m *masking) ruleOut(text []byte) (partial int, ok bool) {
	if len(m.cursors) > 0 || len(text) == 0 || len(text) > shortWindow {
		return 0, false
	}
	var dropped [shortWindow / simd.BlockSize]uint64
	read, written := space.Strip(m.stripped[:], text, dropped[:])
	if read < len(text) {
		return 0, false // a long run of white space needs the full search
	}
	partial = len(text)
	for _, l := range m.index.all() {
		searched := text
		if l.loose {
			searched = m.stripped[:written]
		}
		start, ok := l.engine.RuleOut(searched)
		if !ok {
			return 0, false
		}
		if l.loose {
			start = startOfLast(text, written-start)
		}
		partial = min(partial, start)
	}
	return partial, true
}

// search takes the cursors to the end of text, and masks the occurrences that this decides. It
// returns the start of the first partial match, or len(text).
func (m *masking) search(text []byte, base int64) (partial int) {
	levels := m.index.all()
	if len(m.cursors) == 0 {
		m.startCursors(levels)
	}
	partial = len(text)
	var batch [search.BatchSize]spec.Match
	for i, l := range levels {
		sink := spec.Sink{Batch: batch[:], Flush: func(n int) bool {
			m.found = l.appendMatches(m.found, batch[:n], base)
			return true
		}}
		keep, _ := m.cursors[i].Advance(window.Window{Text: text, Base: base - m.origin, Next: window.Pause}, &sink)
		sink.Drain()
		partial = min(partial, keep)
	}

	// An occurrence after the partial match must wait, as that may yet come before it.
	decided, _ := slices.BinarySearchFunc(sortByStart(m.found), base+int64(partial),
		func(o occurrence, offset int64) int { return cmp.Compare(o.start, offset) })
	m.mask(m.found[:decided], base)
	m.found = slices.Delete(m.found, 0, decided)

	// If little is held back, it is cheap to search again, and the next write can be ruled out.
	if len(text)-partial <= shortWindow/4 {
		m.closeCursors()
	}
	return partial
}

func (m *masking) startCursors(levels []*level) {
	m.cursors = slices.Grow(m.cursors, len(levels))[:len(levels)]
	m.origin = m.undecided
	for i, l := range levels {
		m.cursors[i].Start(l.engine)
	}
}

func (m *masking) closeCursors() {
	for i := range m.cursors {
		m.cursors[i].Close()
	}
	m.cursors = m.cursors[:0]
	m.found = m.found[:0]
}

// maskHeldBack masks the whole secrets in the text from m.undecided on, before a flush. The
// cursors have not reported those, because a longer secret could still begin with them or
// before them.
func (m *masking) maskHeldBack(heldBack []byte, base int64) {
	var few [4]occurrence
	m.mask(sortByStart(m.index.appendOccurrences(few[:0], heldBack, m.undecided)), base)
}

// mask masks some sorted occurrences in the window that begins at base.
func (m *masking) mask(found []occurrence, base int64) {
	before := m.splicer.Done()
	m.redactor.maskAll(&m.splicer, found, base)
	if after := m.splicer.Done(); after > before {
		m.maskedTo = base + int64(after)
	}
}

// wipe clears every copy of the input.
func (m *masking) wipe() {
	m.closeCursors()
	m.splicer.Wipe()
	m.feed.Wipe()
	clear(m.stripped[:])
}

// endsPromptLine reports whether the text that would be held back ends a line, and has so
// little besides white space that it should go out at once.
func endsPromptLine(heldBack []byte) bool {
	if len(heldBack) == 0 {
		return false
	}
	last := heldBack[len(heldBack)-1]
	return (last == '\n' || last == '\r') && startOfLast(heldBack, promptBytes+1) < 0
}

// startOfLast returns the offset of the nth last byte of text that is not white space, or -1.
func startOfLast(text []byte, n int) int {
	i := len(text)
	for n > 0 {
		if i == 0 {
			return -1
		}
		i--
		if !space.Has(text[i]) {
			n--
		}
	}
	return i
}
