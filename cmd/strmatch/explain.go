package main

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/cmd/strmatch/internal/page"
)

const explainUsage = `Usage: strmatch explain [flags] PATTERN [TEXT]

Prints the tables of PATTERN. Given a TEXT, it also shows the window sliding along
it, and what each algorithm counts. Letters are bytes: a space is shown as ␣, and
a byte that is not printable ASCII as two hexadecimal digits.`

// maxShown keeps the picture, which grows with the square of the text, readable.
const maxShown = 200

func explain(c *console, args []string) error {
	name, html := "kmp", false
	operands, err := c.parse(explainUsage, []flag{
		{0, "algorithm", "NAME", "whose window to show (default kmp)", func(value string) error { name = value; return nil }},
		toggle(0, "html", "write a web page to step through, of up to 10,000 steps", func() { html = true }),
	}, args)
	if err != nil {
		return err
	}
	if len(operands) == 0 || len(operands) > 2 || operands[0] == "" {
		return errors.New("explain needs a pattern that is not empty, and at most one text; try --help")
	}
	pattern, text := operands[0], strings.Join(operands[1:], "")
	a, err := algorithmNamed(name)
	if err != nil {
		return err
	}
	m, err := a.New([]byte(pattern))
	if err != nil {
		return err
	}
	steps, err := strmatch.Trace(m, text)
	if err != nil {
		return err
	}
	if html && len(operands) == 1 {
		return errors.New("--html needs a text too")
	} else if html {
		return page.Write(c.stdout, pattern, text, a.Name)
	}
	c.printTables(pattern)
	if len(operands) == 1 {
		return nil
	}
	if len(text) <= maxShown {
		c.printWindows(a.Name, pattern, text, steps)
	} else {
		c.printf("\nThe windows are shown only for a text of up to %d bytes.\n", maxShown)
	}
	return c.printCounts(pattern, text)
}

func numbers(values []int) (cells []string) {
	for _, v := range values {
		cells = append(cells, strconv.Itoa(v))
	}
	return cells
}

func widest(cells []string) (width int) {
	for _, cell := range cells {
		width = max(width, utf8.RuneCountInString(cell))
	}
	return width
}

func (c *console) printRow(title string, width int, cells []string) {
	var line strings.Builder
	fmt.Fprintf(&line, "%-12s", title)
	for _, cell := range cells {
		fmt.Fprintf(&line, " %*s", width, cell)
	}
	c.printf("%s\n", strings.TrimRight(line.String(), " "))
}

func (c *console) printTables(x string) {
	offsets := make([]int, len(x)+1)
	for i := range offsets {
		offsets[i] = i
	}
	width := max(2, len(strconv.Itoa(len(x)+1)))
	c.printRow("i", width, numbers(offsets))
	c.printRow("x[i]", width, page.Letters(x))
	c.printRow("GoodPrefix", width, numbers(strmatch.GoodPrefix(x)))
	c.printRow("BestPrefix", width, numbers(strmatch.BestPrefix(x)))
	c.printRow("SuppMP[i+1]", width, numbers(strmatch.SuppMP(x)[1:]))
	c.printRow("SuppKMP[i+1]", width, numbers(strmatch.SuppKMP(x)[1:]))
	c.printf("\n")
	c.printRow("Borders", width, numbers(strmatch.Borders(x)))
	c.printRow("Periods", width, numbers(strmatch.Periods(x)))
}

// printWindows shows the pattern at each window, over a mark for each comparison.
func (c *console) printWindows(name, x, text string, steps iter.Seq[strmatch.Step]) {
	c.printf("\n%s: = is a comparison that succeeds, x one that fails.\n\n", name)
	width := widest(page.Letters(x + text))
	c.printRow("text", width, page.Letters(text))
	window, found := 0, ""
	var marks []string
	flush := func() {
		if marks != nil {
			c.printRow(fmt.Sprint("at ", window), width, slices.Concat(make([]string, window), page.Letters(x)))
			c.printRow(found, width, marks)
		}
		marks, found = nil, ""
	}
	for step := range steps {
		switch step.Kind {
		case strmatch.StepShift:
			flush()
			window = step.Window
		case strmatch.StepMatch:
			found = "  match"
		default:
			marks = append(marks, make([]string, max(step.Offset+1-len(marks), 0))...)
			if marks[step.Offset] = "x"; step.OK {
				marks[step.Offset] = "="
			}
		}
	}
	flush()
}

func (c *console) printCounts(x, text string) error {
	const width = len("comparisons")
	c.printf("\n")
	c.printRow("", width, []string{"comparisons", "delay", "shifts", "matches"})
	for _, a := range strmatch.Algorithms() {
		m, err := a.New([]byte(x))
		if err != nil {
			return err
		}
		if s, err := strmatch.Measure(m, text); err == nil { // the tuned ones cannot be measured
			c.printRow(a.Name, width, numbers([]int{s.Comparisons, s.Delay, s.Shifts, s.Matches}))
		}
	}
	return nil
}
