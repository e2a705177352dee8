// Package page writes a web page that steps through the named algorithms. The page only
// replays what strmatch.Trace has yielded.
package page

import (
	"embed"
	"errors"
	"fmt"
	"html/template"
	"io"

	"github.com/strmatch/strmatch"
)

// MaxSteps is the most that any one algorithm may take, and the longest pattern or text.
const MaxSteps = 10_000

//go:embed page.html page.css page.js
var files embed.FS

// data is what the script gets. Pattern and text are spelt a letter at a time.
type data struct {
	Pattern []string `json:"pattern"`
	Text    []string `json:"text"`
	Runs    []run    `json:"runs"`
	Chosen  string   `json:"chosen"`
}

// A run is the search of one algorithm.
type run struct {
	Name   string   `json:"name"`
	Steps  []step   `json:"steps"`
	Tables []*table `json:"tables"`
}

type step struct {
	Kind   string `json:"kind"`
	Window int    `json:"window"`
	Offset int    `json:"offset"`
	OK     bool   `json:"ok,omitempty"`
	Note   string `json:"note"`
	Entry  *entry `json:"entry,omitempty"`
	Counts [4]int `json:"counts"` // so far, as in strmatch.Stats
}

// Letter spells a byte: a space as ␣, and in hexadecimal if it is not printable ASCII.
func Letter(c byte) string {
	switch {
	case c == ' ':
		return "␣"
	case c < ' ' || c > '~':
		return fmt.Sprintf("%02x", c)
	}
	return string(c)
}

// Letters spells each byte of a word.
func Letters(word string) []string {
	cells := make([]string, len(word))
	for i := range cells {
		cells[i] = Letter(word[i])
	}
	return cells
}

// Write writes the page for a pattern that is not empty, which opens on the chosen
// algorithm. It writes nothing if the search is too long.
func Write(w io.Writer, pattern, text, chosen string) error {
	if max(len(pattern), len(text)) > MaxSteps {
		return fmt.Errorf("a page shows up to %d steps, so neither pattern nor text may have more bytes than that", MaxSteps)
	}
	d := data{Pattern: Letters(pattern), Text: Letters(text), Chosen: chosen}
	for _, a := range strmatch.Algorithms() {
		if r, err := record(a, pattern, text); err == nil {
			d.Runs = append(d.Runs, r)
		} else if !errors.Is(err, errors.ErrUnsupported) { // as the tuned ones are
			return err
		}
	}
	t, err := template.ParseFS(files, "page.html", "page.css", "page.js")
	if err != nil {
		return err
	}
	return t.Execute(w, d)
}

func record(a strmatch.Algorithm, x, text string) (run, error) {
	m, err := a.New([]byte(x))
	if err != nil {
		return run{}, err
	}
	trace, err := strmatch.Trace(m, text)
	if err != nil {
		return run{}, err
	}
	var steps []strmatch.Step
	for s := range trace {
		if steps = append(steps, s); len(steps) > MaxSteps {
			return run{}, fmt.Errorf("a page shows up to %d steps, and %s takes more; give a shorter text", MaxSteps, a.Name)
		}
	}
	r, why := run{Name: a.Name, Steps: make([]step, len(steps))}, &reasons{x: x, text: text, steps: steps}
	explain := why.of(a.Name)
	var counts strmatch.Stats
	reads := make([]int, len(text))
	for i, s := range steps {
		shown := step{Kind: s.Kind.String(), Window: s.Window, Offset: s.Offset, OK: s.OK}
		switch s.Kind {
		case strmatch.StepShift:
			counts.Shifts++
			shown.Note, shown.Entry = explain(why.shiftAt(i))
			shown.Note = fmt.Sprintf("Shift by %d. %s", s.Window-why.windowBefore(i), shown.Note)
		case strmatch.StepMatch:
			counts.Matches++
			shown.Note = fmt.Sprintf("A match at %d.", s.Window)
		case strmatch.StepCompare, strmatch.StepLookUp:
			reads[s.Offset]++
			counts.Comparisons, counts.Delay = counts.Comparisons+1, max(counts.Delay, reads[s.Offset])
			shown.Note = describeRead(a.Name, s, x, text)
		}
		shown.Counts = [4]int{counts.Comparisons, counts.Delay, counts.Shifts, counts.Matches}
		r.Steps[i] = shown
	}
	r.Tables = why.tables
	return r, nil
}

func describeRead(name string, s strmatch.Step, x, text string) string {
	either := func(good, bad string) string {
		if s.OK {
			return good
		}
		return bad
	}
	read := fmt.Sprintf("text[%d] = %s", s.Offset, Letter(text[s.Offset]))
	switch i := s.Offset - s.Window; {
	case s.Kind == strmatch.StepCompare:
		return fmt.Sprintf("Compare %s with x[%d] = %s: they %s.", read, i, Letter(x[i]), either("agree", "differ"))
	case name == "karp-rabin":
		return fmt.Sprintf("Compare the hashes of the window and the pattern: they %s.", either("agree", "differ"))
	case name == "automaton" || name == "shift-and":
		return fmt.Sprintf("Look up %s: %s prefix of the pattern ends there.", read, either("a", "no"))
	}
	return fmt.Sprintf("Look up %s: there is %s arrow for it.", read, either("an", "no"))
}
