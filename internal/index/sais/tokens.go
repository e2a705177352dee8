package sais

import (
	"slices"

	"golang.org/x/exp/constraints"
)

// SortTokens is Sort for any integers. Its time and memory do not depend on
// their values.
func SortTokens[T constraints.Integer, I Index](tokens []T, sa []I) {
	if len(tokens) == 0 {
		return
	}
	// Differences from the least, modulo 2^64, are right for signed types too.
	least := uint64(slices.Min(tokens))
	spread := uint64(slices.Max(tokens)) - least
	text := make([]I, len(tokens))
	if spread < uint64(len(tokens)) {
		for i, t := range tokens {
			text[i] = I(uint64(t) - least)
		}
		Sort(text, int(spread)+1, sa)
		return
	}

	// Order the positions by token, a byte at a time, and number the tokens.
	order, spare := sa, make([]I, len(tokens))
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
	Sort(text, int(rank)+1, sa)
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
