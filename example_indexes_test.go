package strmatch_test

import (
	"bytes"
	"fmt"
	"log"

	"github.com/strmatch/strmatch"
)

func ExampleNewSuffixArray() {
	s := strmatch.NewSuffixArray("ananas")
	fmt.Println(s.Locate([]byte("ana")))
	for rank := range s.Len() {
		fmt.Printf("%d %s\n", s.LCP(rank), s.Text()[s.At(rank):])
	}
	// Output:
	// [0 2]
	// 0 ananas
	// 3 anas
	// 1 as
	// 0 nanas
	// 2 nas
	// 0 s
}

func ExampleSuffixArray_LongestRepeat() {
	text := "to be or not to be"
	start, length := strmatch.NewSuffixArray(text).LongestRepeat()
	fmt.Println(text[start : start+length])
	// Output: to be
}

func ExampleReadSuffixArray() {
	var file bytes.Buffer
	if _, err := strmatch.NewSuffixArray("ananas").WriteTo(&file); err != nil {
		log.Fatal(err)
	}
	s, err := strmatch.ReadSuffixArray(&file)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(s.Count([]byte("an")))
	// Output: 2
}

func ExampleSortSuffixes() {
	fmt.Println(strmatch.SortSuffixes([]int64{50_000, -7, 50_000, 3}))
	// Output: [1 3 0 2]
}

func ExampleNewDocumentIndex() {
	index, err := strmatch.NewDocumentIndex([]string{"banana", "nab", "anna"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%+v\n", index.Locate([]byte("nan")))
	fmt.Println(index.Count([]byte("na")))
	// Output:
	// [{Document:0 Offset:2}]
	// 4
}

func ExampleNewMcCreight() {
	tree, err := strmatch.NewMcCreight("ananas")
	if err != nil {
		log.Fatal(err)
	}
	for label, child := range tree.Root().Children() {
		fmt.Printf("%s leaf=%v\n", label, child.IsLeaf())
	}
	// Output:
	// a leaf=false
	// na leaf=false
	// s leaf=true
}

func ExampleNewUkkonen() {
	tree, err := strmatch.NewUkkonen("ananas")
	if err != nil {
		log.Fatal(err)
	}
	x := []byte("na")
	fmt.Println(tree.Count(x), tree.First(x), tree.Last(x))
	// Output: 2 1 3
}

func ExampleOnlineSuffixTree() {
	var tree strmatch.OnlineSuffixTree
	for _, more := range []string{"ana", "nas"} {
		if _, err := tree.WriteString(more); err != nil {
			log.Fatal(err)
		}
		fmt.Println(tree.Locate([]byte("ana")))
	}
	// Output:
	// [0]
	// [0 2]
}

func ExampleNewSuffixAutomaton() {
	a, err := strmatch.NewSuffixAutomaton("ababbb")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(a.States(), a.LongestPrefix([]byte("babc")))
	// Output: 9 3
}
