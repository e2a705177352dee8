package strmatch_test

import (
	"bytes"
	"fmt"
	"io"
	"log"
	"os"
	"strings"
	"unicode"

	"github.com/strmatch/strmatch"
)

func Example() {
	set, err := strmatch.NewSet([]string{"error", "timeout"}, strmatch.IgnoreCase(), strmatch.WholeWords())
	if err != nil {
		log.Fatal(err)
	}
	line := "ERROR: 3 errors after a Timeout"
	for m := range strmatch.All(set, line) {
		fmt.Println(m.Pattern, line[m.Start:m.End])
	}
	// Output:
	// 0 ERROR
	// 1 Timeout
}

func ExampleIndex() {
	fmt.Println(strmatch.Index("banana", "ana"), strmatch.Index("banana", "nab"))
	// Output: 1 -1
}

func ExampleLastIndex() {
	fmt.Println(strmatch.LastIndex("banana", "ana"))
	// Output: 3
}

func ExampleNew() {
	finder := strmatch.New("ana")
	text := []byte("banana")
	fmt.Println(finder.Find(text))
	fmt.Println(finder.FindLast(text))
	fmt.Println(finder.Count(text))
	// Output:
	// {1 4 0} true
	// {3 6 0} true
	// 2
}

func ExampleNewSet() {
	set, err := strmatch.NewSet([]string{"he", "she", "hers"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(strmatch.FindAll(set, "ushers"))
	// Output: [{1 4 1} {2 4 0} {2 6 2}]
}

func ExampleFind() {
	if m, ok := strmatch.Find(strmatch.New("nan"), "banana"); ok {
		fmt.Println(m.Start, m.End)
	}
	// Output: 2 5
}

func ExampleContains() {
	fmt.Println(strmatch.Contains(strmatch.New("nan"), "banana"))
	// Output: true
}

func ExampleCount() {
	fmt.Println(strmatch.Count(strmatch.New("aa"), "aaaa"))
	fmt.Println(strmatch.Count(strmatch.New("aa", strmatch.LeftmostFirst()), "aaaa"))
	// Output:
	// 3
	// 2
}

func ExampleAll() {
	for m := range strmatch.All(strmatch.New("ana"), "banana") {
		fmt.Println(m.Start)
	}
	// Output:
	// 1
	// 3
}

func ExampleFindAll() {
	fmt.Printf("%+v\n", strmatch.FindAll(strmatch.New("ana"), "banana"))
	// Output: [{Start:1 End:4 Pattern:0} {Start:3 End:6 Pattern:0}]
}

func ExampleLeftmostFirst() {
	set, err := strmatch.NewSet([]string{"tea", "teapot", "pot"}, strmatch.LeftmostFirst())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(strmatch.FindAll(set, "teapot"))
	// Output: [{0 3 0} {3 6 2}]
}

func ExampleLeftmostLongest() {
	set, err := strmatch.NewSet([]string{"tea", "teapot", "pot"}, strmatch.LeftmostLongest())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(strmatch.FindAll(set, "teapot"))
	// Output: [{0 6 1}]
}

func ExampleIgnoreASCIICase() {
	finder := strmatch.New("café", strmatch.IgnoreASCIICase())
	fmt.Println(strmatch.Contains(finder, "CAFé"), strmatch.Contains(finder, "CAFÉ"))
	// Output: true false
}

func ExampleIgnoreCase() {
	fmt.Println(strmatch.Count(strmatch.New("οδος", strmatch.IgnoreCase()), "ΟΔΟΣ οδοσ"))
	// Output: 2
}

func ExampleWholeWords() {
	fmt.Println(strmatch.FindAll(strmatch.New("caf", strmatch.WholeWords()), "café caf"))
	// Output: [{6 9 0}]
}

func ExampleScan() {
	for m, err := range strmatch.Scan(strmatch.New("ana"), strings.NewReader("banana")) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(m.Start, m.End)
	}
	// Output:
	// 1 4
	// 3 6
}

func ExampleNewStream() {
	stream := strmatch.NewStream(strmatch.New("needle"), func(m strmatch.StreamMatch) error {
		fmt.Println("found at", m.Start)
		return nil
	})
	for _, chunk := range []string{"hay nee", "dle hay"} {
		if _, err := stream.WriteString(chunk); err != nil {
			log.Fatal(err)
		}
	}
	if err := stream.Close(); err != nil {
		log.Fatal(err)
	}
	// Output: found at 4
}

func ExampleNewReplacer() {
	r, err := strmatch.NewReplacer([]string{"cat", "dog", "dogma"}, []string{"dog", "cat", "creed"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.ReplaceString("a cat, a dog, a dogma"))
	// Output: a dog, a cat, a creed
}

func ExampleNewRedactor() {
	r, err := strmatch.NewRedactor([]string{"hunter2", "2fa-code"}, "***")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.ReplaceString("key=hunter2fa-code;"))
	// Output: key=***;
}

func ExampleReplacer_Writer() {
	r, err := strmatch.NewRedactor([]string{"hunter2"}, "***")
	if err != nil {
		log.Fatal(err)
	}
	w := r.Writer(os.Stdout)
	for _, chunk := range []string{"password: hun", "ter2\n"} {
		if _, err := io.WriteString(w, chunk); err != nil {
			log.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		log.Fatal(err)
	}
	// Output: password: ***
}

func ExampleReplaceFunc() {
	text := "Go, go, gopher"
	finder := strmatch.New("go", strmatch.IgnoreCase(), strmatch.WholeWords())
	fmt.Println(strmatch.ReplaceFunc(finder, text, func(m strmatch.Match) string {
		return "[" + text[m.Start:m.End] + "]"
	}))
	// Output: [Go], [go], gopher
}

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

func ExampleSet_FindPrefix() {
	set, _ := strmatch.NewSet([]string{"/api", "/api/v2", ".png"})
	fmt.Println(set.FindPrefix([]byte("/api/v2/logo.png")))
	fmt.Println(set.FindSuffix([]byte("/api/v2/logo.png")))
	// Output:
	// {0 7 1} true
	// {12 16 2} true
}

func ExampleSet_AppendOccurring() {
	keywords, _ := strmatch.NewSet([]string{"aws", "ghp_", "token"}, strmatch.IgnoreASCIICase())
	fmt.Println(keywords.AppendOccurring(nil, []byte("TOKEN=$AWS_TOKEN")))
	// Output: [0 2]
}

func ExampleNormalize() {
	fmt.Println(strmatch.FindAll(strmatch.New("déjà", strmatch.Normalize()), "de\u0301ja\u0300 deja"))
	// Output: [{0 8 0}]
}

func ExampleIgnoreAccents() {
	fmt.Println(strmatch.Contains(strmatch.New("lodz", strmatch.IgnoreAccents(), strmatch.IgnoreCase()), "Łódź"))
	// Output: true
}

func ExampleAnySpace() {
	fmt.Println(strmatch.FindAll(strmatch.New("new york", strmatch.AnySpace()), "new\r\n  york"))
	// Output: [{0 11 0}]
}

func ExampleSkip() {
	fmt.Println(strmatch.FindAll(strmatch.New("GATTACA", strmatch.Skip("\n")), "CCGAT\nTACAG"))
	// Output: [{2 10 0}]
}

func ExampleEquate() {
	spam := strmatch.New("free", strmatch.Equate("e", "3€"), strmatch.IgnoreCase())
	fmt.Println(strmatch.FindAll(spam, "FR33 or fr€e"))
	// Output: [{0 4 0} {8 14 0}]
}

func ExampleIgnoreTypography() {
	text := "She said: “It’s my sœur…”"
	for _, m := range strmatch.FindAll(strmatch.New(`"It's my soeur..."`, strmatch.IgnoreTypography()), text) {
		fmt.Println(text[m.Start:m.End])
	}
	// Output: “It’s my sœur…”
}

func ExampleWordChars() {
	inOption := func(r rune) bool { return r == '-' || unicode.IsLetter(r) }
	fmt.Println(strmatch.FindAll(strmatch.New("force", strmatch.WordChars(inOption)), "--no-force force"))
	// Output: [{11 16 0}]
}
