package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// Flags are parsed as grep parses them, which package flag cannot do: short flags combine, as
// in -iw, and flags may follow operands.

// A flag is one option of a command.
type flag struct {
	short     byte // noShort if the flag has only a long name
	long      string
	valueName string // what the help calls the flag's value, or "" if it takes none
	help      string
	set       func(value string) error
}

const noShort = 0

// valueFlag returns a flag that takes a value.
func valueFlag(short byte, long, valueName, help string, set func(value string) error) flag {
	return flag{short: short, long: long, valueName: valueName, help: help, set: set}
}

// stringFlag returns a flag that stores its value in target.
func stringFlag(short byte, long, valueName, help string, target *string) flag {
	return valueFlag(short, long, valueName, help, func(value string) error {
		*target = value
		return nil
	})
}

// actionFlag returns a flag that takes no value, and calls action.
func actionFlag(short byte, long, help string, action func()) flag {
	return valueFlag(short, long, "", help, func(string) error {
		action()
		return nil
	})
}

// boolFlag returns a flag that takes no value, and sets target to true.
func boolFlag(short byte, long, help string, target *bool) flag {
	return actionFlag(short, long, help, func() { *target = true })
}

// ignoredFlag returns a flag of grep's that asks for what always happens here.
func ignoredFlag(short byte, long, reason string) flag {
	return actionFlag(short, long, "no effect: "+reason, func() {})
}

// errHelpShown ends a command successfully, after a flag has printed all that was wanted.
var errHelpShown = errors.New("help shown")

// A syntax describes the arguments of a command.
type syntax struct {
	usage string
	flags []flag
	// secretArgs means that any argument could be a secret, given by mistake. Errors then refer
	// to arguments by position, and never quote them.
	secretArgs bool
}

// parse sets the flags that args name, and returns the operands. For --help it prints the
// help, and returns errHelpShown.
func (c *console) parse(s syntax, args []string) (operands []string, err error) {
	help := valueFlag(noShort, "help", "", "print this help", func(string) error {
		c.printHelp(s)
		return errHelpShown
	})
	s.flags = append(s.flags, help)

	p := argParser{syntax: s, args: args}
	for p.hasMore() {
		arg := p.take()
		switch {
		case arg == "--":
			return append(operands, args[p.taken:]...), nil
		case arg == "-" || !strings.HasPrefix(arg, "-"):
			operands = append(operands, arg)
		default:
			if err := p.parseFlag(arg); err != nil {
				return nil, err
			}
		}
	}
	return operands, nil
}

func (c *console) printHelp(s syntax) {
	c.printf("%s\n\n", s.usage)
	for _, f := range s.flags {
		short := ""
		if f.short != noShort {
			short = fmt.Sprintf("-%c,", f.short)
		}
		c.printf("  %3s --%-20s %s\n", short, f.long+" "+f.valueName, f.help)
	}
}

// An argParser is a position in a list of arguments.
type argParser struct {
	syntax
	args  []string
	taken int // how many arguments have been consumed
}

func (p *argParser) hasMore() bool { return p.taken < len(p.args) }

func (p *argParser) take() string {
	p.taken++
	return p.args[p.taken-1]
}

// parseFlag handles an argument that begins with a dash. As in Go's own commands, a long flag
// may have only one dash.
func (p *argParser) parseFlag(arg string) error {
	body, twoDashes := strings.CutPrefix(arg[1:], "-")
	name, value, hasValue := strings.Cut(body, "=")
	i := slices.IndexFunc(p.flags, func(f flag) bool { return f.long == name })
	switch {
	case i >= 0 && hasValue:
		return p.setTo(p.flags[i], value)
	case i >= 0:
		return p.set(p.flags[i])
	case twoDashes:
		return p.unknownFlag(fmt.Errorf("unknown flag --%s; try --help", name))
	}
	return p.parseShortFlags(body)
}

// parseShortFlags handles a group of letters such as "iw". If a flag takes a value, the rest of
// the group is that value, as in "m1".
func (p *argParser) parseShortFlags(letters string) error {
	for ; letters != ""; letters = letters[1:] {
		i := slices.IndexFunc(p.flags, func(f flag) bool { return f.short == letters[0] })
		if i < 0 {
			return p.unknownFlag(fmt.Errorf("unknown flag -%.1s; try --help, or put -- before a pattern that begins with a dash", letters))
		}
		f := p.flags[i]
		if f.valueName != "" && len(letters) > 1 {
			return p.setTo(f, letters[1:])
		}
		if err := p.set(f); err != nil {
			return err
		}
	}
	return nil
}

// set sets a flag that has no value attached. If it needs one, that is the next argument.
func (p *argParser) set(f flag) error {
	if f.valueName == "" {
		return f.set("")
	}
	if !p.hasMore() {
		return fmt.Errorf("--%s needs a %s", f.long, f.valueName)
	}
	return p.setTo(f, p.take())
}

func (p *argParser) setTo(f flag, value string) error {
	if f.valueName == "" {
		return fmt.Errorf("--%s takes no value", f.long)
	}
	err := f.set(value)
	if err != nil && p.secretArgs {
		return fmt.Errorf("argument %d is not a valid %s for --%s; try --help", p.taken, f.valueName, f.long)
	}
	return err
}

// unknownFlag returns err, which quotes the current argument, unless that could be a secret.
func (p *argParser) unknownFlag(err error) error {
	if p.secretArgs {
		return fmt.Errorf("argument %d is an unknown flag; try --help", p.taken)
	}
	return err
}
