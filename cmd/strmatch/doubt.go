package main

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A text that is read in the wrong encoding hides its matches. The readers in this
// file pass it on unchanged, and say so when they see a sign of that.

// A doubt takes the sign. If it returns an error, the reading ends with it.
type doubt func(sign error) error

// A watcher shows each chunk to look, until that finds a sign.
type watcher struct {
	r     io.Reader
	look  func(chunk []byte, last bool) (sign error)
	doubt doubt
}

func (w *watcher) Read(p []byte) (int, error) {
	n, err := w.r.Read(p)
	if w.look == nil {
		return n, err
	}
	if sign := w.look(p[:n], errors.Is(err, io.EOF)); sign != nil {
		w.look = nil
		if stop := w.doubt(sign); stop != nil {
			w.r = failedReader{stop}
			return 0, stop
		}
	}
	return n, err
}

// unmarkedWide returns the sign that a text begins in UTF-16 or UTF-32 with no mark.
func unmarkedWide(head []byte) (sign error) {
	var likeliest *charset
	best := 0
	for _, c := range wideCharsets {
		if score := c.likeness(head); score > best {
			likeliest, best = c, score
		}
	}
	if likeliest == nil {
		return nil
	}
	return fmt.Errorf("looks like %s with no byte-order mark; give --encoding %s, or -U for its bytes", likeliest.name, strings.ToLower(likeliest.name))
}

// likeness is positive if head is printable in c, and would have control bytes all
// through it, or in its spaces and line ends, if it were not in c.
func (c *charset) likeness(head []byte) int {
	const firstPrintablePage = 0x2000
	var chars, low, breaks int
	for len(head) > 0 {
		r, size := c.next(head)
		if size > len(head) {
			break
		}
		if !unicode.In(r, unicode.L, unicode.M, unicode.N, unicode.P, unicode.S, unicode.Cf, unicode.White_Space) && r != '\x1b' {
			return 0
		}
		if chars++; r < firstPrintablePage && !unicode.IsSpace(r>>8) && r>>8 != '\x1b' {
			low++
		}
		if r == '\n' || r == ' ' {
			breaks++
		}
		head = head[size:]
	}
	if chars < 3 || 4*low < 3*chars && 100*breaks < chars {
		return 0
	}
	return c.width * (low + breaks)
}

const sniffed = 512

// watchHead looks for a text in UTF-16 or UTF-32 with no mark.
func watchHead(r io.Reader, d doubt) io.Reader {
	const telling = 16 // fewer bytes could be anything, so wait for more
	var head []byte
	return &watcher{r, func(chunk []byte, last bool) error {
		if len(head) == sniffed {
			return nil
		}
		if head = append(head, chunk[:min(len(chunk), sniffed-len(head))]...); len(head) < telling && !last {
			return nil
		}
		return unmarkedWide(head)
	}, d}
}

// watchUTF8 looks for invalid UTF-8 in a text that should have none, or if c is a
// legacy code page, for a text whose first chunk beyond ASCII is valid UTF-8.
func watchUTF8(r io.Reader, c *charset, warn func(error)) io.Reader {
	var text []byte
	settled := false
	return &watcher{r, func(chunk []byte, last bool) error {
		if settled {
			return nil
		}
		text = append(text, chunk...)
		whole := len(text)
		for i := whole - 1; !last && i >= max(len(text)-utf8.UTFMax, 0); i-- {
			if !utf8.FullRune(text[i:]) {
				whole = i
			}
		}
		valid := utf8.Valid(text[:whole])
		settled = !valid || c != nil && utf8.RuneCount(text[:whole]) < whole
		text = append(text[:0], text[whole:]...)
		switch {
		case c == nil && !valid:
			return errNotUTF8
		case c != nil && valid && settled:
			return fmt.Errorf("looks like UTF-8, but --encoding has it read as %s", c.name)
		}
		return nil
	}, func(sign error) error { warn(sign); return nil }}
}

var errNotUTF8 = errors.New("not valid UTF-8, so likely in a legacy code page; give --encoding NAME, such as windows-1252, or -U for its bytes")
