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

Prints the tables that the textbook algorithms build for PATTERN. With a TEXT, it
also shows the pattern sliding along the text, and how much work each algorithm
does.

Each byte is one letter. A space is shown as ␣, and a byte that is not printable
ASCII as two hexadecimal digits.`

// maxDrawnTextLen keeps the picture of the windows readable. Its size grows with the square of
// the text's length.
const maxDrawnTextLen = 200

func runExplain(c *console, args []string) error {
	name := "kmp"
	html := false
	flags := []flag{
		stringFlag(noShort, "algorithm", "NAME", "show the search of this algorithm (default kmp)", &name),
		boolFlag(noShort, "html", "write a web page that steps through the search, up to 10,000 steps", &html),
	}
	operands, err := c.parse(syntax{usage: explainUsage, flags: flags}, args)
	if err != nil {
		return err
	}
	if len(operands) == 0 || len(operands) > 2 || operands[0] == "" {
		return errors.New("explain needs a pattern that is not empty, and at most one text; try --help")
	}
	pattern := operands[0]
	text := ""
	hasText := len(operands) == 2
	if hasText {
		text = operands[1]
	}

	algorithm, err := algorithmNamed(name)
	if err != nil {
		return err
	}
	matcher, err := algorithm.New([]byte(pattern))
	if err != nil {
		return err
	}
	steps, err := strmatch.Trace(matcher, text)
	if err != nil {
		return err
	}

	if html {
		if !hasText {
			return errors.New("--html needs a text too")
		}
		return page.Write(c.stdout, pattern, text, algorithm.Name)
	}
	printTables(c, pattern)
	if !hasText {
		return nil
	}
	if len(text) <= maxDrawnTextLen {
		printWindows(c, algorithm.Name, pattern, text, steps)
	} else {
		c.printf("\nThe windows are shown only for a text of up to %d bytes.\n", maxDrawnTextLen)
	}
	return printWork(c, pattern, text)
}

// printTables prints the pattern's tables, with a column for each position.
func printTables(c *console, pattern string) {
	positions := make([]int, len(pattern)+1)
	for i := range positions {
		positions[i] = i
	}
	const letterWidth = 2 // a letter may be two hexadecimal digits
	width := max(letterWidth, len(strconv.Itoa(len(pattern)+1)))
	printRow(c, "i", width, numberCells(positions))
	printRow(c, "x[i]", width, page.Letters(pattern))
	printRow(c, "GoodPrefix", width, numberCells(strmatch.GoodPrefix(pattern)))
	printRow(c, "BestPrefix", width, numberCells(strmatch.BestPrefix(pattern)))
	printRow(c, "SuppMP[i+1]", width, numberCells(strmatch.SuppMP(pattern)[1:]))
	printRow(c, "SuppKMP[i+1]", width, numberCells(strmatch.SuppKMP(pattern)[1:]))
	c.printf("\n")
	printRow(c, "Borders", width, numberCells(strmatch.Borders(pattern)))
	printRow(c, "Periods", width, numberCells(strmatch.Periods(pattern)))
}

// A window is one position of the pattern against the text, and what a search did there.
type window struct {
	start   int
	marks   []string // for each offset of the text: "=", "x", or "" if it was not read
	matched bool
}

// mark records the result of reading one letter of the text.
func (w *window) mark(step strmatch.Step) {
	for len(w.marks) <= step.Offset {
		w.marks = append(w.marks, "")
	}
	if step.OK {
		w.marks[step.Offset] = "="
	} else {
		w.marks[step.Offset] = "x"
	}
}

// windowsOf groups the steps of a search by window. It leaves out windows where nothing was read.
func windowsOf(steps iter.Seq[strmatch.Step]) []window {
	windows := []window{{start: 0}}
	for step := range steps {
		current := &windows[len(windows)-1]
		switch step.Kind {
		case strmatch.StepShift:
			windows = append(windows, window{start: step.Window})
		case strmatch.StepMatch:
			current.matched = true
		default:
			current.mark(step)
		}
	}
	return slices.DeleteFunc(windows, func(w window) bool { return len(w.marks) == 0 })
}

// printWindows prints the pattern at each window, above a mark for each comparison.
func printWindows(c *console, algorithm, pattern, text string, steps iter.Seq[strmatch.Step]) {
	c.printf("\n%s: = is a comparison that succeeds, x one that fails.\n\n", algorithm)
	width := widestCell(page.Letters(pattern + text))
	printRow(c, "text", width, page.Letters(text))
	for _, w := range windowsOf(steps) {
		indent := make([]string, w.start)
		printRow(c, fmt.Sprint("at ", w.start), width, slices.Concat(indent, page.Letters(pattern)))
		title := ""
		if w.matched {
			title = "  match"
		}
		printRow(c, title, width, w.marks)
	}
}

// printWork prints what each named algorithm counts in the search.
func printWork(c *console, pattern, text string) error {
	const width = len("comparisons")
	c.printf("\n")
	printRow(c, "", width, []string{"comparisons", "delay", "shifts", "matches"})
	for _, algorithm := range strmatch.Algorithms() {
		matcher, err := algorithm.New([]byte(pattern))
		if err != nil {
			return err
		}
		stats, err := strmatch.Measure(matcher, text)
		if err != nil {
			continue // the tuned searchers cannot be measured
		}
		printRow(c, algorithm.Name, width, numberCells([]int{stats.Comparisons, stats.Delay, stats.Shifts, stats.Matches}))
	}
	return nil
}

// printRow prints a title, and then each cell aligned to the right in the given width.
func printRow(c *console, title string, width int, cells []string) {
	var line strings.Builder
	fmt.Fprintf(&line, "%-12s", title)
	for _, cell := range cells {
		fmt.Fprintf(&line, " %*s", width, cell)
	}
	c.printf("%s\n", strings.TrimRight(line.String(), " "))
}

func numberCells(numbers []int) []string {
	cells := make([]string, len(numbers))
	for i, number := range numbers {
		cells[i] = strconv.Itoa(number)
	}
	return cells
}

func widestCell(cells []string) int {
	width := 0
	for _, cell := range cells {
		width = max(width, utf8.RuneCountInString(cell))
	}
	return width
}
