package main

import (
	"bufio"
	"fmt"
	"strconv"
)

// An outputMode says what find prints. If flags ask for several modes, the greatest wins.
type outputMode int

const (
	printMatches outputMode = iota
	printCounts             // -c
	printNames              // -l
	printNothing            // -q
)

// A printer writes the results of find. A write error stays in out, and its next Flush returns it.
type printer struct {
	out           *bufio.Writer
	mode          outputMode
	showNames     bool
	showLines     bool
	showDistances bool

	found bool // some input has had a match
}

// printResults runs the search of one input, and prints what the mode asks for. After an error
// the count would be too low, so no summary is printed.
func (p *printer) printResults(label string, search *inputSearch) error {
	visit := func(match) bool { return true }
	if p.mode == printMatches {
		prefix := p.prefix(label)
		visit = func(m match) bool { return p.printMatch(prefix, m, search.history) == nil }
	}
	count, err := search.run(visit)
	if err != nil {
		p.found = p.found || count > 0
		return err
	}
	p.printSummary(label, count)
	return nil
}

// printMatch prints [NAME:][LINE:]OFFSET:[DISTANCE:]MATCH. It builds the line in the output's
// own buffer, and so does not allocate.
func (p *printer) printMatch(prefix string, m match, h *history) error {
	line := append(p.out.AvailableBuffer(), prefix...)
	if p.showLines {
		line = appendField(line, h.lineOf(m.Start))
	}
	line = appendField(line, m.Start)
	if p.showDistances {
		line = appendField(line, int64(m.Distance))
	}
	line = append(line, h.textOf(m)...)
	line = append(line, '\n')
	_, err := p.out.Write(line)
	return err
}

func appendField(line []byte, number int64) []byte {
	line = strconv.AppendInt(line, number, 10)
	return append(line, ':')
}

// printSummary records that an input has count matches, and prints what -c or -l says about it.
func (p *printer) printSummary(label string, count int64) {
	p.found = p.found || count > 0
	switch {
	case p.mode == printCounts:
		_, _ = fmt.Fprintf(p.out, "%s%d\n", p.prefix(label), count)
	case p.mode == printNames && count > 0:
		_, _ = fmt.Fprintln(p.out, label)
	}
}

// prefix returns what each line about an input begins with.
func (p *printer) prefix(label string) string {
	if p.showNames {
		return label + ":"
	}
	return ""
}
