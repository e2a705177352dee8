package main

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

// A stray is a pattern in an encoding other than that in which its text is read, as when
// files have been joined. The search would miss it.

// A form is how a pattern stands as a stray.
type form struct {
	bytes string
	// In a wide text, a form of the same width is a stray only at some offsets: one in the
	// text's own byte order if it is out of step with the units, and the other if in step.
	unit     int
	ownOrder bool
}

func (f form) isStrayAt(offset int64) bool {
	return f.unit == 0 || f.ownOrder != (offset%int64(f.unit) == 0)
}

func spellings(forms []form) (all []string) {
	for _, f := range forms {
		all = append(all, f.bytes)
	}
	return all
}

// otherForms returns the forms of the patterns in a text that is read as c. Short ones
// would occur by chance.
func (q *query) otherForms(c *charset) (forms []form) {
	const telling = 4
	listed := slices.Sorted(slices.Values(q.patterns))
	add := func(f form) {
		if _, found := slices.BinarySearch(listed, f.bytes); !found || c != nil {
			forms = append(forms, f)
		}
	}
	for _, x := range q.patterns {
		if len(x) < telling || strings.Contains(x, "\x00") {
			continue
		}
		if c != nil && (c.width > 0 || q.secret && c.spell(x) != x) {
			add(form{bytes: x})
		}
		if !utf8.ValidString(x) || utf8.RuneCountInString(x) < telling {
			continue
		}
		for _, wide := range wideCharsets {
			f := form{bytes: wide.spell(x), ownOrder: wide == c}
			if c != nil && c.width == wide.width {
				f.unit = c.width
			}
			add(f)
		}
		if western, err := charmap.Windows1252.NewEncoder().String(x); err == nil && c == nil && q.secret && !utf8.ValidString(western) {
			add(form{bytes: western})
		}
	}
	return forms
}

// strays is the search for them.
type strays struct {
	sign  error
	forms func() []form
	set   func() (*strmatch.Set, error)
}

// straysIn returns the search for strays in a text of a charset, which all inputs share.
func (q *query) straysIn(c *charset) strays {
	if s, ok := q.strays[c]; ok {
		return s
	}
	s := strays{sign: errors.New("has a match in UTF-16, UTF-32 or a code page, with no byte-order mark; give --encoding, or -U for its bytes")}
	if c != nil {
		s.sign = fmt.Errorf("is read as %s, but has a match in another encoding; save it in one, or give -U for its bytes", c.name)
	}
	s.forms = sync.OnceValue(func() []form { return q.otherForms(c) })
	s.set = sync.OnceValues(func() (*strmatch.Set, error) {
		return strmatch.NewSet(spellings(s.forms()), strmatch.IgnoreASCIICase())
	})
	if q.strays == nil {
		q.strays = map[*charset]strays{}
	}
	q.strays[c] = s
	return s
}

// watch looks for them. They are rare, and a text without a NUL has no wide form,
// so in that case there is no search unless eager is set.
func (s strays) watch(r io.Reader, eager bool, d doubt) io.Reader {
	var stream *strmatch.Stream
	var before []byte
	var skipped int64 // the bytes before those
	return &watcher{r, func(chunk []byte, _ bool) error {
		if stream == nil {
			if !eager && bytes.IndexByte(chunk, 0) < 0 {
				skipped += int64(len(before) + len(chunk) - min(len(before)+len(chunk), sniffed))
				before = append(before, chunk[max(len(chunk)-sniffed, 0):]...)
				before = slices.Delete(before, 0, max(len(before)-sniffed, 0))
				return nil
			}
			set, err := s.set()
			if err != nil {
				return err
			}
			stream = strmatch.NewStream(set, func(m strmatch.StreamMatch) error {
				if !s.forms()[m.Pattern].isStrayAt(skipped + m.Start) {
					return nil
				}
				return s.sign
			})
			chunk = append(before, chunk...)
		}
		_, sign := stream.Write(chunk)
		return sign
	}, d}
}

// holdBack returns r's bytes, but the start of a stray only once r has shown that
// it is none. So no part of one gets past a watcher that fails.
func (s strays) holdBack(r io.Reader) (io.Reader, error) {
	forms := spellings(slices.DeleteFunc(slices.Clone(s.forms()), func(f form) bool { return f.unit > 0 }))
	same, err := strmatch.NewReplacer(forms, make([]string, len(forms)), strmatch.IgnoreASCIICase())
	if err != nil {
		return nil, err
	}
	h := &holder{r: r}
	h.gate = same.Writer(&h.passed)
	return h, nil
}

type holder struct {
	r      io.Reader
	gate   io.WriteCloser // cannot fail, as it writes to passed
	passed bytes.Buffer
	err    error
}

func (h *holder) Read(p []byte) (int, error) {
	for h.passed.Len() == 0 {
		if h.err != nil {
			return 0, h.err
		}
		var n int
		n, h.err = h.r.Read(p)
		if _, _ = h.gate.Write(p[:n]); errors.Is(h.err, io.EOF) {
			_ = h.gate.Close()
		}
	}
	return h.passed.Read(p)
}
