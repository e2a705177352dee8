package sais

import (
	"slices"

	"github.com/strmatch/strmatch/internal/simd"
)

// When a pass reads the entry of suffix p, it may have to place suffix p-1. The L pass does
// so if p-1 has type L, and the S pass if p-1 has type S. There is no table of types.
// Instead, the sign of the entry tells:
//
//	p    suffix p-1 has type L
//	^p   suffix p-1 has type S
//	0    nothing to place: this is suffix 0, or an empty slot
//
// The S pass turns each ^p back into p.

// A suffixType is L or S.
type suffixType int

const (
	typeL suffixType = 0
	typeS suffixType = 1
)

// entryOf returns the entry for suffix p, which has type t.
func entryOf[S Symbol, I Index](text []S, p I, t suffixType) I {
	if p == 0 {
		return 0
	}
	// Suffix p-1 has type S if its symbol is smaller, or if it is equal and p has type S.
	previousIsS := oneIfNegative(int(text[p-1]) - int(text[p]) - int(t))
	return p ^ -I(previousIsS)
}

// induce sorts all the suffixes, given the LMS suffixes at the ends of their buckets. It
// reports whether assembly kernels did part of both passes.
func induce[S Symbol, I Index](text []S, b buckets[S, I], sa []I) (usedKernels bool) {
	heads := b.heads()
	// The empty suffix has no entry, but it is the smallest, so it induces first.
	last := I(len(text) - 1)
	sa[heads[text[last]]] = entryOf(text, last, typeL)
	heads[text[last]]++
	from := induceLByKernels(text, heads, sa)
	induceL(text, heads, sa, from, len(sa))

	tails := b.tails()
	to := induceSByKernels(text, tails, sa)
	induceS(text, tails, sa, 0, to)
	return from > 0 && to < len(sa)
}

// induceL reads sa[from:to] from the left, and places the L suffixes that those entries
// induce. An L suffix is greater than the suffix that induces it, so it is written to the
// right of the entry being read, and is in place by the time the pass reaches it.
func induceL[S Symbol, I Index](text []S, heads, sa []I, from, to int) {
	for ; from < to; from += blockLen {
		simd.Prefetch(text, blockAt(sa[:to], from+prefetchDistance), 0, 0)
		for _, entry := range blockAt(sa[:to], from) {
			if entry > 0 {
				p := entry - 1
				head := &heads[text[p]]
				sa[*head] = entryOf(text, p, typeL)
				*head++
			}
		}
	}
}

// induceS is the mirror image of induceL. It reads sa[from:to] from the right, and places
// S suffixes from the ends of their buckets, overwriting the seeds.
func induceS[S Symbol, I Index](text []S, tails, sa []I, from, to int) {
	part := sa[from:to]
	for at := len(part) - blockLen; at > -blockLen; at -= blockLen {
		simd.Prefetch(text, blockAt(part, at-prefetchDistance), -1, 0) // -1 complements each entry
		block := blockAt(part, at)
		for i, entry := range slices.Backward(block) {
			if entry < 0 {
				block[i] = ^entry
				p := ^entry - 1
				tail := &tails[text[p]]
				*tail--
				sa[*tail] = entryOf(text, p, typeS)
			}
		}
	}
}
