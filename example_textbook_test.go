package strmatch_test

import (
	"bytes"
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

func ExampleGoodPrefix() {
	fmt.Println(strmatch.GoodPrefix("ababaca"))
	// Output: [-1 0 0 1 2 3 0 1]
}

func ExampleBestPrefix() {
	fmt.Println(strmatch.BestPrefix("ababaca"))
	// Output: [-1 0 -1 0 -1 3 -1 1]
}

func ExampleSuppMP() {
	fmt.Println(strmatch.SuppMP("abaab"))
	// Output: [0 0 1 1 2 2 3]
}

func ExampleSuppKMP() {
	fmt.Println(strmatch.SuppKMP("abaab"))
	// Output: [0 0 1 0 2 1 3]
}

func ExampleBorders() {
	fmt.Println(strmatch.Borders("atatata"))
	// Output: [5 3 1 0]
}

func ExamplePeriods() {
	fmt.Println(strmatch.Periods("atatata"))
	// Output: [2 4 6 7]
}

func ExamplePeriod() {
	fmt.Println(strmatch.Period("ataatata"))
	// Output: 5
}

func ExampleConjugate() {
	fmt.Println(strmatch.Conjugate("stripe", "ripest"))
	// Output: true
}

func ExamplePrimitiveRoot() {
	fmt.Println(strmatch.PrimitiveRoot("couscous"))
	// Output: cous 2
}

func ExamplePalindromicPrefixes() {
	fmt.Println(strmatch.PalindromicPrefixes("abacabab"))
	// Output: [1 3 7]
}

func ExampleFibonacciWord() {
	fmt.Println(strmatch.FibonacciWord(7))
	// Output: abaababaabaab <nil>
}

func ExampleFindSquare() {
	x := "banana"
	if start, period, ok := strmatch.FindSquare(x); ok {
		fmt.Println(x[start : start+2*period])
	}
	// Output: anan
}

func ExampleIsSubsequence() {
	fmt.Println(strmatch.IsSubsequence("ace", "abcde"))
	// Output: true
}

func ExampleLongestCommonSubsequence() {
	fmt.Println(strmatch.LongestCommonSubsequence("algorithm", "alarm"))
	// Output: alrm
}

func ExampleLongestCommonFactor() {
	fmt.Println(strmatch.LongestCommonFactor("pineapple", "applause"))
	// Output: 4 0 4
}

func ExampleSimonCongruent() {
	fmt.Println(strmatch.SimonCongruent("abab", "baba", 2), strmatch.SimonCongruent("abab", "baba", 3))
	// Output: true false
}

func ExampleNewBoyerMoore() {
	fmt.Println(strmatch.FindAll(strmatch.NewBoyerMoore("abaab"), "abaabaab"))
	// Output: [{0 5 0} {3 8 0}]
}

func ExampleNewHorspool() {
	fmt.Println(strmatch.FindAll(strmatch.NewHorspool("abaab"), "abaabaab"))
	// Output: [{0 5 0} {3 8 0}]
}

func ExampleNewTwoWay() {
	fmt.Println(strmatch.FindAll(strmatch.NewTwoWay("abaab"), "abaabaab"))
	// Output: [{0 5 0} {3 8 0}]
}

func ExampleNewBNDM() {
	fmt.Println(strmatch.FindAll(strmatch.NewBNDM("abaab"), "abaabaab"))
	// Output: [{0 5 0} {3 8 0}]
}

func ExampleNewBOM() {
	fmt.Println(strmatch.FindAll(strmatch.NewBOM("abaab"), "abaabaab"))
	// Output: [{0 5 0} {3 8 0}]
}

func ExamplePrefixes() {
	fmt.Println(strmatch.Prefixes("abaab"))
	// Output: [5 0 1 2 0]
}

func ExampleGoodSuffix() {
	fmt.Println(strmatch.GoodSuffix("ababbb"))
	// Output: [6 6 6 1 2 3]
}

func ExampleLyndonFactors() {
	fmt.Println(strmatch.LyndonFactors("abaab"))
	// Output: [ab aab]
}

func ExampleLeastRotation() {
	fmt.Println(strmatch.LeastRotation("abaab"))
	// Output: 2
}

func ExampleLongestPalindrome() {
	fmt.Println(strmatch.LongestPalindrome("bananas"))
	// Output: 1 5
}

func ExampleLZFactors() {
	fmt.Println(strmatch.LZFactors("ananas"))
	// Output: [a n ana s]
}

func ExampleBWT() {
	fmt.Println(strmatch.BWT("ananas"))
	// Output: snnaaa 1
}

func ExampleInverseBWT() {
	fmt.Println(strmatch.InverseBWT("bbaaa", 3))
	// Output: abaab <nil>
}

func ExampleCommonFactor() {
	fmt.Println(strmatch.CommonFactor([]string{"préféré", "référence", "différé"}))
	// Output: fér
}

func ExampleCommonSubsequence() {
	fmt.Println(strmatch.CommonSubsequence(strings.Fields("to be or not to be"), strings.Fields("not to be outdone")))
	// Output: [not to be]
}

func ExampleViewSuffixArray() {
	var file bytes.Buffer // a program would map its file, or embed it
	if _, err := strmatch.NewSuffixArray("ananas and bananas").WriteTo(&file); err != nil {
		fmt.Println(err)
		return
	}
	index, err := strmatch.ViewSuffixArray(file.Bytes())
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(index.Locate([]byte("nas")), index.Verify())
	// Output: [3 15] <nil>
}
