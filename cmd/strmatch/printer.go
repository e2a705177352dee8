package main

import (
	"bufio"
	"strconv"

	"github.com/strmatch/strmatch/cmd/strmatch/internal/jsonline"
	"github.com/strmatch/strmatch/cmd/strmatch/internal/scan"
)

// An outputMode says what find prints. If flags ask for several modes, the greatest wins.
type outputMode int

const (
	printMatches outputMode = iota
	printCounts             // -c
	printNames              // -l
	printNothing            // -q
)

// A format says what find prints about its results, and how.
type format struct {
	mode          outputMode
	json          bool
	nullAfterName bool
	showNames     bool
	showLines     bool
	showDistances bool
	showStrands   bool
	patterns      patternList
}

// patternClasses says which patterns of the search the output tells apart, as
// scan.Search.Classes describes.
//
// Patterns that match the same range exactly are the same under the options, so the first of
// them stands for all on its strand. But patterns that match it approximately may be quite
// different, and JSON names each of those.
func (f format) patternClasses() []int {
	namesEachPattern := f.json && f.showDistances
	if !namesEachPattern && !f.showStrands {
		return nil
	}
	classes := make([]int, len(f.patterns))
	if namesEachPattern {
		lastCopy := map[string]int{}
		for i, pattern := range f.patterns {
			lastCopy[pattern] = i
		}
		for i, pattern := range f.patterns {
			classes[i] = lastCopy[pattern]
		}
	}
	if f.showStrands {
		for i := range f.patterns {
			classes = append(classes, classes[i]+len(f.patterns))
		}
	}
	return classes
}

// A printer writes the results of one input after another. It builds each line in the output's
// own buffer, and so does not allocate. A write error stays in out, and its next Flush returns it.
type printer struct {
	format
	out     *bufio.Writer
	scanner *scan.Scanner // gives the text and the line of a match

	prefix []byte // what each line about the current input begins with
}

// begin starts the results of an input, and returns the visitor for its matches.
func (p *printer) begin(label string) scan.Visitor {
	p.prefix = p.appendPrefix(p.prefix[:0], label)
	switch {
	case p.mode != printMatches:
		return func(scan.Match) bool { return true }
	case p.json:
		return p.printObject
	}
	return p.printLine
}

func (p *printer) appendPrefix(line []byte, label string) []byte {
	if p.json {
		line = jsonline.Begin(line)
	}
	if !p.showNames && p.mode != printNames {
		return line
	}
	if p.json {
		return jsonline.Text(line, "file", []byte(label))
	}
	line = append(line, label...)
	switch {
	case p.nullAfterName:
		return append(line, 0)
	case p.mode == printNames:
		return append(line, '\n')
	}
	return append(line, ':')
}

// printLine prints [NAME:][LINE:]OFFSET:[DISTANCE:][STRAND:]MATCH.
func (p *printer) printLine(m scan.Match) bool {
	line := p.newLine()
	if p.showLines {
		line = appendField(line, p.scanner.Line(m))
	}
	line = appendField(line, m.Start)
	if p.showDistances {
		line = appendField(line, int64(m.Distance))
	}
	if p.showStrands {
		line = append(line, p.patterns.strand(m.Pattern)...)
		line = append(line, ':')
	}
	line = append(line, p.scanner.Text(m)...)
	return p.write(append(line, '\n'))
}

func appendField(line []byte, number int64) []byte {
	line = strconv.AppendInt(line, number, 10)
	return append(line, ':')
}

// printObject prints a match as a line of JSON.
func (p *printer) printObject(m scan.Match) bool {
	line := p.newLine()
	if p.showLines {
		line = jsonline.Number(line, "line", p.scanner.Line(m))
	}
	line = jsonline.Number(line, "start", m.Start)
	line = jsonline.Number(line, "end", m.End)
	if p.showDistances {
		line = jsonline.Number(line, "distance", int64(m.Distance))
	}
	if p.showStrands {
		line = jsonline.Text(line, "strand", []byte(p.patterns.strand(m.Pattern)))
	}
	line = jsonline.Text(line, "pattern", []byte(p.patterns.given(m.Pattern)))
	line = jsonline.Text(line, "match", p.scanner.Text(m))
	return p.write(jsonline.End(line))
}

// printSummary prints what -c or -l says about the current input, which has count matches.
func (p *printer) printSummary(count int64) {
	hasSummary := p.mode == printCounts || (p.mode == printNames && count > 0)
	if !hasSummary {
		return
	}
	line := p.newLine()
	switch {
	case p.json && p.mode == printCounts:
		line = jsonline.End(jsonline.Number(line, "count", count))
	case p.json:
		line = jsonline.End(line)
	case p.mode == printCounts:
		line = strconv.AppendInt(line, count, 10)
		line = append(line, '\n')
	}
	p.write(line)
}

func (p *printer) newLine() []byte { return append(p.out.AvailableBuffer(), p.prefix...) }

// write reports whether the output still works.
func (p *printer) write(line []byte) bool {
	_, err := p.out.Write(line)
	return err == nil
}
