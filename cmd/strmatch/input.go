package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"strings"
)

func (c *console) displayName(name string) string {
	if c.hideArguments && name != "-" {
		return c.label
	}
	if name == "-" {
		return "(standard input)"
	}
	return name
}

// withInput calls use on the named file, or on standard input for "-". An error
// names the file.
func (c *console) withInput(name string, use func(io.Reader) error) error {
	return inFile(c.displayName(name), c.open(name, use))
}

// inFile makes an error name a file, and no other.
func inFile(name string, err error) error {
	var inPath *fs.PathError
	if errors.As(err, &inPath) {
		err = inPath.Err
	}
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

func (c *console) open(name string, use func(io.Reader) error) error {
	r := c.stdin
	if name != "-" {
		f, err := os.Open(name)
		if err != nil {
			return err
		}
		defer f.Close() //nolint:errcheck // it was only read
		r = f
	}
	// Reading what we write would fill the disk.
	if os.SameFile(regularFile(r), c.outputFile) {
		return errAlsoOutput
	}
	return use(r)
}

var errAlsoOutput = errors.New("input file is also the output")

// regularFile describes r if it is one, and otherwise returns nil.
func regularFile(r io.Reader) fs.FileInfo {
	if f, ok := r.(*os.File); ok {
		if info, err := f.Stat(); err == nil && info.Mode().IsRegular() {
			return info
		}
	}
	return nil
}

// eachInput calls use on each of the query's files until it returns errEnough.
// It reports a file that fails and goes on, as grep does, but ends if the output
// fails.
func (q *query) eachInput(use func(name string, r io.Reader) error) error {
	count := 0
	for name := range q.inputs() {
		count++
		q.label = fmt.Sprint("input file number ", count)
		err := q.withInput(name, func(r io.Reader) error { return use(q.displayName(name), flusher{r, q.console}) })
		if failed := q.stdout.Flush(); failed != nil || errors.Is(err, errEnough) {
			return failed
		}
		if err != nil {
			q.complain(err)
		}
	}
	return nil
}

// inputs yields the names of the query's files.
func (q *query) inputs() iter.Seq[string] {
	return func(yield func(string) bool) {
		switch {
		case len(q.files) > 0:
		case q.recursive:
			q.walk("", yield)
		default:
			yield("-")
		}
		for _, name := range q.files {
			if q.recursive && isFolder(name) {
				if !q.walk(strings.TrimSuffix(name, slash)+slash, yield) {
					return
				}
			} else if !yield(name) {
				return
			}
		}
	}
}

const slash = string(filepath.Separator)

func isFolder(name string) bool {
	info, err := os.Stat(name)
	return name != "-" && err == nil && info.IsDir()
}

// walk yields the files below the folder that prefix names. As grep -r does, it
// passes over symbolic links, pipes and devices.
func (c *console) walk(prefix string, yield func(string) bool) bool {
	entries, err := os.ReadDir(cmp.Or(prefix, "."))
	if err != nil {
		c.complain(err)
	}
	for _, e := range entries {
		name := prefix + e.Name()
		if name == "-" {
			name = "." + slash + name
		}
		if e.IsDir() && !c.walk(name+slash, yield) || e.Type().IsRegular() && !yield(name) {
			return false
		}
	}
	return true
}

var errEnough = errors.New("no need to read on")

// A flusher writes out the results so far before it waits for more input, so
// that they keep up with a log that is still being written.
type flusher struct {
	r io.Reader
	c *console
}

func (f flusher) Read(p []byte) (int, error) {
	if err := f.c.stdout.Flush(); err != nil {
		return 0, err
	}
	return f.r.Read(p)
}
