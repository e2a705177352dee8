package sais

import (
	"slices"

	"golang.org/x/exp/constraints"
)

// SortTokens is Sort for integers of any type and size. Its time and memory are linear
// in len(tokens), whatever their values.
func SortTokens[T constraints.Integer, I Index](tokens []T, sa []I) {
	if len(tokens) == 0 {
		return
	}
	text := make([]I, len(tokens))
	alphabet, _ := renumber(tokens, text, sa)
	Sort(text, alphabet, sa)
}

// renumber fills text with small symbols that compare as the tokens do. It returns the size
// of their alphabet, and whether it had to sort the tokens. It overwrites scratch, which
// must be as long as tokens.
func renumber[T constraints.Integer, I Index](tokens []T, text, scratch []I) (alphabet int, sorted bool) {
	// Differences from the least token, modulo 2^64, are right for signed types too.
	least := uint64(slices.Min(tokens))
	spread := uint64(slices.Max(tokens)) - least
	if spread < uint64(len(tokens)) {
		// The differences will do. The gain is 1.2 to 1.4, with English bytes as tokens.
		for i, t := range tokens {
			text[i] = I(uint64(t) - least)
		}
		return int(spread) + 1, false
	}

	// Radix sort the positions by token, and give each token its rank.
	order := scratch
	spare := make([]I, len(tokens))
	for i := range order {
		order[i] = I(i)
	}
	for shift := 0; spread>>shift != 0; shift += 8 {
		RadixPass(spare, order, func(i I) uint8 { return uint8((uint64(tokens[i]) - least) >> shift) })
		order, spare = spare, order
	}
	rank := I(0)
	for i, p := range order {
		if i > 0 && tokens[p] != tokens[order[i-1]] {
			rank++
		}
		text[p] = rank
	}
	return int(rank) + 1, true
}

// RadixPass copies src to dst, stably sorted by digit.
func RadixPass[I Index](dst, src []I, digit func(I) uint8) {
	var next [257]int
	for _, x := range src {
		next[int(digit(x))+1]++
	}
	for d := range 256 {
		next[d+1] += next[d]
	}
	for _, x := range src {
		d := digit(x)
		dst[next[d]] = x
		next[d]++
	}
}
