package charset

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/transform"
)

// replacementChar is U+FFFD. The decoders of x/text put it in place of input that they cannot
// decode, and report no error.
const replacementChar = string(utf8.RuneError)

// A DamagePolicy says what to do with input that cannot be decoded.
type DamagePolicy int

const (
	// ReplaceDamage reads such input as U+FFFD. It suits a search, which loses no data.
	ReplaceDamage DamagePolicy = iota
	// FailOnDamage stops with an error before such input.
	FailOnDamage
)

// NewReader returns a reader that decodes r from c to UTF-8.
func (c *Charset) NewReader(r io.Reader, policy DamagePolicy) io.Reader {
	switch {
	case c == nil:
		return r
	case policy == FailOnDamage:
		return transform.NewReader(r, newStrictDecoder(c))
	}
	return transform.NewReader(r, c.encoding.NewDecoder())
}

// A strictDecoder decodes to UTF-8, and fails at the first code that would be lost.
//
// Most charsets have no code for U+FFFD, so that character in the output proves a loss.
// UTF-16, UTF-32 and GB18030 do have one. But they also have exactly one code for each
// character, so nothing was lost if encoding the output gives the input back.
type strictDecoder struct {
	transform.Transformer // the decoder of x/text
	name                  string

	encoder   transform.Transformer // nil if the charset has no code for U+FFFD
	reencoded []byte                // a buffer for the encoder

	iso2022JP *iso2022JPChecker // nil for any other charset
}

func newStrictDecoder(c *Charset) *strictDecoder {
	d := &strictDecoder{Transformer: c.encoding.NewDecoder(), name: c.name}
	if c.encode(replacementChar) != "" {
		d.encoder = c.encoding.NewEncoder()
	}
	if c.encoding == japanese.ISO2022JP {
		d.iso2022JP = new(iso2022JPChecker)
	}
	return d
}

func (d *strictDecoder) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	written, read, err = d.Transformer.Transform(dst, src, atEOF)
	intact := d.intactPrefix(dst[:written], src[:read])
	if d.iso2022JP != nil && d.iso2022JP.isMisread(src[:read]) {
		intact = 0
	}
	if intact < written {
		return intact, read, fmt.Errorf("damaged %s, a mix of encodings, or a code that cannot be decoded; -U takes a text's bytes as they are", d.name)
	}
	return written, read, err
}

// intactPrefix returns how many bytes of decoded come before the first loss.
func (d *strictDecoder) intactPrefix(decoded, original []byte) int {
	if d.encoder == nil {
		before, _, _ := bytes.Cut(decoded, []byte(replacementChar))
		return len(before)
	}
	// An error of the encoder needs no check, because it leaves the two texts unequal.
	d.reencoded = slices.Grow(d.reencoded[:0], len(original))[:len(original)]
	size, _, _ := d.encoder.Transform(d.reencoded, decoded, true)
	same := size
	if !bytes.Equal(d.reencoded[:size], original[:size]) {
		same = 0
		for d.reencoded[same] == original[same] {
			same++
		}
	}
	if same == len(original) {
		return len(decoded)
	}
	// Given room for only the bytes that agree, the encoder stops before the lost character.
	_, intact, _ := d.encoder.Transform(d.reencoded[:same], decoded, true)
	return intact
}
