package charset

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/strmatch/strmatch"
)

// A file has mixed encodings when, say, a program appends UTF-16 to a log in UTF-8. Its start
// gives no sign of that. So this file searches the undecoded bytes for foreign forms: the
// patterns as other encodings would write them.

// minForeignLen is the length of the shortest pattern whose foreign forms are sought. Those of
// shorter patterns would occur by chance. The value is a guess.
const minForeignLen = 4

// A foreignForm is a pattern in an encoding other than the one that the text is read in.
type foreignForm struct {
	bytes string

	// unitSize is set if the form and the text have code units of the same size. Whether the
	// form is foreign then depends on its offset: ASCII in UTF-16LE, read one byte late, looks
	// like UTF-16BE.
	unitSize  int
	sameOrder bool // the form has the text's byte order
}

// isForeignAt reports whether decoding would miss the form if it occurred at offset.
func (f foreignForm) isForeignAt(offset int64) bool {
	if f.unitSize == 0 {
		return true
	}
	aligned := offset%int64(f.unitSize) == 0
	if f.sameOrder {
		return !aligned
	}
	return aligned
}

// foreignForms returns the foreign forms of all the patterns, for a text that is read as c.
func foreignForms(search Search, c *Charset) []foreignForm {
	var forms []foreignForm
	for _, pattern := range search.Patterns {
		forms = appendForeignForms(forms, pattern, c, search.Secret)
	}
	if c != nil {
		return forms
	}
	// Without decoding, the search itself finds a form that is also one of the patterns.
	sorted := slices.Sorted(slices.Values(search.Patterns))
	return slices.DeleteFunc(forms, func(f foreignForm) bool {
		_, isPattern := slices.BinarySearch(sorted, f.bytes)
		return isPattern
	})
}

// appendForeignForms appends the foreign forms of one pattern. Only a secret is also sought
// across UTF-8 and code pages, since that needs a second search of every ordinary text.
func appendForeignForms(forms []foreignForm, pattern string, c *Charset, secret bool) []foreignForm {
	if len(pattern) < minForeignLen || strings.Contains(pattern, "\x00") {
		return forms
	}
	utf8IsForeign := c.IsWide() || (c != nil && secret && c.encode(pattern) != pattern)
	if utf8IsForeign {
		forms = append(forms, foreignForm{bytes: pattern})
	}
	if !utf8.ValidString(pattern) || utf8.RuneCountInString(pattern) < minForeignLen {
		return forms
	}
	for _, wide := range wideCharsets {
		form := foreignForm{bytes: wide.encode(pattern), sameOrder: wide == c}
		if c != nil && c.unitSize == wide.unitSize {
			form.unitSize = c.unitSize
		}
		forms = append(forms, form)
	}
	if c == nil && secret {
		// Windows-1252 is the likeliest code page for a text whose encoding nobody named.
		western, err := charmap.Windows1252.NewEncoder().String(pattern)
		if err == nil && !utf8.ValidString(western) {
			forms = append(forms, foreignForm{bytes: western})
		}
	}
	return forms
}

func bytesOf(forms []foreignForm) []string {
	all := make([]string, len(forms))
	for i, form := range forms {
		all[i] = form.bytes
	}
	return all
}

// A mixedSearch looks for foreign forms in the texts that are read in one charset. Most runs
// never need the forms, so they are built on first use.
type mixedSearch struct {
	readAs *Charset
	secret bool

	forms   func() []foreignForm
	set     func() (*strmatch.Set, error)      // finds the forms
	remover func() (*strmatch.Replacer, error) // deletes the forms that are foreign at any offset
}

func newMixedSearch(search Search, c *Charset) *mixedSearch {
	s := &mixedSearch{readAs: c, secret: search.Secret}
	s.forms = sync.OnceValue(func() []foreignForm { return foreignForms(search, c) })
	s.set = sync.OnceValues(func() (*strmatch.Set, error) {
		return strmatch.NewSet(bytesOf(s.forms()), strmatch.IgnoreASCIICase())
	})
	s.remover = sync.OnceValues(func() (*strmatch.Replacer, error) {
		forms := slices.DeleteFunc(slices.Clone(s.forms()), func(f foreignForm) bool { return f.unitSize > 0 })
		return strmatch.NewReplacer(bytesOf(forms), make([]string, len(forms)), strmatch.IgnoreASCIICase())
	})
	return s
}

// sign returns what to tell the user when a foreign form is found.
func (s *mixedSearch) sign() error {
	if s.readAs == nil {
		return errors.New("has a match in UTF-16, UTF-32 or a code page, with no byte-order mark; give --encoding, or -U for its bytes")
	}
	return fmt.Errorf("is read as %s, but has a match in another encoding; save it in one, or give -U for its bytes", s.readAs)
}

// watch returns a reader that passes r on, and calls handle at the first foreign form. It
// resets detector, and keeps its memory.
func (s *mixedSearch) watch(r io.Reader, detector *mixedDetector, handle signHandler) (io.Reader, error) {
	*detector = mixedDetector{search: s, waitForNUL: !s.secret && !s.readAs.IsWide(), recent: detector.recent[:0]}
	r = watch(r, detector.inspect, handle)
	if !s.secret {
		return r, nil
	}
	// The detector stops only at the end of a form. By then the start of the secret could have
	// been printed, so the bytes that may begin a form have to wait.
	remover, err := s.remover()
	if err != nil {
		return nil, err
	}
	h := &holdBackReader{r: r}
	h.filter = remover.Writer(&h.released)
	return h, nil
}

// A mixedDetector runs a mixedSearch over one text.
type mixedDetector struct {
	search *mixedSearch
	stream *strmatch.Stream // nil until the search begins

	// If only wide forms are sought, the search can wait for a NUL byte. Nearly every wide text
	// has one, and nearly no other text does.
	waitForNUL bool
	recent     []byte // the last bytes before the search begins, in which a form may start
	skipped    int64  // the number of bytes before recent
}

func (d *mixedDetector) inspect(chunk []byte, _ bool) error {
	if d.stream == nil {
		if d.waitForNUL && bytes.IndexByte(chunk, 0) < 0 {
			d.skip(chunk)
			return nil
		}
		set, err := d.search.set()
		if err != nil {
			return err
		}
		d.stream = strmatch.NewStream(set, d.checkMatch)
		chunk = append(d.recent, chunk...)
	}
	_, sign := d.stream.Write(chunk)
	return sign
}

// skip passes over chunk, and keeps the last sampleSize bytes of the text so far.
func (d *mixedDetector) skip(chunk []byte) {
	total := d.skipped + int64(len(d.recent)+len(chunk))
	tail := chunk[max(len(chunk)-sampleSize, 0):]
	excess := max(len(d.recent)+len(tail)-sampleSize, 0)
	d.recent = slices.Delete(d.recent, 0, excess)
	d.recent = append(d.recent, tail...)
	d.skipped = total - int64(len(d.recent))
}

func (d *mixedDetector) checkMatch(m strmatch.StreamMatch) error {
	form := d.search.forms()[m.Pattern]
	if form.isForeignAt(d.skipped + m.Start) {
		return d.search.sign()
	}
	return nil
}

// A holdBackReader reads r through the writer of a Replacer, which holds back a partial match
// until the following bytes have ruled it out. If r fails, the partial match is never released.
type holdBackReader struct {
	r        io.Reader
	filter   io.WriteCloser // writes to released, and so cannot fail
	released bytes.Buffer
	err      error // from r, to be returned once released is empty
}

func (h *holdBackReader) Read(p []byte) (int, error) {
	for h.released.Len() == 0 {
		if h.err != nil {
			return 0, h.err
		}
		n, err := h.r.Read(p)
		h.err = err
		_, _ = h.filter.Write(p[:n])
		if errors.Is(err, io.EOF) {
			_ = h.filter.Close()
		}
	}
	return h.released.Read(p)
}
