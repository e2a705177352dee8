// Package page writes a web page that steps through a search by each of the named algorithms.
//
// The page contains no algorithm. This package runs [strmatch.Trace] for each one, adds a note
// and the counts to every step, and embeds the result as JSON. The script only replays it, so
// the page cannot disagree with the library. The page is one file, and loads nothing else.
package page

import (
	"embed"
	"errors"
	"fmt"
	"html/template"
	"io"

	"github.com/strmatch/strmatch"
)

// MaxSteps limits the size of a page. No algorithm may take more steps, and neither the pattern
// nor the text may have more bytes.
const MaxSteps = 10_000

//go:embed page.html page.css page.js
var files embed.FS

// pageData is what the script receives.
type pageData struct {
	Pattern []string `json:"pattern"` // one cell for each byte, as from Letters
	Text    []string `json:"text"`
	Runs    []run    `json:"runs"`
	Chosen  string   `json:"chosen"` // the algorithm that the page opens with
}

// A run is the search of one algorithm.
type run struct {
	Name   string   `json:"name"`
	Steps  []step   `json:"steps"`
	Tables []*table `json:"tables"`
}

// A step is a strmatch.Step, with what the page shows for it.
type step struct {
	Kind   string `json:"kind"`
	Window int    `json:"window"`
	Offset int    `json:"offset"`
	OK     bool   `json:"ok,omitempty"`
	Note   string `json:"note"`
	Entry  *entry `json:"entry,omitempty"` // the table entry that decided a shift
	Counts [4]int `json:"counts"`          // comparisons, delay, shifts and matches so far
}

// Letter returns how a byte is shown. A space is ␣, and a byte that is not printable ASCII is two
// hexadecimal digits.
func Letter(c byte) string {
	switch {
	case c == ' ':
		return "␣"
	case c < ' ' || c > '~':
		return fmt.Sprintf("%02x", c)
	}
	return string(c)
}

// Letters applies [Letter] to each byte of word.
func Letters(word string) []string {
	cells := make([]string, len(word))
	for i := range cells {
		cells[i] = Letter(word[i])
	}
	return cells
}

// Write writes the page, which opens with the chosen algorithm. The pattern must not be empty.
// If a search is too long, Write returns an error and writes nothing.
func Write(w io.Writer, pattern, text, chosen string) error {
	if max(len(pattern), len(text)) > MaxSteps {
		return fmt.Errorf("a page shows up to %d steps, so neither pattern nor text may have more bytes than that", MaxSteps)
	}
	data := pageData{Pattern: Letters(pattern), Text: Letters(text), Chosen: chosen}
	for _, algorithm := range strmatch.Algorithms() {
		r, err := record(algorithm, pattern, text)
		if errors.Is(err, errors.ErrUnsupported) {
			continue // the tuned searchers cannot be traced
		}
		if err != nil {
			return err
		}
		data.Runs = append(data.Runs, r)
	}
	t, err := template.ParseFS(files, "page.html", "page.css", "page.js")
	if err != nil {
		return err
	}
	return t.Execute(w, data)
}

// trace returns the steps of a search, or an error if there are more than MaxSteps.
func trace(algorithm strmatch.Algorithm, pattern, text string) ([]strmatch.Step, error) {
	matcher, err := algorithm.New([]byte(pattern))
	if err != nil {
		return nil, err
	}
	all, err := strmatch.Trace(matcher, text)
	if err != nil {
		return nil, err
	}
	var steps []strmatch.Step
	for s := range all {
		if len(steps) == MaxSteps {
			return nil, fmt.Errorf("a page shows up to %d steps, and %s takes more; give a shorter text", MaxSteps, algorithm.Name)
		}
		steps = append(steps, s)
	}
	return steps, nil
}

// record runs a search, and describes each of its steps.
func record(algorithm strmatch.Algorithm, pattern, text string) (run, error) {
	steps, err := trace(algorithm, pattern, text)
	if err != nil {
		return run{}, err
	}
	e := &explainer{pattern: pattern, text: text, steps: steps}
	explainShift := e.ruleOf(algorithm.Name)

	var counts strmatch.Stats
	reads := make([]int, len(text)) // how often each byte of the text has been read
	described := make([]step, len(steps))
	for i, s := range steps {
		d := step{Kind: s.Kind.String(), Window: s.Window, Offset: s.Offset, OK: s.OK}
		switch s.Kind {
		case strmatch.StepShift:
			counts.Shifts++
			shift := e.shiftAt(i)
			reason, entry := explainShift(shift)
			d.Note = fmt.Sprintf("Shift by %d. %s", shift.by, reason)
			d.Entry = entry
		case strmatch.StepMatch:
			counts.Matches++
			d.Note = fmt.Sprintf("A match at %d.", s.Window)
		case strmatch.StepCompare, strmatch.StepLookUp:
			reads[s.Offset]++
			counts.Comparisons++
			counts.Delay = max(counts.Delay, reads[s.Offset])
			d.Note = describeRead(algorithm.Name, s, pattern, text)
		}
		d.Counts = [4]int{counts.Comparisons, counts.Delay, counts.Shifts, counts.Matches}
		described[i] = d
	}
	return run{Name: algorithm.Name, Steps: described, Tables: e.tables.all}, nil
}

// describeRead returns the note for a step that reads the text.
func describeRead(algorithm string, s strmatch.Step, pattern, text string) string {
	outcome := func(ifOK, otherwise string) string {
		if s.OK {
			return ifOK
		}
		return otherwise
	}
	read := fmt.Sprintf("text[%d] = %s", s.Offset, Letter(text[s.Offset]))
	switch {
	case s.Kind == strmatch.StepCompare:
		i := s.Offset - s.Window
		return fmt.Sprintf("Compare %s with x[%d] = %s: they %s.", read, i, Letter(pattern[i]), outcome("agree", "differ"))
	case algorithm == "karp-rabin":
		return fmt.Sprintf("Compare the hashes of the window and the pattern: they %s.", outcome("agree", "differ"))
	case algorithm == "automaton" || algorithm == "shift-and":
		return fmt.Sprintf("Look up %s: %s prefix of the pattern ends there.", read, outcome("a", "no"))
	}
	return fmt.Sprintf("Look up %s: there is %s arrow for it.", read, outcome("an", "no"))
}
