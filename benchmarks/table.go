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
	// want is the count of an entrant that answers another question than the first.
	want *int
	// column is shared by entrants of which only the fastest is shown.
	column string
	// isPeer marks another library. If its count is wrong it loses its cell;
	// any other wrong count ends the run.
	isPeer bool
}

// A table prints the speed of its first entrant, then how many times faster
// that one is than each of the others.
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

// row times the entrants on one workload, whose amount is in t's unit times
// seconds. They take turns, so that noise falls on all alike.
func (t *table) row(name string, amount float64, entrants ...entrant) error {
	if !t.only.MatchString(name) {
		return nil
	}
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
			if count != want {
				wrong := fmt.Errorf("%s: %s counted %d, not %d", name, e.name, count, want)
				if !e.isPeer {
					return wrong
				}
				t.notes, best[i] = append(t.notes, wrong.Error()), math.NaN()
			}
		}
	}
	columns, values := []string{entrants[0].name + ", " + t.unit}, []float64{amount / best[0]}
	for i, e := range entrants[1:] {
		column, ratio := "vs "+cmp.Or(e.column, e.name), best[i+1]/best[0]
		if j := slices.Index(columns, column); j < 0 {
			columns, values = append(columns, column), append(values, ratio)
		} else if math.IsNaN(values[j]) || ratio < values[j] {
			values[j] = ratio
		}
	}
	t.add(name, columns, values)
	return nil
}

func (t *table) add(name string, columns []string, values []float64) {
	if t.columns == nil {
		t.columns, t.cells = columns, make([][]float64, len(columns))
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
		leasts, greatests = append(leasts, slices.Min(column)), append(greatests, slices.Max(column))
	}
	t.print("geometric mean", means)
	t.print("least", leasts)
	t.print("greatest", greatests)
	for _, note := range t.notes {
		fmt.Printf("\nLeft out: %s.\n", note)
	}
}

func gigabytes(n int) float64 { return float64(n) / 1e9 }

// sum returns an entrant that adds up f over items.
func sumEntrant[T any](name string, items []T, f func(T) int) entrant {
	return entrant{name: name, run: func() (total int) {
		for _, item := range items {
			total += f(item)
		}
		return total
	}}
}

// must returns v, for a constructor whose input is known to be good.
func must[T any](v T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return v
}
