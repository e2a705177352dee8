// Package charset converts the command's inputs to UTF-8 and its output back, and notices when
// an input is being read in the wrong encoding.
//
// The library compares bytes, and patterns are UTF-8. So a text in another encoding hides its
// matches: find prints nothing, and redact lets a secret through. An [Opener] guards against
// that by passing each input through these steps:
//
//  1. A byte-order mark, or else the user's [Settings], chooses the [Charset].
//  2. Encoding detection warns if the bytes look like another encoding (detect.go).
//  3. A search for mixed encodings warns if a pattern occurs in another encoding, as it does
//     when files have been joined (mixed.go).
//  4. The bytes are decoded (decode.go).
//  5. A last search warns if a pattern occurs in another Unicode normal form (normalforms.go).
//
// [Opener.CheckIndex] gives the same warnings for an indexed text.
//
// Two rules hold throughout. Detection is a guess, so it only ever warns or stops, and never
// changes how a text is decoded. And a text that is decoded with [FailOnDamage] and written
// through [Charset.NewWriter] keeps all its characters, or else one of the two returns an error.
package charset

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// BOM is the byte-order mark, in UTF-8.
const BOM = "\ufeff"

// A Charset is an encoding other than UTF-8. UTF-16 and UTF-32 are called wide, and the others
// legacy code pages. A nil *Charset stands for UTF-8, whose bytes are left as they are.
type Charset struct {
	name     string
	encoding encoding.Encoding

	// These are set only in a wide charset.
	unitSize int // the bytes in a code unit
	order    binary.ByteOrder
	mark     string // the byte-order mark
}

// The sizes of a code unit, in bytes.
const (
	utf16Unit = 2
	utf32Unit = 4
)

// wideCharsets lists UTF-32 first, because the mark of UTF-16LE is a prefix of that of UTF-32LE.
var wideCharsets = []*Charset{
	{"UTF-32LE", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), utf32Unit, binary.LittleEndian, "\xff\xfe\x00\x00"},
	{"UTF-32BE", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), utf32Unit, binary.BigEndian, "\x00\x00\xfe\xff"},
	{"UTF-16LE", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), utf16Unit, binary.LittleEndian, "\xff\xfe"},
	{"UTF-16BE", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), utf16Unit, binary.BigEndian, "\xfe\xff"},
}

// Named returns the charset that has the given name in the IANA registry or the HTML standard.
// It returns nil for UTF-8.
func Named(name string) (*Charset, error) {
	for _, c := range wideCharsets {
		// A name with no byte order means little-endian, which is what Windows writes.
		if strings.EqualFold(name, c.name) || strings.EqualFold(name+"LE", c.name) {
			return c, nil
		}
	}
	enc, err := ianaindex.IANA.Encoding(name)
	if enc == nil || err != nil {
		enc, err = htmlindex.Get(name)
	}
	if err != nil || enc == encoding.Replacement {
		return nil, fmt.Errorf("unknown encoding %q; try windows-1252, koi8-r, shift_jis, gbk or utf-16le", name)
	}
	// The name may be an alias of a Unicode encoding, such as "ucs-2".
	standardName, _ := htmlindex.Name(enc)
	switch {
	case standardName == "utf-8":
		return nil, nil
	case strings.HasPrefix(standardName, "utf-16"):
		return Named(standardName)
	}
	return &Charset{name: name, encoding: enc}, nil
}

// String returns the charset's name.
func (c *Charset) String() string {
	if c == nil {
		return "UTF-8"
	}
	return c.name
}

// IsWide reports whether c is UTF-16 or UTF-32.
func (c *Charset) IsWide() bool { return c != nil && c.unitSize > 0 }

// IsUTF16 reports whether c is UTF-16, in either byte order.
func (c *Charset) IsUTF16() bool { return c != nil && c.unitSize == utf16Unit }

// encode converts valid UTF-8 to c. It returns "" if c lacks one of the characters, which a
// wide charset never does.
func (c *Charset) encode(text string) string {
	encoded, _ := c.encoding.NewEncoder().String(text)
	return encoded
}

// ReadBOM returns the wide charset whose byte-order mark r begins with, or nil, and a reader
// of what follows the mark. Since r may be a live pipe, ReadBOM waits for another byte only
// while the bytes so far could begin a mark. If r is a *bufio.Reader, no other buffer is added.
func ReadBOM(r io.Reader) (*Charset, io.Reader) {
	in := bufio.NewReader(r)
	var (
		marked   *Charset
		markSize int
		head     []byte
		err      error
	)
	for _, c := range wideCharsets {
		mark := c.mark
		for err == nil && len(head) < len(mark) && strings.HasPrefix(mark, string(head)) {
			head, err = in.Peek(len(head) + 1)
		}
		if strings.HasPrefix(string(head), mark) {
			marked = c
			markSize = len(mark)
			break
		}
	}
	if err != nil {
		// A bufio.Reader returns each error only once, so it has to be replayed.
		return marked, io.MultiReader(bytes.NewReader(head[markSize:]), errorReader{err})
	}
	_, _ = in.Discard(markSize) // cannot fail after Peek
	return marked, in
}

// An errorReader fails every read.
type errorReader struct{ err error }

func (r errorReader) Read([]byte) (int, error) { return 0, r.err }
