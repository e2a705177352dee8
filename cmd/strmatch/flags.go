package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// A flag is parsed as grep's are, which package flag cannot do: short ones
// combine, as in -iw, and flags may follow operands.
type flag struct {
	short byte // 0 if it has none
	long  string
	value string // what its value is called, if it takes one
	help  string
	set   func(value string) error
}

// toggle returns a flag that takes no value.
func toggle(short byte, long, help string, set func()) flag {
	return flag{short: short, long: long, help: help, set: func(string) error { set(); return nil }}
}

var errHelpShown = errors.New("help shown")

// parse sets the flags in args and returns the operands. For --help it prints
// usage and the flags.
func (c *console) parse(usage string, flags []flag, args []string) (operands []string, err error) {
	flags = append(flags, flag{long: "help", help: "print this help", set: func(string) error {
		c.printHelp(usage, flags)
		return errHelpShown
	}})
	total := len(args)
	for len(args) > 0 && err == nil {
		arg := args[0]
		args = args[1:]
		position := total - len(args)
		name, value, hasValue := strings.Cut(strings.TrimPrefix(strings.TrimPrefix(arg, "-"), "-"), "=")
		long := slices.IndexFunc(flags, func(f flag) bool { return f.long == name })
		switch {
		case arg == "--":
			return append(operands, args...), nil
		case arg == "-" || !strings.HasPrefix(arg, "-"):
			operands = append(operands, arg)
		case long >= 0: // one dash will do, as in Go's own commands
			args, err = flags[long].take(value, hasValue, args)
		case strings.HasPrefix(arg, "--"):
			err = fmt.Errorf("unknown flag --%s; try --help", name)
		default:
			args, err = takeShort(flags, arg[1:], args)
		}
		if c.hideArguments && err != nil && !errors.Is(err, errHelpShown) {
			return nil, fmt.Errorf("argument %d is an unknown flag, or its value is wrong or missing; try --help", position)
		}
	}
	return operands, err
}

func takeShort(flags []flag, letters string, args []string) (rest []string, err error) {
	for ; letters != "" && err == nil; letters = letters[1:] {
		i := slices.IndexFunc(flags, func(f flag) bool { return f.short == letters[0] })
		if i < 0 {
			return nil, fmt.Errorf("unknown flag -%.1s; try --help, or put -- before a pattern that begins with a dash", letters)
		}
		if flags[i].value != "" {
			return flags[i].take(letters[1:], len(letters) > 1, args)
		}
		err = flags[i].set("")
	}
	return args, err
}

// take sets f, to the next argument if it needs a value and has none.
func (f flag) take(value string, hasValue bool, args []string) (rest []string, err error) {
	switch {
	case f.value == "" && hasValue:
		return nil, fmt.Errorf("--%s takes no value", f.long)
	case f.value == "" || hasValue:
		return args, f.set(value)
	case len(args) == 0:
		return nil, fmt.Errorf("--%s needs a %s", f.long, f.value)
	}
	return args[1:], f.set(args[0])
}

func (c *console) printHelp(usage string, flags []flag) {
	c.printf("%s\n\n", usage)
	for _, f := range flags {
		short := ""
		if f.short != 0 {
			short = fmt.Sprintf("-%c,", f.short)
		}
		c.printf("  %3s --%-20s %s\n", short, f.long+" "+f.value, f.help)
	}
}
