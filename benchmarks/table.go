package main

import (
	"cmp"
	"fmt"
	"log"
	"math"
	"runtime"
	"slices"
	"strings"
	"time"
)

// An entrant does a workload once and returns its count of matches, or another
// checksum of its answer.
type entrant struct {
	name string
	run  func() int
	// want is the count that run must return. If it is nil, run must return the same
	// count as the first entrant.
	want *int
	// If several entrants name the same column, the column shows only the fastest.
	column string
	// isPeer marks another library. If a peer's count is wrong, its cell is left out.
	// Any other wrong count ends the run.
	isPeer bool
}

// A table prints the speed of its first entrant, then how many times faster
// that entrant is than each of the others.
type table struct {
	*bench
	unit    string
	columns []string
	cells   [][]float64 // by column
	notes   []string
}

func (b *bench) table(title, unit string) *table {
	fmt.Printf("\n## %s\n\n", title)
	return &table{bench: b, unit: unit}
}

// row times the entrants on one workload, and prints the result. amount is the size of the
// workload, such that amount divided by seconds is in t's unit.
func (t *table) row(name string, amount float64, entrants ...entrant) error {
	if !t.only.MatchString(name) {
		return nil
	}
	best, err := t.bestTimes(name, entrants)
	if err != nil {
		return err
	}
	columns := []string{entrants[0].name + ", " + t.unit}
	values := []float64{amount / best[0]}
	for i, e := range entrants[1:] {
		column := "vs " + cmp.Or(e.column, e.name)
		ratio := best[i+1] / best[0]
		if j := slices.Index(columns, column); j < 0 {
			columns = append(columns, column)
			values = append(values, ratio)
		} else if math.IsNaN(values[j]) || ratio < values[j] {
			values[j] = ratio
		}
	}
	t.add(name, columns, values)
	return nil
}

// bestTimes returns each entrant's least time in seconds, or NaN for a peer whose count is
// wrong. The entrants take turns, so that noise affects them all alike.
func (t *table) bestTimes(workload string, entrants []entrant) ([]float64, error) {
	best := slices.Repeat([]float64{math.Inf(1)}, len(entrants))
	reference := 0
	runtime.GC()
	for round := range t.rounds {
		for i, e := range entrants {
			if math.IsNaN(best[i]) {
				continue
			}
			start := time.Now()
			count := e.run()
			best[i] = min(best[i], time.Since(start).Seconds())
			if round == 0 && i == 0 {
				reference = count
			}
			want := *cmp.Or(e.want, &reference)
			if count == want {
				continue
			}
			wrong := fmt.Errorf("%s: %s counted %d, not %d", workload, e.name, count, want)
			if !e.isPeer {
				return nil, wrong
			}
			t.notes = append(t.notes, wrong.Error())
			best[i] = math.NaN()
		}
	}
	return best, nil
}

// add prints a row, and keeps its values for the summary. The first row sets the columns.
func (t *table) add(name string, columns []string, values []float64) {
	if t.columns == nil {
		t.columns = columns
		t.cells = make([][]float64, len(columns))
		fmt.Printf("| %-24s | %s |\n|---|%s\n", "workload", strings.Join(columns, " | "), strings.Repeat("--:|", len(columns)))
	}
	for i, v := range values {
		if !math.IsNaN(v) {
			t.cells[i] = append(t.cells[i], v)
		}
	}
	t.print(name, values)
}

func (t *table) print(name string, values []float64) {
	fmt.Printf("| %-24s |", name)
	for i, v := range values {
		cell := fmt.Sprintf("%.2f", v)
		if math.IsNaN(v) {
			cell = "-"
		}
		fmt.Printf(" %*s |", len(t.columns[i]), cell)
	}
	fmt.Println()
}

// close prints the summary rows.
func (t *table) close() {
	if t.columns == nil {
		return
	}
	var means, leasts, greatests []float64
	for _, column := range t.cells {
		if len(column) == 0 {
			column = []float64{math.NaN()}
		}
		logs := 0.0
		for _, v := range column {
			logs += math.Log(v)
		}
		means = append(means, math.Exp(logs/float64(len(column))))
		leasts = append(leasts, slices.Min(column))
		greatests = append(greatests, slices.Max(column))
	}
	t.print("geometric mean", means)
	t.print("least", leasts)
	t.print("greatest", greatests)
	for _, note := range t.notes {
		fmt.Printf("\nLeft out: %s.\n", note)
	}
}

func gigabytes(n int) float64 { return float64(n) / 1e9 }

// sumEntrant returns an entrant that adds up f over items.
func sumEntrant[T any](name string, items []T, f func(T) int) entrant {
	return entrant{name: name, run: func() (total int) {
		for _, item := range items {
			total += f(item)
		}
		return total
	}}
}

// check ends the run if err is not nil.
func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

// must returns v, for a call whose input is known to be good.
func must[T any](v T, err error) T {
	check(err)
	return v
}
