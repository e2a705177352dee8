package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/strmatch/strmatch/redact"
)

const redactUsage = `Usage: strmatch redact [flags] [FILE...]

Copies the files, or standard input, to standard output with the secrets masked:
as they stand, wrapped, percent-encoded, in JSON, in hexadecimal and in base64.
It keeps up with a live pipe. No secret is ever given on the command line, where
other users could see it. Each input comes out in its own encoding.
Exits with 0, or with 2 after an error.`

func redactCommand(c *console, args []string) (err error) {
	q, mask := query{console: c, secret: true}, "***"
	c.hideArguments = true
	source := func(short byte, long, value, help string, read func(string) ([]string, error)) flag {
		count := 0
		return flag{short, long, value, help, func(name string) error {
			count++
			label := fmt.Sprintf("--%s number %d", long, count)
			q.sources = append(q.sources, func() ([]string, error) {
				c.label = label
				return read(name)
			})
			return nil
		}}
	}
	q.files, err = c.parse(redactUsage, append([]flag{
		source('f', "file", "FILE", "each line of FILE is a secret", q.readTrimmedLines),
		source(0, "secret-file", "FILE", "all of FILE is one secret", q.readWhole),
		source(0, "env", "NAME", "the value of this variable is a secret", q.readVariable),
		{0, "mask", "TEXT", "what to put in place of a secret; *** by default", func(text string) error { mask = text; return nil }},
	}, q.encodingFlags()...), args)
	if err != nil {
		return err
	}
	if err := q.readSources(); err != nil {
		return err
	}
	for i, secret := range q.patterns {
		q.patterns[i] = strings.TrimSpace(secret)
	}
	if q.patterns = slices.DeleteFunc(q.patterns, func(secret string) bool { return secret == "" }); len(q.patterns) == 0 {
		return errors.New("no secret to mask; give some with -f, --secret-file or --env")
	}
	q.patterns = append(q.patterns, otherNormalForms(q.patterns)...)
	q.inserted = distinctRunes(mask)
	redactor, err := redact.New(q.patterns, redact.Mask(mask))
	if err != nil {
		return err
	}
	return q.eachInput(func(name string, r io.Reader) error {
		return q.rewrite(name, r, func(w io.Writer) io.WriteCloser { return redactor.Writer(w) })
	})
}

// readTrimmedLines is readPatterns with no word of white space, which is no part of a secret.
func (q *query) readTrimmedLines(name string) ([]string, error) {
	list, also, err := q.readList(name)
	return textsOf(linesOf(list + "\n" + also)), err
}

func (q *query) readWhole(name string) ([]string, error) {
	whole, also, err := q.readList(name)
	return []string{whole, also}, err
}

func (q *query) readVariable(name string) ([]string, error) {
	value, set := os.LookupEnv(name)
	if !set {
		q.warn("%s: the variable is not set; give its name, without a $", q.displayName(name))
	}
	return []string{value}, nil
}
