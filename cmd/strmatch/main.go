// Strmatch finds, replaces and masks strings in files, and shows how the algorithms of
// package strmatch work.
//
//	strmatch find [flags] PATTERN [FILE...]
//	strmatch index -o INDEX FILE
//	strmatch replace [flags] PATTERN REPLACEMENT [FILE...]
//	strmatch redact [flags] [FILE...]
//	strmatch explain [flags] PATTERN [TEXT]
//	strmatch dot FIGURE WORD...
//	strmatch --version
//
// "strmatch COMMAND --help" lists a command's flags. As with grep, the exit status is 0 on
// success, 1 if find found nothing, and 2 after an error.
package main

// This package parses flags and prints results. Each command has a file of its own name, and
// query.go has the flags that find, replace and redact share. The rest is under internal:
//
//	charset      decodes inputs, and warns of a wrong encoding
//	patternfile  reads the files of -f and --pairs
//	scan         turns an input into the matches that find reports
//	tree         lists and opens the files below a folder
//	ordered      runs tasks in parallel, and keeps their results in order
//	jsonline     writes the lines of find --json
//	lookup       searches an index
//	mmap         maps an index into memory
//	atomicfile   writes an index completely or not at all
//	page         writes the web page of explain --html

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
)

// The exit statuses.
const (
	exitSuccess = 0
	exitNoMatch = 1
	exitError   = 2
)

// A command is what the first argument selects.
type command struct {
	name    string
	summary string
	run     func(c *console, args []string) error
}

var commands = []command{
	{"find", "print or count the matches in files or standard input", runFind},
	{"index", "build or check an index, which lets find skip most of a text", runIndex},
	{"replace", "copy files or standard input, replacing or masking the matches", runReplace},
	{"redact", "copy files or standard input, masking secrets even if encoded", runRedact},
	{"explain", "show a pattern's tables, and a search step by step", runExplain},
	{"dot", "draw an automaton or a tree for Graphviz", runDot},
}

func main() {
	os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

// run runs the program and returns its exit status.
func run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	c := newConsole(stdin, stdout, stderr)
	err := dispatch(c, args)
	if err == nil || errors.Is(err, errHelpShown) {
		err = c.stdout.Flush()
	}
	if err != nil {
		c.reportError(err)
	}
	return c.status
}

// dispatch runs the command that args begin with.
func dispatch(c *console, args []string) error {
	if len(args) == 0 {
		return fmt.Errorf("no command\n%s", usage())
	}
	name, args := args[0], args[1:]
	for _, cmd := range commands {
		if cmd.name == name {
			return cmd.run(c, args)
		}
	}
	if name == "help" && len(args) > 0 {
		return dispatch(c, []string{args[0], "--help"})
	}
	if slices.Contains([]string{"help", "--help", "-help", "-h"}, name) {
		c.printf("%s\n", usage())
		return nil
	}
	if slices.Contains([]string{"version", "--version", "-version", "-V"}, name) {
		c.printf("%s\n", version())
		return nil
	}
	return fmt.Errorf("unknown command %q\n%s", name, usage())
}

func usage() string {
	var text strings.Builder
	text.WriteString("Usage: strmatch COMMAND [ARGUMENT...]\n       strmatch --version\n\n")
	for _, cmd := range commands {
		fmt.Fprintf(&text, "  %-8s %s\n", cmd.name, cmd.summary)
	}
	text.WriteString("\nRun \"strmatch COMMAND --help\" for the flags of a command.")
	return text.String()
}
