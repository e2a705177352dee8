package main

import (
	"bytes"
	"fmt"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/transform"
)

// replacementChar is U+FFFD. The decoders of x/text put it in place of input that they cannot
// decode, and report no error.
const replacementChar = string(utf8.RuneError)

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
}

func newStrictDecoder(c *charset) *strictDecoder {
	d := &strictDecoder{Transformer: c.coder.NewDecoder(), name: c.name}
	if c.spell(replacementChar) != "" {
		d.encoder = c.coder.NewEncoder()
	}
	return d
}

func (d *strictDecoder) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	written, read, err = d.Transformer.Transform(dst, src, atEOF)
	intact := d.intactPrefix(dst[:written], src[:read])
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
