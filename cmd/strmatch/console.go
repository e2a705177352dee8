package main

import (
	"bufio"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"time"
)

// outputBufferSize is the capacity of a pipe on Linux.
const outputBufferSize = 64 << 10

// flushInterval is how long the results from a tree of files may wait in the buffer. It is too
// short for a person to notice, and long enough for thousands of small files to share a write.
const flushInterval = 50 * time.Millisecond

// A console is where a command reads and writes. It also keeps the exit status.
type console struct {
	stdin  io.Reader
	stdout *bufio.Writer
	stderr io.Writer
	status int

	// outputFile describes stdout if that is a regular file. Reading it as an input would never
	// end, and would fill the disk, so it is refused unless outputIsBounded.
	outputFile      fs.FileInfo
	outputIsBounded bool

	lastFlush time.Time // by flushIfDue
}

func newConsole(stdin io.Reader, stdout, stderr io.Writer) *console {
	c := &console{stdin: stdin, stdout: bufio.NewWriterSize(stdout, outputBufferSize), stderr: stderr}
	if f, ok := stdout.(*os.File); ok {
		_, c.outputFile = asRegularFile(f)
	}
	return c
}

// outputError returns the error of an earlier write to stdout, if there was one.
func (c *console) outputError() error {
	_, err := c.stdout.Write(nil)
	return err
}

// flushIfDue flushes stdout, unless it has done so within the last flushInterval.
func (c *console) flushIfDue() error {
	if c.stdout.Buffered() == 0 || time.Since(c.lastFlush) < flushInterval {
		return c.outputError()
	}
	c.lastFlush = time.Now()
	return c.stdout.Flush()
}

// printf prints to stdout. If that fails, the next Flush returns the error.
func (c *console) printf(format string, args ...any) {
	_, _ = fmt.Fprintf(c.stdout, format, args...)
}

// packagePrefixes removes the names with which the library begins its errors.
var packagePrefixes = strings.NewReplacer("strmatch: ", "", "approx: ", "")

// reportError prints an error and sets the exit status. The command may go on afterwards.
func (c *console) reportError(err error) {
	c.printMessage(packagePrefixes.Replace(err.Error()))
	c.status = exitError
}

// warner returns a function that prints warnings about the given subject, such as a file.
// A warning leaves the exit status alone.
func (c *console) warner(subject string) func(error) {
	return func(warning error) {
		c.printMessage(fmt.Sprintf("warning: %s: %v", subject, warning))
	}
}

func (c *console) printMessage(message string) {
	c.writeStderr(fmt.Appendln(nil, "strmatch:", message))
}

func (c *console) writeStderr(text []byte) {
	_ = c.stdout.Flush() // keeps the two outputs in order
	_, _ = c.stderr.Write(text)
}
