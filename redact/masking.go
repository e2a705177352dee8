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
	"github.com/strmatch/strmatch/internal/view"
	"github.com/strmatch/strmatch/redact/internal/forms"
)

const (
	// A long write is taken in parts, which bounds the memory.
	maxPart = 64 << 10
	// Up to quickText bytes, held and new, are first asked whether they have a secret at all.
	quickText = 512
	// A line is flushed if no more than promptBytes of it could begin a secret.
	promptBytes = 3
)

var space = func() (set simd.ASCIISet) {
	for _, c := range []byte(forms.Space) {
		set.Add(c)
	}
	return set
}()

// A masking is the state of a Writer. Offsets count from the start of its input.
type masking struct {
	redactor *Redactor
	index    *index
	out      replace.Output

	// held ends with the input from open on, where an occurrence could still start.
	held      []byte
	open, end int64
	done      int64 // the output stands for the input before this
	masked    int64 // the end of the last run that was masked

	// While much is held, the levels' searches are kept from one write to the next, so
	// that tiny writes stay linear. Their texts begin at origin.
	searches []search.Cursor
	origin   int64
	found    []occurrence // by them, and not yet masked

	squeezed [quickText + simd.StripSlack]byte
}

func newMasking(r *Redactor, w io.Writer) *masking {
	return &masking{redactor: r, out: replace.Output{W: w}}
}

// text returns the held input from an offset on.
func (m *masking) text(from int64) []byte { return m.held[len(m.held)-int(m.end-from):] }

func (m *masking) write(p []byte) {
	if current := m.redactor.index.Load(); current != m.index {
		m.stopSearches() // new ones begin at open, so no secret that is half written is lost
		m.index = current
	}
	for len(p) > 0 && m.out.Err == nil {
		part := p[:min(len(p), maxPart)]
		if p = p[len(part):]; len(m.searches) == 0 && int(m.end-m.open)+len(part) <= quickText && m.passQuickly(part, len(p) == 0) {
			continue
		}
		m.hold(part)
		if m.search(); len(p) == 0 && m.endsLine(m.text(max(m.open, m.masked))) {
			m.release()
		}
	}
	m.out.Flush(nil)
}

func (m *masking) hold(p []byte) {
	if kept := m.text(m.open); len(m.held) >= 2*len(kept) {
		m.held = m.held[:copy(m.held, kept)]
	}
	m.held, m.end = window.Append(m.held, p), m.end+int64(len(p))
}

// endsLine reports whether undecided input, the end of a write, is to be flushed.
func (*masking) endsLine(rest []byte) bool {
	if len(rest) == 0 || rest[len(rest)-1] != '\n' && rest[len(rest)-1] != '\r' {
		return false
	}
	return startOfLast(rest, promptBytes+1) < 0
}

// startOfLast returns where the last n bytes of text begin that are not white space, or -1.
func startOfLast(text []byte, n int) int {
	i := len(text)
	for n > 0 && i > 0 {
		if i--; !space.Has(text[i]) {
			n--
		}
	}
	if n > 0 {
		return -1
	}
	return i
}

// passQuickly writes a short part on if, with what is held, it has no secret and no more
// than the first few bytes of one. Otherwise it changes nothing.
func (m *masking) passQuickly(part []byte, last bool) bool {
	text, base := part, m.open
	if base < m.end {
		before := m.end
		m.hold(part)
		text, m.end = m.text(base), before
		m.held = m.held[:len(m.held)-len(part)]
	}
	var dropped [quickText / simd.BlockSize]uint64
	read, written := space.Strip(m.squeezed[:], text, dropped[:])
	open := len(text)
	for _, l := range m.index.all() {
		searched := text
		if l.loose {
			searched = m.squeezed[:written]
		}
		at, ok := l.engine.RuleOut(searched)
		if !ok || read < len(text) {
			return false
		}
		if l.loose {
			at = startOfLast(text, written-at)
		}
		open = min(open, at)
	}
	through := open
	if last && m.endsLine(text[open:]) {
		through = len(text)
	}
	if from := int(m.done - base); from < through {
		m.out.Flush(text[from:through])
		m.done = base + int64(through)
	}
	m.held, m.open, m.end = window.Append(m.held[:0], text[open:]), base+int64(open), base+int64(len(text))
	return true
}

// search takes the levels' searches to the end of the input, and writes what that decides.
func (m *masking) search() {
	levels := m.index.all()
	if len(m.searches) == 0 {
		m.searches, m.origin = slices.Grow(m.searches, len(levels))[:len(levels)], m.open
		for i, l := range levels {
			m.searches[i].Start(l.engine)
		}
	}
	var batch [search.BatchSize]spec.Match
	w, open := window.Window{Text: m.text(m.open), Base: m.open - m.origin, Next: window.Pause}, m.end
	for i, l := range levels {
		sink := spec.Sink{Batch: batch[:], Flush: func(n int) bool {
			m.found = l.add(m.found, batch[:n], m.open)
			return true
		}}
		keep, _ := m.searches[i].Advance(w, &sink)
		sink.Drain()
		open = min(open, m.open+int64(keep))
	}
	decided, _ := slices.BinarySearchFunc(inOrder(m.found), open, func(o occurrence, open int64) int { return cmp.Compare(o.start, open) })
	m.mask(m.found[:decided])
	m.copyTo(open)
	if m.found, m.open = slices.Delete(m.found, 0, decided), open; m.end-open <= quickText/4 {
		m.stopSearches()
	}
}

func (m *masking) stopSearches() {
	for i := range m.searches {
		m.searches[i].Close()
	}
	m.searches, m.found = m.searches[:0], m.found[:0]
}

// mask writes the input up to the last of some occurrences, which are in order.
func (m *masking) mask(found []occurrence) {
	for _, o := range found {
		if o.end <= m.done {
			continue
		}
		if o.start >= m.masked || m.done > m.masked { // otherwise a run goes on
			m.copyTo(o.start)
			m.out.Add(view.Bytes(m.redactor.maskOf(o.secret)))
		}
		m.done, m.masked = o.end, o.end
	}
}

func (m *masking) copyTo(offset int64) {
	if offset > m.done {
		m.out.Add(m.text(m.done)[:offset-m.done])
		m.done = offset
	}
}

// release adds what is held to the output. It may have whole secrets that the searches
// have not reported, since longer ones could begin with them or before them.
func (m *masking) release() {
	if m.done < m.end {
		var few [4]occurrence
		m.mask(inOrder(m.index.appendOccurrences(few[:0], m.text(m.open), m.open)))
		m.copyTo(m.end)
	}
}

func (m *masking) flush() {
	m.write(nil)
	m.release()
	m.out.Flush(nil)
}

func (m *masking) wipe() {
	m.stopSearches()
	m.out.Wipe()
	clear(m.held[:cap(m.held)])
	clear(m.squeezed[:])
}
