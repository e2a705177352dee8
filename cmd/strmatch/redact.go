package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/strmatch/strmatch/cmd/strmatch/internal/charset"
	"github.com/strmatch/strmatch/cmd/strmatch/internal/patternfile"
	"github.com/strmatch/strmatch/redact"
)

// After a slip such as "--env $TOKEN" or "-f $TOKEN", an argument is the secret itself, and
// stderr often goes to the very log that is being masked. So no message of redact repeats an
// argument. Each flag and file is labelled by its position instead.

const redactUsage = `Usage: strmatch redact [flags] [FILE...]

Copies the files, or standard input, to standard output with the secrets masked.
It keeps up with a live pipe. The output has the same encoding as the input.

Unless --literal is given, it also masks:
  - a secret whose symbols are escaped as in URLs, JSON, C, shells, XML, SQL or
    CSV, up to three escapes deep, or whose line breaks are LF or CRLF;
  - a secret of 8 bytes or more that is in hexadecimal or base64, is wrapped over
    lines, has color codes inside it, has lost its quotes or backslashes, or has
    line breaks in place of \n;
  - each line of a secret, if it has 16 bytes or more besides white space;
  - any 16 characters in a row of a token: a run in a secret of 24 or more of
    A-Z a-z 0-9 + / = _ - that has a letter and a digit.

It misses a secret that is compressed, encrypted, in another case, or escaped and
then put in base64. It misses escaped letters and digits, and other parts of a
secret, such as some words of a passphrase.

Secrets come only from files and environment variables, because other users can
see a command line. Messages refer to arguments by position, in case one of them
is a secret.

The exit status is 0, or 2 after an error.`

// A redactCommand holds the arguments of redact.
type redactCommand struct {
	query
	mask    string
	literal bool
}

func runRedact(c *console, args []string) error {
	r := &redactCommand{query: query{secret: true}, mask: "***"}
	paths, err := c.parse(syntax{usage: redactUsage, flags: r.flags(), secretArgs: true}, args)
	if err != nil {
		return err
	}
	if err := r.readSecrets(c); err != nil {
		return err
	}
	options := []redact.Option{redact.Mask(r.mask)}
	if r.literal {
		options = append(options, redact.Literal())
	}
	redactor, err := redact.New(r.patterns, options...)
	if err != nil {
		return err
	}

	var inputs []input
	for in := range listedInputs(paths) {
		label := fmt.Sprintf("input file number %d", len(inputs)+1)
		inputs = append(inputs, inputLabelled(in.path, label))
	}
	rw := rewriter{
		opener:    r.newOpener(),
		newWriter: func(w io.Writer) io.WriteCloser { return redactor.Writer(w) },
		inserted:  charset.DistinctRunes(r.mask),
	}
	return rw.copyAll(c, slices.Values(inputs))
}

func (r *redactCommand) flags() []flag {
	flags := []flag{
		r.sourceFlag('f', "file", "FILE", "each line of FILE is a secret", func(path, label string) patternSource {
			return r.fileSource(inputLabelled(path, label), patternfile.Parser.LinesToTrim)
		}),
		r.sourceFlag(noShort, "secret-file", "FILE", "all of FILE is one secret", func(path, label string) patternSource {
			return r.fileSource(inputLabelled(path, label), patternfile.Parser.Whole)
		}),
		r.sourceFlag(noShort, "env", "NAME", "the value of this environment variable is a secret", variableSource),
		stringFlag(noShort, "mask", "TEXT", "print TEXT in place of a secret (default ***)", &r.mask),
		boolFlag(noShort, "literal", "mask secrets only as given, in either Unicode normal form", &r.literal),
	}
	return append(flags, r.encodingFlags()...)
}

// sourceFlag returns a flag that adds a source of secrets each time that it is given. The
// source's label is like "--env number 2".
func (r *redactCommand) sourceFlag(short byte, long, valueName, help string, newSource func(value, label string) patternSource) flag {
	uses := 0
	return valueFlag(short, long, valueName, help, func(value string) error {
		uses++
		label := fmt.Sprintf("--%s number %d", long, uses)
		r.sources = append(r.sources, newSource(value, label))
		return nil
	})
}

// inputLabelled returns an input whose label does not reveal its path.
func inputLabelled(path, label string) input {
	if path == stdinPath {
		return inputAt(path)
	}
	return input{path: path, label: label}
}

// variableSource returns a source that reads the named environment variable.
func variableSource(name, label string) patternSource {
	return func(c *console) ([]string, error) {
		value, isSet := os.LookupEnv(name)
		if !isSet {
			warn := c.warner(label)
			warn(errors.New("the variable is not set; give its name, without a $"))
		}
		return []string{value}, nil
	}
}

// readSecrets sets the patterns to the secrets, in both of their Unicode normal forms. White
// space around a secret is not part of it.
func (r *redactCommand) readSecrets(c *console) error {
	if err := r.readSources(c); err != nil {
		return err
	}
	var secrets []string
	for _, pattern := range r.patterns {
		if secret := strings.TrimSpace(pattern); secret != "" {
			secrets = append(secrets, secret)
		}
	}
	if len(secrets) == 0 {
		return errors.New("no secret to mask; give some with -f, --secret-file or --env")
	}
	r.patterns = slices.Concat(secrets, charset.OtherNormalForms(secrets))
	return nil
}
