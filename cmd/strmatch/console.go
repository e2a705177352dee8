package main

import (
	"bufio"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
)

// outputBufferSize is the capacity of a pipe on Linux.
const outputBufferSize = 64 << 10

// A console is where a command reads and writes. It also keeps the exit status.
type console struct {
	stdin  io.Reader
	stdout *bufio.Writer
	stderr io.Writer
	status int

	// outputFile describes stdout if that is a file. Reading it as an input would never end,
	// and would fill the disk, so it is refused.
	outputFile fs.FileInfo
}

func newConsole(stdin io.Reader, stdout, stderr io.Writer) *console {
	c := &console{stdin: stdin, stdout: bufio.NewWriterSize(stdout, outputBufferSize), stderr: stderr}
	if f, ok := stdout.(*os.File); ok {
		c.outputFile, _ = f.Stat() // a failure costs only the safeguard
	}
	return c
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
	_ = c.stdout.Flush() // keeps the two outputs in order
	_, _ = fmt.Fprintln(c.stderr, "strmatch:", message)
}
