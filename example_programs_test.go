package strmatch_test

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/strmatch/strmatch"
)

// This example highlights matches whatever their case, and says where each is as an editor
// would: by line, and by column in runes.
//
// It is tempting to call strings.Index on strings.ToLower(text) instead. But lowering can
// change a text's length, as it does for İ and ẞ, and every later offset is then wrong. The
// offsets of a Finder are always those of the original text.
func Example_highlight() {
	const text = "İzmir ist GROẞ.\nDie Straße ist groß, das Haus ist Groß."
	finder := strmatch.New("groß", strmatch.IgnoreCase(), strmatch.LeftmostFirst())

	// Counting on from the previous match reads the text once, however many matches it has.
	line, column := 1, 1
	counted := 0
	for m := range strmatch.All(finder, text) {
		passed := text[counted:m.Start]
		if lastBreak := strings.LastIndexByte(passed, '\n'); lastBreak >= 0 {
			line += strings.Count(passed, "\n")
			column = 1
			passed = passed[lastBreak+1:]
		}
		column += utf8.RuneCountInString(passed)
		counted = m.Start
		fmt.Printf("%d:%d %s\n", line, column, text[m.Start:m.End])
	}

	fmt.Println(strmatch.ReplaceFunc(finder, text, func(m strmatch.Match) string {
		return "[" + text[m.Start:m.End] + "]"
	}))
	// Output:
	// 1:11 GROẞ
	// 2:16 groß
	// 2:35 Groß
	// İzmir ist [GROẞ].
	// Die Straße ist [groß], das Haus ist [Groß].
}

var levels = strmatch.Must(strmatch.NewSet([]string{"warning", "error"}, strmatch.IgnoreCase()))

func ExampleMust() {
	// var levels = strmatch.Must(strmatch.NewSet([]string{"warning", "error"}, strmatch.IgnoreCase()))
	fmt.Println(strmatch.Contains(levels, "ERROR: disk full"))
	// Output: true
}

func ExampleAppendAll() {
	finder := strmatch.New("an")
	var matches []strmatch.Match // one buffer serves every line
	for _, line := range []string{"banana", "mango"} {
		matches = strmatch.AppendAll(matches[:0], finder, line)
		fmt.Println(matches)
	}
	// Output:
	// [{1 3 0} {3 5 0}]
	// [{1 3 0}]
}

func ExampleSet_Len() {
	set := strmatch.Must(strmatch.NewSet([]string{"a", "n", "x"}))
	counts := make([]int, set.Len())
	for m := range strmatch.All(set, "banana") {
		counts[m.Pattern]++
	}
	fmt.Println(counts)
	// Output: [3 2 0]
}

func ExampleReplacer_Append() {
	escaper := strmatch.Must(strmatch.NewReplacer([]string{"<", ">"}, []string{"&lt;", "&gt;"}))
	page := []byte("<p>")
	page = escaper.Append(page, []byte("1 < 2"))
	fmt.Printf("%s</p>\n", page)
	// Output: <p>1 &lt; 2</p>
}
