package sais

import (
	"slices"

	"github.com/strmatch/strmatch/internal/simd"
)

// nameByInducing ranks the m LMS substrings, equal ones equally, and leaves the
// ranks in text order in sa[len(sa)-m:]. It returns m and the number of ranks.
func nameByInducing[S Symbol, I Index](text []S, lms lmsSet, b buckets[S, I], sa []I) (m, names int) {
	// Inducing from LMS suffixes in any order sorts by the LMS substrings.
	tails := b.tails()
	eachLMS(lms, func(positions []I) {
		for _, p := range positions {
			tail := &tails[text[p]]
			*tail--
			sa[*tail] = p
		}
		m += len(positions)
	})
	if m == 0 {
		return 0, 0
	}
	induceL(text, b.heads(), sa, 0)
	induceS(text, b.tails(), sa, 0)
	kept := 0
	for _, entry := range sa {
		sa[kept] = entry
		kept += negative(-int(entry))
	}

	// LMS positions are at least two apart, so each p has a slot at p/2: first for
	// its substring's length, then for its name plus one.
	sorted, slots := sa[:m], sa[m:][:(len(sa)+1)/2]
	clear(slots)
	next := I(-1)
	eachLMS(lms, func(positions []I) {
		for _, p := range positions {
			slots[p>>1], next = max(next-p+1, 0), p // the last is like no other
		}
	})
	names = assignNames(text, sorted, slots)

	top := len(sa)
	for _, name := range slices.Backward(slots) {
		sa[top-1] = name - 1
		top -= negative(-int(name))
	}
	return m, names
}

func assignNames[S Symbol, I Index](text []S, sorted, slots []I) (names int) {
	previous, previousLength, last := 0, -1, len(text)-1
	for from := 0; from < len(sorted); from += step {
		simd.Prefetch(text, span(sorted, from+ahead), 0, 0)
		simd.Prefetch(slots, span(sorted, from+ahead), 0, 1)
		for _, entry := range span(sorted, from) {
			// An LMS substring has at least three letters, and most have no more.
			p, length := int(entry), int(slots[entry>>1])
			differ := length ^ previousLength | int(text[p]^text[previous]) |
				int(text[p+1]^text[previous+1]) | int(text[min(p+2, last)]^text[min(previous+2, last)])
			if differ|negative(length-4) == 0 && !slices.Equal(text[p+3:p+length], text[previous+3:previous+length]) {
				differ = 1
			}
			names += negative(differ | -differ)
			slots[p>>1], previous, previousLength = I(names), p, length
		}
	}
	return names
}
