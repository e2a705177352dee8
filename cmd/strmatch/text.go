package main

import (
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A text is an input, ready to be searched.
type text struct {
	io.Reader // of UTF-8, or of bytes that need no decoding
	charset   *charset
	marked    bool
}

// text decodes an input by its mark or by --encoding. Damage is an error if strict
// is set. A sign of the wrong encoding gets a warning, or is an error if the
// patterns are secret.
func (q *query) text(name string, r io.Reader, strict bool) (t text, err error) {
	if q.raw {
		return text{Reader: r}, nil
	}
	t.charset, r = takeMark(r)
	if t.marked = t.charset != nil; !t.marked {
		t.charset = q.charset
	}
	explained := false
	warn := func(sign error) {
		if !explained {
			q.warn("%s: %v", name, sign)
		}
	}
	hidden := func(sign error) error {
		if q.secret {
			return sign
		}
		warn(sign)
		explained = true
		return nil
	}
	wide := t.charset != nil && t.charset.width > 0
	if !wide {
		r = watchHead(r, hidden)
	}
	s := q.straysIn(t.charset)
	if r = s.watch(r, q.secret || wide, hidden); q.secret {
		r, err = s.holdBack(r)
	}
	if !wide && slices.ContainsFunc(q.patterns, hasLetterBeyondASCII) {
		r = watchUTF8(r, t.charset, warn)
	}
	t.Reader = q.missedForms().watch(t.charset.decode(r, strict), warn)
	return t, err
}

func hasLetterBeyondASCII(pattern string) bool {
	return strings.ContainsFunc(pattern, func(r rune) bool { return r >= utf8.RuneSelf && unicode.In(r, unicode.L, unicode.M) })
}

// rewrite copies an input to the output through the writer that wrap returns, in
// the input's own encoding.
func (q *query) rewrite(name string, r io.Reader, wrap func(io.Writer) io.WriteCloser) error {
	t, err := q.text(name, r, true)
	if err != nil {
		return err
	}
	out := t.charset.newWriter(q.stdout, q.inserted)
	if t.marked {
		if _, err := io.WriteString(out, byteOrderMark); err != nil {
			return err
		}
	}
	w := wrap(out)
	if _, err := io.Copy(w, t); err != nil {
		return err // without Close, which could let out the start of a secret
	}
	if err := w.Close(); err != nil {
		return err
	}
	return out.Close()
}

// distinctRunes returns each character of texts once.
func distinctRunes(texts ...string) string {
	seen := map[rune]bool{}
	var distinct []rune
	for _, text := range texts {
		for _, r := range text {
			if !seen[r] {
				seen[r] = true
				distinct = append(distinct, r)
			}
		}
	}
	return string(distinct)
}
