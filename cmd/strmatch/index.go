package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"os"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/cmd/strmatch/internal/atomicfile"
	"github.com/strmatch/strmatch/cmd/strmatch/internal/charset"
	"github.com/strmatch/strmatch/cmd/strmatch/internal/mmap"
)

const indexUsage = `Usage: strmatch index [-U] -o INDEX FILE
       strmatch index --verify INDEX

Builds an index of FILE for "strmatch find --index". If FILE is -, it reads
standard input. An index compares bytes, so convert the text to UTF-8 first.

The index contains a copy of the text, and its permissions are never wider than
those of FILE. It is 5 times as large as the text, or 9 times from 2 GiB on.
Building it takes a little more memory than that. If the build fails or is
interrupted, an earlier INDEX stays as it was.

The exit status is 0, or 2 after an error or if --verify finds damage.`

// maxTextLen is the length of the longest text that can be indexed. With a longer one, the
// text, its suffix array and the sort's memory would not fit in the address space.
const maxTextLen = min(math.MaxInt/6, 1<<44)

// An indexCommand holds the arguments of index.
type indexCommand struct {
	output string
	binary bool
	verify bool
}

func runIndex(c *console, args []string) error {
	x := new(indexCommand)
	flags := []flag{
		stringFlag('o', "output", "INDEX", "write the index to this file", &x.output),
		boolFlag('U', "binary", "index a UTF-16 or UTF-32 text as bytes, for find -U", &x.binary),
		boolFlag(noShort, "verify", "check all of INDEX; print nothing if it is sound", &x.verify),
	}
	operands, err := c.parse(syntax{usage: indexUsage, flags: flags}, args)
	if err != nil {
		return err
	}
	if x.verify {
		if x.output != "" || x.binary || len(operands) != 1 {
			return errors.New("--verify takes one INDEX, and no other flag; try --help")
		}
		return c.withIndex(inputAt(operands[0]), math.MaxInt, func(*strmatch.SuffixArray) error { return nil })
	}
	if x.output == "" || len(operands) != 1 {
		return errors.New("index needs -o INDEX and one FILE; try --help")
	}
	if x.output == "-" {
		return errors.New("an index cannot go to standard output; give -o the name of a file")
	}
	return x.build(c, inputAt(operands[0]))
}

// build writes the index of in.
func (x *indexCommand) build(c *console, in input) error {
	if err := atomicfile.Check(x.output); err != nil {
		return labelError(x.output, err)
	}
	p := c.startProgress()
	defer p.stop()

	var (
		text  []byte
		limit atomicfile.Limit // the index contains the text, so it must be as private
	)
	err := c.withInput(in, func(r io.Reader) (err error) {
		var size int64
		size, limit, err = x.examine(r)
		if err != nil {
			return err
		}
		text, err = x.readText(r, size, p)
		return err
	})
	if err != nil {
		return err
	}

	p.setPhase("sorting " + megabytes(int64(len(text))))
	index := strmatch.NewSuffixArray(text)

	err = atomicfile.Write(x.output, limit, func(w io.Writer) error {
		p.setPhase("writing")
		_, err := index.WriteTo(p.countWrites(w))
		p.setPhase("waiting for the disk")
		return err
	})
	return labelError(x.output, err)
}

// examine returns the size of the text in r, and the limit on who may read its index. If r is
// not a regular file, the size is 0 and there is no limit.
func (x *indexCommand) examine(r io.Reader) (size int64, limit atomicfile.Limit, err error) {
	file, info := asRegularFile(r)
	if file == nil {
		return 0, limit, nil
	}
	if output, err := os.Stat(x.output); err == nil && os.SameFile(info, output) {
		return 0, limit, errAlsoOutput
	}
	limit, err = atomicfile.LimitOf(file)
	return info.Size(), limit, err
}

// readText reads the whole text. The expected size, or 0 if it is unknown, saves copying.
func (x *indexCommand) readText(r io.Reader, expectedSize int64, p *progress) ([]byte, error) {
	phase := "reading"
	if expectedSize > 0 {
		phase += " " + megabytes(expectedSize)
	}
	p.setPhase(phase)
	r = p.countReads(r)

	if !x.binary {
		wide, rest := charset.ReadBOM(r)
		if wide != nil {
			return nil, fmt.Errorf("is in %s, which an index cannot decode; convert it to UTF-8, or give -U to index and to find for its bytes", wide)
		}
		r = rest
	}

	errTooLong := fmt.Errorf("too long to index on this machine, where the limit is %d bytes", maxTextLen)
	if expectedSize > maxTextLen {
		return nil, errTooLong
	}
	var text bytes.Buffer
	text.Grow(int(expectedSize) + bytes.MinRead)
	size, err := text.ReadFrom(io.LimitReader(r, maxTextLen+1))
	if err != nil {
		return nil, err
	}
	if size > maxTextLen {
		return nil, errTooLong
	}
	return text.Bytes(), nil
}

// withIndex calls use on the index that is stored in a file.
//
// It maps the file into memory, and verifies the index only if the text has at most
// maxVerifyLen bytes. A file that cannot be mapped, such as a pipe, is read and verified whole.
func (c *console) withIndex(in input, maxVerifyLen int, use func(*strmatch.SuffixArray) error) error {
	useMapped := func(file []byte) error {
		index, err := strmatch.ViewSuffixArray(file)
		if err != nil {
			return err
		}
		if index.Len() <= maxVerifyLen {
			if err := index.Verify(); err != nil {
				return err
			}
		}
		return use(index)
	}
	return c.withInput(in, func(r io.Reader) error {
		if f, ok := r.(*os.File); ok && in.path != stdinPath {
			err := mmap.Use(f, useMapped)
			if !errors.Is(err, mmap.ErrUnmappable) {
				return err
			}
		}
		index, err := strmatch.ReadSuffixArray(r)
		if err != nil {
			return err
		}
		return use(index)
	})
}
