package main

import (
	"io"
	"iter"

	"github.com/strmatch/strmatch/cmd/strmatch/internal/charset"
)

// A rewriter copies texts with some of their parts replaced. It is the core of both replace
// and redact.
type rewriter struct {
	opener *charset.Opener
	// newWriter returns a writer that makes the replacements in UTF-8, and writes the result to w.
	newWriter func(w io.Writer) io.WriteCloser
	// inserted has each character of the replacements.
	inserted string
}

// copyAll rewrites the inputs to standard output.
func (rw rewriter) copyAll(c *console, inputs iter.Seq[input]) error {
	return c.forEachInput(inputs, func(in input, r io.Reader) error {
		return rw.copyOne(c.stdout, r, c.warner(in.label))
	})
}

// copyOne rewrites src to dst, and keeps its encoding and its byte-order mark.
func (rw rewriter) copyOne(dst io.Writer, src io.Reader, warn func(error)) error {
	text, err := rw.opener.Open(src, charset.FailOnDamage, warn)
	if err != nil {
		return err
	}
	encoder := text.Charset.NewWriter(dst, rw.inserted)
	if text.HasBOM {
		if _, err := io.WriteString(encoder, charset.BOM); err != nil {
			return err
		}
	}
	replacer := rw.newWriter(encoder)
	if _, err := io.Copy(replacer, text); err != nil {
		// Do not close the replacer: that would release a partial match, which may begin a secret.
		return err
	}
	if err := replacer.Close(); err != nil {
		return err
	}
	return encoder.Close()
}
