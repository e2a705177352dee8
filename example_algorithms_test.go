package strmatch_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/strmatch/strmatch"
)

func ExampleNewNaive() {
	fmt.Println(strmatch.FindAll(strmatch.NewNaive("abaab"), "abaabaab"))
	// Output: [{0 5 0} {3 8 0}]
}

func ExampleNewMorrisPratt() {
	fmt.Println(strmatch.FindAll(strmatch.NewMorrisPratt("abaab"), "abaabaab"))
	// Output: [{0 5 0} {3 8 0}]
}

func ExampleNewKMP() {
	fmt.Println(strmatch.FindAll(strmatch.NewKMP("abaab"), "abaabaab"))
	// Output: [{0 5 0} {3 8 0}]
}

func ExampleNewSimon() {
	fmt.Println(strmatch.FindAll(strmatch.NewSimon("abaab"), "abaabaab"))
	// Output: [{0 5 0} {3 8 0}]
}

func ExampleNewShiftAnd() {
	fmt.Println(strmatch.FindAll(strmatch.NewShiftAnd("abaab"), "abaabaab"))
	// Output: [{0 5 0} {3 8 0}]
}

func ExampleNewKarpRabin() {
	fmt.Println(strmatch.FindAll(strmatch.NewKarpRabin("abaab"), "abaabaab"))
	// Output: [{0 5 0} {3 8 0}]
}

func ExampleNewBDM() {
	fmt.Println(strmatch.FindAll(strmatch.NewBDM("abaab"), "abaabaab"))
	// Output: [{0 5 0} {3 8 0}]
}

func ExampleNewAutomaton() {
	a, err := strmatch.NewAutomaton("abaab")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(strmatch.FindAll(a, "abaabaab"))
	// Output: [{0 5 0} {3 8 0}]
}

func ExampleNewAhoCorasick() {
	a, err := strmatch.NewAhoCorasick([]string{"aa", "abaaa", "abab"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(strmatch.FindAll(a, "ababaaa"))
	// Output: [{0 4 2} {4 6 0} {2 7 1} {5 7 0}]
}

func ExampleAlgorithms() {
	for _, a := range strmatch.Algorithms()[:3] {
		m, err := a.New([]byte("ana"))
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(a.Name, strmatch.Count(m, "banana"))
	}
	// Output:
	// naive 2
	// morris-pratt 2
	// kmp 2
}

func ExampleMeasure() {
	text := strings.Repeat("a", 100)
	for _, m := range []strmatch.Matcher{strmatch.NewNaive("aaaab"), strmatch.NewKMP("aaaab")} {
		stats, err := strmatch.Measure(m, text)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(stats.Comparisons, stats.Delay)
	}
	// Output:
	// 480 5
	// 195 2
}

func ExampleTrace() {
	steps, err := strmatch.Trace(strmatch.NewKMP("ab"), "aab")
	if err != nil {
		log.Fatal(err)
	}
	for step := range steps {
		fmt.Println(step.Kind, "in the window at", step.Window)
	}
	// Output:
	// compare in the window at 0
	// compare in the window at 0
	// shift in the window at 1
	// compare in the window at 1
	// compare in the window at 1
	// match in the window at 1
}

func ExampleKMP_WriteDOT() {
	var drawing strings.Builder
	if err := strmatch.NewKMP("ababaca").WriteDOT(&drawing); err != nil {
		log.Fatal(err)
	}
	// "dot -Tsvg" makes a picture of it.
	fmt.Println(strings.Count(drawing.String(), "style=dashed"), "failure links")
	// Output: 4 failure links
}

func ExampleWriteSuffixTrieDOT() {
	var drawing strings.Builder
	if err := strmatch.WriteSuffixTrieDOT(&drawing, "ananas"); err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.Count(drawing.String(), "->"), "edges")
	// Output: 15 edges
}
