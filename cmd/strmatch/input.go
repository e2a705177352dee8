package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"os"

	"github.com/strmatch/strmatch/cmd/strmatch/internal/tree"
)

const stdinPath = "-"

var (
	errAlsoOutput = errors.New("input file is also the output")
	// errStopReading ends forEachInput early, and is not reported.
	errStopReading = errors.New("no need to read on")
)

// An input is a file to read, or standard input.
type input struct {
	path  string
	label string // what results and messages call the input

	inTree bool  // it is a regular file that was found in a folder
	err    error // if not nil, the input stands for a folder that could not be listed
}

// inputAt returns an input that is labelled with its path.
func inputAt(path string) input {
	if path == stdinPath {
		return input{path: path, label: "(standard input)"}
	}
	return input{path: path, label: path}
}

// withInput opens in, calls use, and closes it again. An error begins with the input's label.
func (c *console) withInput(in input, use func(io.Reader) error) error {
	if in.err != nil {
		return in.err
	}
	r := c.stdin
	if in.path != stdinPath {
		f, err := in.open()
		if err != nil {
			return labelError(in.label, err)
		}
		defer f.Close() //nolint:errcheck // it was only read
		r = f
	}
	if c.isOutput(r) {
		if !c.outputIsBounded {
			return labelError(in.label, errAlsoOutput)
		}
		_ = c.stdout.Flush() // so that what is read does not depend on timing
	}
	return labelError(in.label, use(r))
}

func (in input) open() (io.ReadCloser, error) {
	if in.inTree {
		return tree.Open(in.path)
	}
	return os.Open(in.path)
}

// isOutput reports whether r reads the file that stdout writes.
func (c *console) isOutput(r io.Reader) bool {
	if c.outputFile == nil {
		return false
	}
	if f, ok := r.(*tree.File); ok {
		return f.SameAs(c.outputFile)
	}
	_, info := asRegularFile(r)
	return os.SameFile(info, c.outputFile)
}

// labelError puts label before err, in place of any path that err has. It returns nil for nil.
func labelError(label string, err error) error {
	if err == nil {
		return nil
	}
	var pathErr *fs.PathError
	if errors.As(err, &pathErr) {
		err = pathErr.Err
	}
	return fmt.Errorf("%s: %w", label, err)
}

// asRegularFile returns r and its description if r is a regular file, and otherwise nils.
func asRegularFile(r io.Reader) (*os.File, fs.FileInfo) {
	f, ok := r.(*os.File)
	if !ok {
		return nil, nil
	}
	info, err := f.Stat()
	if err != nil || !info.Mode().IsRegular() {
		return nil, nil
	}
	return f, info
}

// forEachInput calls use on each input, until use returns errStopReading. Like grep, it reports
// an input that fails and goes on to the next. It returns an error only if the output fails.
func (c *console) forEachInput(inputs iter.Seq[input], use func(input, io.Reader) error) error {
	for in := range inputs {
		if err := c.flushBefore(in); err != nil {
			return err
		}
		err := c.withFlushingInput(in, func(r io.Reader) error { return use(in, r) })
		if err := c.outputError(); err != nil {
			return err
		}
		if errors.Is(err, errStopReading) {
			break
		}
		if err != nil {
			c.reportError(err)
		}
	}
	return nil
}

// flushBefore writes out the results so far, before in is opened or read. Either may have to
// wait, and the results should keep up with a log that is still being written. A file in a tree
// does not wait for a writer, so there it is enough to flush now and then.
func (c *console) flushBefore(in input) error {
	if in.inTree {
		return c.flushIfDue()
	}
	return c.stdout.Flush()
}

// withFlushingInput is like withInput, but calls flushBefore for each read.
func (c *console) withFlushingInput(in input, use func(io.Reader) error) error {
	return c.withInput(in, func(r io.Reader) error {
		return use(&flushingReader{r: r, in: in, console: c})
	})
}

type flushingReader struct {
	r       io.Reader
	in      input
	console *console
}

func (f *flushingReader) Read(p []byte) (int, error) {
	if err := f.console.flushBefore(f.in); err != nil {
		return 0, err
	}
	return f.r.Read(p)
}

// listedInputs yields the files at paths, or standard input if there are none.
func listedInputs(paths []string) iter.Seq[input] {
	if len(paths) == 0 {
		paths = []string{stdinPath}
	}
	return func(yield func(input) bool) {
		for _, path := range paths {
			if !yield(inputAt(path)) {
				return
			}
		}
	}
}

// recursiveInputs yields the files at paths, and all the files below those that are folders.
// No paths means the current folder.
func recursiveInputs(paths []string) iter.Seq[input] {
	return func(yield func(input) bool) {
		if len(paths) == 0 {
			yieldTree("", yield)
		}
		for _, path := range paths {
			var more bool
			if isFolder(path) {
				more = yieldTree(path, yield)
			} else {
				more = yield(inputAt(path))
			}
			if !more {
				return
			}
		}
	}
}

// yieldTree yields the files below a folder, and reports whether yield wants more.
func yieldTree(folder string, yield func(input) bool) (more bool) {
	for path, err := range tree.Files(folder) {
		if !yield(input{path: path, label: path, inTree: true, err: err}) {
			return false
		}
	}
	return true
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return path != stdinPath && err == nil && info.IsDir()
}

// isStream reports whether path is standard input, a pipe or a device. Reading from one of those
// takes the bytes away from other readers.
func isStream(path string) bool {
	if path == stdinPath {
		return true
	}
	info, err := os.Stat(path)
	return err == nil && !info.IsDir() && !info.Mode().IsRegular()
}
