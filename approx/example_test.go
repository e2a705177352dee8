package approx_test

import (
	"fmt"
	"log"

	"github.com/strmatch/strmatch/approx"
)

func Example() {
	s, err := approx.New("necessary", 2, approx.IgnoreCase())
	if err != nil {
		log.Fatal(err)
	}
	text := []byte("Nesessery? It was necessary, or nesessary.")
	for m := range s.Matches(text) {
		fmt.Printf("%s: %d\n", text[m.Start:m.End], m.Distance)
	}
	// Output:
	// Nesessery: 2
	// necessary: 0
	// nesessary: 1
}

func ExampleSearcher_Best() {
	barcodes, err := approx.NewSet([]string{"ACGTNCGT", "TTGACCRA"}, 1, approx.DNA(), approx.Hamming())
	if err != nil {
		log.Fatal(err)
	}
	m, ok := barcodes.Best([]byte("ggttgtccgatc"))
	fmt.Printf("%+v %v\n", m, ok)
	// Output: {Start:2 End:10 Pattern:1 Distance:1} true
}

func ExampleSearcher_MatchesString() {
	s, err := approx.New("colour", 1)
	if err != nil {
		log.Fatal(err)
	}
	text := "one color, two colours"
	for m := range s.MatchesString(text) {
		fmt.Println(text[m.Start:m.End], m.Distance)
	}
	// Output:
	// color 1
	// colour 0
}

func ExampleSearcher_BestString() {
	commands := []string{"status", "commit", "checkout"}
	s, err := approx.NewSet(commands, 2)
	if err != nil {
		log.Fatal(err)
	}
	if m, ok := s.BestString("comit"); ok {
		fmt.Printf("Did you mean %s?\n", commands[m.Pattern])
	}
	// Output: Did you mean commit?
}

func ExampleTranspositions() {
	s, err := approx.New("receive", 1, approx.Transpositions())
	if err != nil {
		log.Fatal(err)
	}
	text := "You will recieve it."
	for m := range s.MatchesString(text) {
		fmt.Println(text[m.Start:m.End], m.Distance)
	}
	// Output: recieve 1
}

func ExampleSkip() {
	s, err := approx.New("GATTACAGGC", 1, approx.DNA(), approx.Skip("\r\n"))
	if err != nil {
		log.Fatal(err)
	}
	text := "TTTTGATT\nACTGGCCCC\n"
	for m := range s.MatchesString(text) {
		fmt.Printf("%q at %d: %d\n", text[m.Start:m.End], m.Start, m.Distance)
	}
	// Output: "GATT\nACTGGC" at 4: 1
}

func ExampleReverseComplement() {
	primer := "GATTACAGGC"
	strands, err := approx.NewSet([]string{primer, approx.ReverseComplement(primer)}, 1, approx.DNA())
	if err != nil {
		log.Fatal(err)
	}
	text := "TTGCCTGTAATCTT"
	for m := range strands.MatchesString(text) {
		fmt.Printf("%c %s\n", "+-"[m.Pattern], text[m.Start:m.End])
	}
	// Output: - GCCTGTAATC
}

func ExampleDistance() {
	fmt.Println(approx.Distance("élève", "elever"))
	// Output: 3
}
