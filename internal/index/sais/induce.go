package sais

import (
	"slices"

	"github.com/strmatch/strmatch/internal/simd"
)

// While inducing, an entry says by its sign which pass must take the suffix
// before it: p if that one is L, ^p if it is S. Zero is suffix 0 or an empty
// slot, and neither has a suffix before it. The S pass leaves every entry as p.

// entryOf returns the entry of suffix j, where isS is 1 or 0.
func entryOf[S Symbol, I Index](text []S, j I, isS int) I {
	if j == 0 {
		return 0
	}
	return j ^ -I(negative(int(text[j-1])-int(text[j])-isS))
}

// induce sorts all the suffixes, given the LMS ones at the ends of their buckets.
func induce[S Symbol, I Index](text []S, b buckets[S, I], sa []I) {
	heads, last := b.heads(), I(len(text)-1)
	sa[heads[text[last]]] = entryOf(text, last, 0) // induced by the empty suffix
	heads[text[last]]++
	induceL(text, heads, sa, induceMostL(text, heads, sa), len(sa))
	tails := b.tails()
	induceS(text, tails, sa, 0, induceMostS(text, tails, sa))
}

// induceL places the L suffixes before those of sa[from:to]. Invariant: the L
// suffixes up to the entry being read are in place, and in order.
func induceL[S Symbol, I Index](text []S, heads, sa []I, from, to int) {
	for ; from < to; from += step {
		simd.Prefetch(text, span(sa[:to], from+ahead), 0, 0)
		for _, entry := range span(sa[:to], from) {
			if entry > 0 {
				head := &heads[text[entry-1]]
				sa[*head] = entryOf(text, entry-1, 0)
				*head++
			}
		}
	}
}

// induceS places the S suffixes, given the L ones, as induceL does but from the
// right. It overwrites the LMS suffixes that were seeded.
func induceS[S Symbol, I Index](text []S, tails, sa []I, from, to int) {
	for part, at := sa[from:to], to-from-step; at > -step; at -= step {
		simd.Prefetch(text, span(part, at-ahead), -1, 0)
		block := span(part, at)
		for i, entry := range slices.Backward(block) {
			if entry < 0 {
				block[i] = ^entry
				tail := &tails[text[^entry-1]]
				*tail--
				sa[*tail] = entryOf(text, ^entry-1, 1)
			}
		}
	}
}
