package main

import (
	"bufio"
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

const (
	stdinPath = "-"
	separator = string(filepath.Separator)
)

var (
	errAlsoOutput = errors.New("input file is also the output")
	// errStopReading ends forEachInput early, and is not reported.
	errStopReading = errors.New("no need to read on")
)

// An input is a file to read, or standard input.
type input struct {
	path  string
	label string // what results and messages call the input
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
	r := c.stdin
	if in.path != stdinPath {
		f, err := os.Open(in.path)
		if err != nil {
			return labelError(in.label, err)
		}
		defer f.Close() //nolint:errcheck // it was only read
		r = f
	}
	if _, info := asRegularFile(r); os.SameFile(info, c.outputFile) {
		return labelError(in.label, errAlsoOutput)
	}
	return labelError(in.label, use(r))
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
		err := c.withInput(in, func(r io.Reader) error {
			return use(in, flushingReader{r: r, output: c.stdout})
		})
		if err := c.stdout.Flush(); err != nil {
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

// A flushingReader writes out the results so far before it waits for more input. So the
// results keep up with a log that is still being written.
type flushingReader struct {
	r      io.Reader
	output *bufio.Writer
}

func (f flushingReader) Read(p []byte) (int, error) {
	if err := f.output.Flush(); err != nil {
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
// No paths means the current folder. A folder that cannot be read is passed to onError.
func recursiveInputs(paths []string, onError func(error)) iter.Seq[input] {
	return func(yield func(input) bool) {
		if len(paths) == 0 {
			walk("", onError, yield)
		}
		for _, path := range paths {
			var more bool
			if isFolder(path) {
				more = walk(strings.TrimSuffix(path, separator)+separator, onError, yield)
			} else {
				more = yield(inputAt(path))
			}
			if !more {
				return
			}
		}
	}
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return path != stdinPath && err == nil && info.IsDir()
}

// walk yields the files below a folder, and reports whether yield wants more. The folder is
// given as a prefix of their paths: it ends in a separator, or is "" for the current folder.
// Like grep -r, walk passes over symbolic links, pipes and devices.
func walk(prefix string, onError func(error), yield func(input) bool) (more bool) {
	entries, err := os.ReadDir(cmp.Or(prefix, "."))
	if err != nil {
		onError(err) // and go on with any entries that were read
	}
	for _, entry := range entries {
		path := prefix + entry.Name()
		if path == stdinPath {
			path = "." + separator + path
		}
		more = true
		switch {
		case entry.IsDir():
			more = walk(path+separator, onError, yield)
		case entry.Type().IsRegular():
			more = yield(inputAt(path))
		}
		if !more {
			return false
		}
	}
	return true
}
