// Strmatch searches, replaces and explains with the algorithms of package
// strmatch.
//
//	strmatch find [flags] PATTERN [FILE...]
//	strmatch index -o INDEX FILE
//	strmatch replace [flags] PATTERN REPLACEMENT [FILE...]
//	strmatch redact [flags] [FILE...]
//	strmatch explain [flags] PATTERN [TEXT]
//	strmatch dot FIGURE WORD...
//
// "strmatch COMMAND --help" lists a command's flags. As with grep, the exit
// status is 0 on success, 1 if find found nothing, and 2 after an error.
package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
)

// The exit statuses.
const (
	success = iota
	nothingFound
	trouble
)

// A console is where a command reads and writes.
type console struct {
	stdin  io.Reader
	stdout *bufio.Writer
	stderr io.Writer
	status int
	// If hideArguments is set, messages give the label of the current argument, not its text.
	hideArguments bool
	label         string
	// outputFile is what stdout is, if it is a file and reading it would never end.
	outputFile os.FileInfo
}

// printf leaves a failure to the next Flush, which reports it again.
func (c *console) printf(format string, args ...any) { _, _ = fmt.Fprintf(c.stdout, format, args...) }

// complain reports an error that the command can go on after.
func (c *console) complain(err error) {
	c.tell(strings.NewReplacer("strmatch: ", "", "approx: ", "").Replace(err.Error()))
	c.status = trouble
}

// warn reports a likely mistake, and leaves the exit status alone.
func (c *console) warn(format string, args ...any) {
	c.tell("warning: " + fmt.Sprintf(format, args...))
}

func (c *console) tell(message string) {
	_ = c.stdout.Flush() // keeps the two outputs in order
	_, _ = fmt.Fprintln(c.stderr, "strmatch:", message)
}

type command struct {
	name, summary string
	run           func(c *console, args []string) error
}

var commands = []command{
	{"find", "print or count the matches in files or standard input", find},
	{"index", "build or check an index, with which find need not read the text", indexCommand},
	{"replace", "copy files or standard input, replacing or masking the matches", replace},
	{"redact", "copy files or standard input, masking secrets in all their forms", redactCommand},
	{"explain", "show a pattern's tables, and a search step by step", explain},
	{"dot", "draw an automaton or a tree for Graphviz", dot},
}

func main() { os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }

func run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	c := &console{stdin: stdin, stdout: bufio.NewWriterSize(stdout, 64<<10), stderr: stderr}
	if f, ok := stdout.(*os.File); ok {
		c.outputFile, _ = f.Stat() // without it, only a safeguard is lost
	}
	err := dispatch(c, args)
	if err == nil || errors.Is(err, errHelpShown) {
		err = c.stdout.Flush()
	}
	if err != nil {
		c.complain(err)
	}
	return c.status
}

func dispatch(c *console, args []string) error {
	var usage strings.Builder
	usage.WriteString("Usage: strmatch COMMAND [ARGUMENT...]\n\n")
	for _, cmd := range commands {
		if len(args) > 0 && args[0] == cmd.name {
			return cmd.run(c, args[1:])
		}
		fmt.Fprintf(&usage, "  %-8s %s\n", cmd.name, cmd.summary)
	}
	usage.WriteString("\n\"strmatch COMMAND --help\" tells more.")
	switch {
	case len(args) == 0:
		return fmt.Errorf("no command\n%s", &usage)
	case args[0] == "help" && len(args) > 1:
		return dispatch(c, []string{args[1], "--help"})
	case args[0] == "help" || args[0] == "--help" || args[0] == "-help" || args[0] == "-h":
		c.printf("%s\n", &usage)
		return nil
	}
	return fmt.Errorf("unknown command %q\n%s", args[0], &usage)
}
