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

func ExampleDistance() {
	fmt.Println(approx.Distance("élève", "elever"))
	// Output: 3
}
