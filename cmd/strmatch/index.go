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
	"github.com/strmatch/strmatch/cmd/strmatch/internal/mmap"
)

const indexUsage = `Usage: strmatch index [-U] -o INDEX FILE
       strmatch index --verify INDEX

Builds an index of FILE, or with - of standard input, for "strmatch find --index".
It holds a copy of the text, and takes 5 bytes a letter on disk, or 9 from 2 GiB on,
and a little more than that in memory while it is built. A run that fails or is
interrupted leaves an earlier INDEX as it was.
An index is of bytes: convert a text in any other encoding to UTF-8 first.
Exits with 0, or with 2 after an error or if --verify finds damage.`

func indexCommand(c *console, args []string) error {
	var output string
	var verify, raw bool
	operands, err := c.parse(indexUsage, []flag{
		{'o', "output", "INDEX", "write the index to this file", func(name string) error { output = name; return nil }},
		toggle('U', "binary", "index the bytes of a text in UTF-16 or UTF-32, for find -U", func() { raw = true }),
		toggle(0, "verify", "check all of INDEX, and print nothing if it is sound", func() { verify = true }),
	}, args)
	switch {
	case err != nil:
		return err
	case verify && (output != "" || raw || len(operands) != 1):
		return errors.New("--verify takes one INDEX, and no other flag; try --help")
	case verify:
		return c.withIndex(operands[0], math.MaxInt, func(*strmatch.SuffixArray) error { return nil })
	case output == "" || len(operands) != 1:
		return errors.New("index needs -o INDEX and one FILE; try --help")
	case output == "-":
		return errors.New("an index cannot go to standard output; give -o the name of a file")
	}
	return c.buildIndex(output, operands[0], raw)
}

// withIndex calls use on the named index, which it verifies first if its text has at most
// verified bytes. One that cannot be mapped, as from a pipe, is read and verified whole.
func (c *console) withIndex(name string, verified int, use func(*strmatch.SuffixArray) error) error {
	return c.withInput(name, func(r io.Reader) error {
		if f, ok := r.(*os.File); ok && name != "-" {
			err := mmap.Use(f, func(file []byte) error {
				index, err := strmatch.ViewSuffixArray(file)
				if err == nil && index.Len() <= verified {
					err = index.Verify()
				}
				if err != nil {
					return err
				}
				return use(index)
			})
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

func (c *console) buildIndex(output, input string, raw bool) error {
	if err := atomicfile.Check(output); err != nil {
		return inFile(output, err)
	}
	p := c.progress()
	defer p.end()

	var text []byte
	var limit atomicfile.Limit
	err := c.withInput(input, func(r io.Reader) (err error) {
		var size int64
		phase := "reading"
		if info := regularFile(r); info != nil {
			if earlier, err := os.Stat(output); err == nil && os.SameFile(info, earlier) {
				return errAlsoOutput
			}
			// The index holds the text, so it is no less private.
			if limit, err = atomicfile.LimitOf(r.(*os.File)); err != nil {
				return err
			}
			size = info.Size()
			phase += " " + megabytes(size)
		}
		p.begin(phase)
		text, err = readText(meteredReader{r, p}, size, raw)
		return err
	})
	if err != nil {
		return err
	}

	p.begin("sorting " + megabytes(int64(len(text))))
	index := strmatch.NewSuffixArray(text)

	return inFile(output, atomicfile.Write(output, limit, func(w io.Writer) error {
		p.begin("writing")
		defer p.begin("waiting for the disk")
		_, err := index.WriteTo(meteredWriter{w, p})
		return err
	}))
}

// readText reads a text to be indexed, which is likely to have size bytes.
func readText(r io.Reader, size int64, raw bool) ([]byte, error) {
	if !raw {
		var marked *charset
		if marked, r = takeMark(r); marked != nil {
			return nil, fmt.Errorf("is in %s, which an index cannot decode; convert it to UTF-8, or give -U to index and to find for its bytes", marked.name)
		}
	}
	// Past this the text, the array and the sort would not fit in memory's addresses.
	const longest = min(math.MaxInt/6, 1<<44)
	var text bytes.Buffer
	if size <= longest {
		text.Grow(int(size) + bytes.MinRead)
		var err error
		if size, err = text.ReadFrom(io.LimitReader(r, longest+1)); err != nil {
			return nil, err
		}
	}
	if size > longest {
		return nil, fmt.Errorf("too long to index on this machine, where the limit is %d bytes", longest)
	}
	return text.Bytes(), nil
}
