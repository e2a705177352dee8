package main

import (
	"bufio"
	"bytes"
	"encoding/binary"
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
	case strict:
		return transform.NewReader(r, newStrictDecoder(c))
	}
	return transform.NewReader(r, c.coder.NewDecoder())
}

// next returns the first character of b, or a rune that is not valid. The size is
// more than len(b) if the character is cut.
func (c *charset) next(b []byte) (r rune, size int) {
	switch {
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
