package main

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

// A charset is an encoding other than UTF-8. A nil one leaves bytes as they are.
type charset struct {
	name  string
	coder encoding.Encoding
	// For UTF-16 and UTF-32: the bytes in a unit, and their order.
	width int
	order binary.ByteOrder
}

// wideCharsets has the longer marks first, since that of UTF-16LE begins that of UTF-32LE.
var wideCharsets = []*charset{
	{"UTF-32LE", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), 4, binary.LittleEndian},
	{"UTF-32BE", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), 4, binary.BigEndian},
	{"UTF-16LE", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), 2, binary.LittleEndian},
	{"UTF-16BE", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), 2, binary.BigEndian},
}

const byteOrderMark = "\ufeff"

func charsetNamed(name string) (*charset, error) {
	for _, c := range wideCharsets {
		// With no order named, a mark decides; without one, Windows wrote the file.
		if strings.EqualFold(name, c.name) || strings.EqualFold(name+"LE", c.name) {
			return c, nil
		}
	}
	coder, err := ianaindex.IANA.Encoding(name)
	if coder == nil || err != nil {
		coder, err = htmlindex.Get(name)
	}
	if err != nil || coder == encoding.Replacement {
		return nil, fmt.Errorf("unknown encoding %q; try windows-1252, koi8-r, shift_jis, gbk or utf-16le", name)
	}
	switch usual, _ := htmlindex.Name(coder); {
	case usual == "utf-8":
		return nil, nil
	case strings.HasPrefix(usual, "utf-16"):
		return charsetNamed(usual)
	}
	return &charset{name: name, coder: coder}, nil
}

// spell returns valid UTF-8 in c, or nothing if c lacks a character. The wide ones lack none.
func (c *charset) spell(text string) string {
	spelt, _ := c.coder.NewEncoder().String(text)
	return spelt
}

// takeMark returns the charset whose byte-order mark r begins with, if any, and
// what follows the mark. It waits for no byte that cannot matter.
func takeMark(r io.Reader) (*charset, io.Reader) {
	in := bufio.NewReader(r)
	var head []byte
	var err error
	for _, c := range wideCharsets {
		mark := c.spell(byteOrderMark)
		for err == nil && len(head) < len(mark) && strings.HasPrefix(mark, string(head)) {
			head, err = in.Peek(len(head) + 1)
		}
		if strings.HasPrefix(string(head), mark) {
			return c, unread(in, head, len(mark), err)
		}
	}
	return nil, unread(in, head, 0, err)
}

// unread returns what in has after skip bytes. Peek gives an error only once.
func unread(in *bufio.Reader, head []byte, skip int, err error) io.Reader {
	if err != nil {
		return io.MultiReader(bytes.NewReader(head[skip:]), failedReader{err})
	}
	_, _ = in.Discard(skip) // cannot fail after Peek
	return in
}

type failedReader struct{ err error }

func (f failedReader) Read([]byte) (int, error) { return 0, f.err }

// decode returns r's text as UTF-8. Damage is an error if strict is set, and
// otherwise becomes U+FFFD.
func (c *charset) decode(r io.Reader, strict bool) io.Reader {
	switch {
	case c == nil:
		return r
	case strict && c.width > 0:
		r = transform.NewReader(r, unitChecker{charset: c})
	}
	r = transform.NewReader(r, c.coder.NewDecoder())
	// Where U+FFFD has no spelling, only damage decodes to it.
	if _, err := c.coder.NewEncoder().String("\ufffd"); strict && err != nil {
		r = transform.NewReader(r, unitChecker{charset: c})
	}
	return r
}

// A unitChecker copies a text up to the first damage, which x/text's decoders pass
// in silence. It takes a wide charset's own units, and any other's UTF-8.
type unitChecker struct {
	transform.NopResetter
	*charset
}

func (u unitChecker) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	for read < len(src) && err == nil {
		switch r, size := u.next(src[read:]); {
		case size > len(src)-read && !atEOF:
			err = transform.ErrShortSrc
		case !utf8.ValidRune(r):
			err = fmt.Errorf("damaged %s, or a mix of encodings; -U takes a text's bytes as they are", u.name)
		case read+size > len(dst):
			err = transform.ErrShortDst
		default:
			read += size
		}
	}
	return copy(dst, src[:read]), read, err
}

// next returns the first character of b, or a rune that is not valid. The size is
// more than len(b) if the character is cut.
func (c *charset) next(b []byte) (r rune, size int) {
	switch {
	case c.width == 0 && !utf8.FullRune(b):
		return -1, utf8.UTFMax
	case c.width == 0:
		if r, size = utf8.DecodeRune(b); r == utf8.RuneError {
			r = -1
		}
		return r, size
	case len(b) < c.width:
		return -1, c.width
	case c.width == 4:
		return rune(c.order.Uint32(b)), 4
	}
	if r = rune(c.order.Uint16(b)); !utf16.IsSurrogate(r) {
		return r, 2
	}
	if len(b) < 4 {
		return -1, 4
	}
	if r = utf16.DecodeRune(r, rune(c.order.Uint16(b[2:]))); r == utf8.RuneError {
		return -1, 2
	}
	return r, 4
}

// encode calls write with a writer of UTF-8, whose text it passes on to w in c.
func (c *charset) encode(w io.Writer, write func(io.Writer) error) error {
	if c == nil {
		return write(w)
	}
	encoder := transform.NewWriter(w, transform.Chain(encoding.UTF8Validator, c.coder.NewEncoder()))
	err := write(encoder)
	if err == nil {
		err = encoder.Close()
	}
	var lacking interface{ Replacement() byte } // x/text does not export the type
	if errors.Is(err, encoding.ErrInvalidUTF8) || errors.As(err, &lacking) {
		family := strings.TrimSuffix(strings.TrimSuffix(c.name, "LE"), "BE")
		return fmt.Errorf("the result has no %s form: the replacement is not valid UTF-8, or has a character that is lacking there", family)
	}
	return err
}
