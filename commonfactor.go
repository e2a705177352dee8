package strmatch

import (
	"sort"

	"github.com/strmatch/strmatch/internal/text/char"
	"github.com/strmatch/strmatch/internal/view"
)

// CommonFactor returns the longest factor (substring) that all the texts share (le plus long
// facteur commun). The result is made of whole UTF-8 characters, and its length is counted in
// characters. A byte that is not valid UTF-8 counts as one character.
//
// The result is a slice of texts[0]. If several factors are longest, it is the one that comes
// first there. It is empty if there are no texts.
//
// It takes O(n·log(n)) time and O(n) space, where n is the total length of the texts.
func CommonFactor[T Text](texts []T) (common T) {
	if len(texts) == 0 {
		return common
	}
	// Join the texts. Each ends with a mark of its own, so that no shared prefix runs on
	// into the next text.
	var letters []rune
	var owners []int32 // by position in letters, the number of the text
	shortest := len(texts[0])
	for i, text := range texts {
		before := len(letters)
		letters = append(char.UTF8.Append(letters, view.Bytes(text)), rune(-1-i))
		shortest = min(shortest, len(letters)-1-before)
		if shortest == 0 {
			return view.Part(texts[0], 0, 0)
		}
		for len(owners) < len(letters) {
			owners = append(owners, int32(i))
		}
	}
	order := SortSuffixes(letters)
	shared := sharedPrefixes(letters, order)
	// first returns the least start of a common factor of the given length, or len(letters)
	// if there is none. The suffixes that begin with one factor are a run in the order.
	first := func(length int) (start int) {
		start = len(letters)
		seenIn := make([]int, len(texts)) // by text, the end of the last run that had it
		for from := 0; from < len(order); {
			to := from + 1
			for to < len(order) && shared[to] >= length {
				to++
			}
			textsInRun := 0
			earliest := start
			for _, i := range order[from:to] {
				earliest = min(earliest, i)
				if seenIn[owners[i]] != to {
					seenIn[owners[i]] = to
					textsInRun++
				}
			}
			if textsInRun == len(texts) {
				start = earliest
			}
			from = to
		}
		return start
	}
	length := sort.Search(shortest, func(n int) bool { return first(n+1) == len(letters) })
	text := view.Bytes(texts[0])
	start := char.UTF8.Forward(text, 0, first(length))
	return view.Part(texts[0], start, char.UTF8.Forward(text, start, length))
}

// sharedPrefixes returns, by rank, how many letters a suffix shares with the one before it.
// It is Kasai's method, for a text whose last letter occurs nowhere else.
func sharedPrefixes(text []rune, order []int) []int {
	ranks := make([]int, len(text))
	shared := make([]int, len(text))
	for rank, i := range order {
		ranks[i] = rank
	}
	n := 0
	for i, rank := range ranks {
		// Dropping a letter from two suffixes loses no more than that letter.
		n = max(n-1, 0)
		for rank > 0 && text[i+n] == text[order[rank-1]+n] {
			n++
		}
		shared[rank] = n
	}
	return shared
}
