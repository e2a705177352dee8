// Benchmarks compares strmatch with other libraries on real texts, and prints
// Markdown tables of speeds and ratios.
//
//	go run . [flags] [suite ...]
//
// With no suite named it runs them all. The build tag "cpeers" adds the C
// libraries. See docs/performance.md for what to install.
//
// A suite is a function that prints one or more tables. Each row of a table is a
// workload, on which several entrants are timed in turn (table.go). The first entrant
// is the baseline. Every entrant returns a count or a checksum, which is compared with
// the baseline's, so a fast but wrong answer is never reported as a result.
//
// To add a suite, write such a function and list it in suites.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"regexp"
	"slices"

	"github.com/strmatch/strmatch/internal/simd"
)

type suite struct {
	name string
	run  func(*bench) error
}

var suites = []suite{
	{"everyday", everyday},
	{"lists", lists},
	{"few", few},
	{"rare-bytes", rareBytes},
	{"set-up", setUp},
	{"single", single},
	{"words", oneWord},
	{"short", short},
	{"last", last},
	{"hostile", hostile},
	{"set", set},
	{"dense", dense},
	{"bytes", byteSets},
	{"options", options},
	{"normal", normal},
	{"typography", typography},
	{"wrapped", wrapped},
	{"lines", lines},
	{"set-hostile", setHostile},
	{"set-build", setBuild},
	{"stream", stream},
	{"replace", replace},
	{"redact-lines", redactLines},
	{"redact", redacting},
	{"regex-sets", regexSets},
	{"regex-lines", regexLines},
	{"regex-long", regexLong},
	{"regex-build", regexBuild},
	{"approx", approximate},
	{"approx-dna", approximateDNA},
	{"distance", distance},
	{"suffix-array", suffixArray},
	{"read", readIndex},
	{"lcp-bwt", lcpAndBWT},
	{"look-up", lookUp},
	{"frequent", lookUpFrequent},
	{"suffix-tree", suffixTree},
	{"growth", growth},
	{"tree", tree},
}

// A bench holds what the suites share.
type bench struct {
	texts    []text
	standard bool // the texts are the standard ones, not those of -texts
	seed     uint64
	rounds   int            // how many times each entrant is timed
	only     *regexp.Regexp // selects workloads by name
}

func main() {
	if err := run(); err != nil {
		fmt.Fprintln(os.Stderr, "benchmarks:", err)
		os.Exit(1)
	}
}

func run() error {
	var b bench
	flag.Uint64Var(&b.seed, "seed", 1, "seed for the choice of patterns")
	flag.IntVar(&b.rounds, "rounds", 5, "timings of each cell, of which the best counts")
	only := flag.String("only", "", "run only the workloads that match this `regexp`")
	dir := flag.String("texts", "", "search the files of this `directory` in place of the standard texts")
	kernel := flag.String("kernel", simd.Active().String(), fmt.Sprintf("one of %v", simd.Levels()))
	flag.Parse()

	var err error
	b.only, err = regexp.Compile(*only)
	if err != nil {
		return err
	}
	if b.rounds < 1 {
		return errors.New("-rounds must be at least 1")
	}
	level := slices.IndexFunc(simd.Levels(), func(l simd.Level) bool { return l.String() == *kernel })
	if level < 0 {
		return fmt.Errorf("no kernel %q here: choose from %v", *kernel, simd.Levels())
	}
	defer simd.Force(simd.Levels()[level])()

	chosen, err := chooseSuites(flag.Args())
	if err != nil {
		return err
	}
	b.texts, err = loadTexts(*dir)
	if err != nil {
		return err
	}
	b.standard = *dir == ""
	fmt.Printf("Kernel %s, seed %d, best of %d.\n", simd.Active(), b.seed, b.rounds)
	for _, s := range chosen {
		if err := s.run(&b); err != nil {
			return fmt.Errorf("%s: %w", s.name, err)
		}
	}
	return nil
}

func chooseSuites(names []string) ([]suite, error) {
	if len(names) == 0 {
		return suites, nil
	}
	var known []string
	for _, s := range suites {
		known = append(known, s.name)
	}
	var chosen []suite
	for _, name := range names {
		i := slices.Index(known, name)
		if i < 0 {
			return nil, fmt.Errorf("no suite %q: choose from %v", name, known)
		}
		chosen = append(chosen, suites[i])
	}
	return chosen, nil
}
