package sais

import (
	"slices"

	"github.com/strmatch/strmatch/internal/simd"
)

//go:generate go -C ../../tools run ./asmgen -out ../internal/sais/kernels_amd64.s sais

// While inducing, an entry says by its sign which pass must take the suffix
// before it: p if that one is L, ^p if it is S. Zero is suffix 0 or an empty
// slot, and neither has a suffix before it.
//
// A pass leaves each entry that it has taken as p & keep. With -1 the two passes
// leave the suffix array, and with 0 only the LMS suffixes.

// entryOf returns the entry of suffix j, where isS is 1 or 0.
func entryOf[S Symbol, I Index](text []S, j I, isS int) I {
	if j == 0 {
		return 0
	}
	return j ^ -I(negative(int(text[j-1])-int(text[j])-isS))
}

// induceL places the L suffixes, given the LMS ones. Invariant: the L suffixes
// up to the entry being read are in place, and in order.
func induceL[S Symbol, I Index](text []S, heads, sa []I, keep I) {
	place := func(j I) {
		head := &heads[text[j]]
		sa[*head] = entryOf(text, j, 0)
		*head++
	}
	place(I(len(text) - 1)) // induced by the empty suffix
	for from := induceMost(text, heads, sa, false, keep); from < len(sa); from += step {
		simd.Prefetch(text, span(sa, from+ahead), 0, 0)
		block := span(sa, from)
		for i, entry := range block {
			if entry > 0 {
				block[i] = entry & keep
				place(entry - 1)
			}
		}
	}
}

// induceS places the S suffixes, given the L ones, as induceL does but from the
// right. It overwrites the LMS suffixes that were seeded.
func induceS[S Symbol, I Index](text []S, tails, sa []I, keep I) {
	for from := len(sa) - induceMost(text, tails, sa, true, keep) - step; from > -step; from -= step {
		simd.Prefetch(text, span(sa, from-ahead), -1, 0)
		block := span(sa, from)
		for i, entry := range slices.Backward(block) {
			if entry < 0 {
				block[i] = ^entry & keep
				j := ^entry - 1
				tail := &tails[text[j]]
				*tail--
				sa[*tail] = entryOf(text, j, 1)
			}
		}
	}
}
