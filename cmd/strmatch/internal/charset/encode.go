package charset

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/transform"
)

// NewWriter returns a writer that takes UTF-8 and writes it to w in c. The caller must close
// it, which does not close w.
//
// The text must have been decoded from c, except for the characters of inserted. That lets
// an error say whether the input or a replacement is at fault.
func (c *Charset) NewWriter(w io.Writer, inserted string) io.WriteCloser {
	if c == nil {
		return nopCloser{w}
	}
	e := &strictEncoder{Transformer: c.encoding.NewEncoder(), charset: c}
	for _, r := range inserted {
		if !c.canWrite(r) {
			e.unwritable += string(r)
		}
	}
	return transform.NewWriter(w, e)
}

type nopCloser struct{ io.Writer }

func (nopCloser) Close() error { return nil }

// DistinctRunes returns each rune of texts once. It gives a short argument for [Charset.NewWriter].
func DistinctRunes(texts ...string) string {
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

// canWrite reports whether r survives being encoded and decoded. It is not enough that the
// encoder accepts r: that of GB18030 gives some private-use characters the codes of others.
func (c *Charset) canWrite(r rune) bool {
	decoded, err := c.encoding.NewDecoder().String(c.encode(string(r)))
	return err == nil && decoded == string(r)
}

// A strictEncoder encodes UTF-8, and fails at the first character that would be lost.
type strictEncoder struct {
	transform.Transformer // the encoder of x/text
	charset               *Charset
	unwritable            string // the inserted characters that the charset lacks
	scratch               []byte // for the copy that the UTF-8 validator makes
}

func (e *strictEncoder) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	writable, stop := e.writablePrefix(src, atEOF)
	last := atEOF && stop == nil
	written, read, err = e.Transformer.Transform(dst, src[:writable], last)

	var lacking interface{ Replacement() byte } // x/text does not export the type of this error
	switch {
	case errors.As(err, &lacking):
		return written, read, fmt.Errorf("has a character that can be read from %s but not written back; -U takes a text's bytes as they are", e.charset.name)
	case err != nil:
		return written, read, err
	case last && e.charset.encoding == simplifiedchinese.HZGB2312:
		size, err := e.shiftToASCII(dst[written:])
		return written + size, read, err
	}
	return written, read, stop
}

// writablePrefix returns how many bytes of src are whole characters that are not known to be
// unwritable. If that is not all of src, stop says why.
func (e *strictEncoder) writablePrefix(src []byte, atEOF bool) (size int, stop error) {
	e.scratch = slices.Grow(e.scratch[:0], len(src))[:len(src)]
	size, _, stop = encoding.UTF8Validator.Transform(e.scratch, src, atEOF)
	unwritableAt := bytes.IndexAny(src[:size], e.unwritable)
	if unwritableAt < 0 && !errors.Is(stop, encoding.ErrInvalidUTF8) {
		return size, stop
	}
	if unwritableAt >= 0 {
		size = unwritableAt
	}
	family := strings.TrimSuffix(strings.TrimSuffix(e.charset.name, "LE"), "BE")
	return size, fmt.Errorf("the result has no %s form: the replacement is not valid UTF-8, or has a character that this encoding lacks", family)
}

// shiftToASCII writes the sequence that returns a stateful encoding to ASCII, if one is due.
// The HZ encoder omits it at the end of a text, which would garble the next file.
func (e *strictEncoder) shiftToASCII(dst []byte) (written int, err error) {
	// Encode one ASCII character, and keep only what comes before it.
	written, _, err = e.Transformer.Transform(dst, []byte("\n"), true)
	return max(written-1, 0), err
}
