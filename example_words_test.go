package strmatch_test

import (
	"fmt"

	"github.com/strmatch/strmatch"
)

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
