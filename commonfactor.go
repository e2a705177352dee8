package strmatch

import (
	"sort"

	"github.com/strmatch/strmatch/internal/text/char"
	"github.com/strmatch/strmatch/internal/view"
)

// CommonFactor returns the longest factor of all the texts (le plus long facteur commun), in
// whole UTF-8 characters, and counting those. A byte that is not part of one is a letter by
// itself. Of several it returns the first in texts[0], of which the result is a part. It is
// empty if there are no texts.
//
// It takes O(n·log(n)) time and O(n) space, where n is their total length.
func CommonFactor[T Text](texts []T) (common T) {
	if len(texts) == 0 {
		return common
	}
	// Each text ends with a mark of its own, so that no shared prefix runs on into the next.
	var letters []rune
	var owners []int32
	shortest := len(texts[0])
	for i, text := range texts {
		before := len(letters)
		letters = append(char.UTF8.Append(letters, view.Bytes(text)), rune(-1-i))
		if shortest = min(shortest, len(letters)-1-before); shortest == 0 {
			return view.Part(texts[0], 0, 0)
		}
		for len(owners) < len(letters) {
			owners = append(owners, int32(i))
		}
	}
	order := SortSuffixes(letters)
	shared := sharedPrefixes(letters, order)
	// first returns where a factor of so many letters that all the texts have first starts.
	first := func(length int) (start int) {
		start = len(letters)
		seenIn := make([]int, len(texts)) // the end of the last run that had each text
		for from, to := 0, 0; from < len(order); from = to {
			for to++; to < len(order) && shared[to] >= length; {
				to++
			}
			count, earliest := 0, start
			for _, i := range order[from:to] {
				if earliest = min(earliest, i); seenIn[owners[i]] != to {
					seenIn[owners[i]], count = to, count+1
				}
			}
			if count == len(texts) {
				start = earliest
			}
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
	ranks, shared := make([]int, len(text)), make([]int, len(text))
	for rank, i := range order {
		ranks[i] = rank
	}
	n := 0
	for i, rank := range ranks {
		// Dropping a letter from two suffixes loses no more than that letter.
		for n = max(n-1, 0); rank > 0 && text[i+n] == text[order[rank-1]+n]; {
			n++
		}
		shared[rank] = n
	}
	return shared
}
