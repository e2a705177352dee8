package sais

import (
	"math/bits"
	"slices"

	"github.com/strmatch/strmatch/internal/simd"
)

// uniqueShare is the least share of unique names, as one in so many, for which
// leaving them out pays.
const uniqueShare = 3

// sortReduced sorts the suffixes of a text of names, in which each of 0 up to
// names occurs. It may destroy the text; order and spare may hold anything.
func sortReduced[I Index](text []I, names int, order, spare []I) {
	if names == len(text) {
		for i, name := range text {
			order[name] = I(i)
		}
		return
	}
	if names > len(text)/uniqueShare {
		lastRanks, unique := rankNames(text, order[:names])
		if unique > len(text)/uniqueShare && min(len(text), 2*(len(text)-unique)) <= len(spare) {
			translate(text, lastRanks)
			sortRepeated(text, order, spare)
			return
		}
	}
	clear(order)
	sortSuffixes(text, names, order, spare)
}

// rankNames fills table with the last rank of each name's bucket, complemented if
// the name is unique. It also returns how many are.
func rankNames[I Index](text, table []I) (_ []I, unique int) {
	clear(table)
	for from := 0; from < len(text); from += step {
		prefetch(table, span(text, from+ahead))
		for _, name := range span(text, from) {
			table[name]++
		}
	}
	last := I(-1)
	for name, count := range table {
		alone := negative(int(count) - 2)
		last, unique = last+count, unique+alone
		table[name] = last ^ -I(alone)
	}
	return table, unique
}

// sortRepeated sorts the suffixes of a text that rankNames has renamed. A suffix
// that begins with a unique name has its rank already, and no comparison reads
// past such a name. So the recursion needs only the first of each run of them.
func sortRepeated[I Index](text, order, spare []I) {
	eachKept := func(value func(i int) I) []I {
		n, before := 0, I(-1)
		for i, name := range text {
			if name&before >= 0 {
				spare[n] = value(i)
				n++
			}
			before = name
		}
		return spare[:n]
	}
	kept := eachKept(func(i int) I { return max(text[i], ^text[i]) })
	names := renumber(kept, len(text))
	sorted := order[:len(kept)]
	clear(sorted)
	sortSuffixes(kept, names, sorted, spare[len(kept):])
	translate(sorted, eachKept(func(i int) I { return I(i) }))

	// No suffix's rank is less than its rank among those kept, so they can be
	// spread out in place, from the right.
	bucket, rank := I(-1), I(0)
	for from := len(sorted) - step; from > -step; from -= step {
		simd.Prefetch(text, span(sorted, from-ahead), 0, 0)
		for _, p := range slices.Backward(span(sorted, from)) {
			if last := max(text[p], ^text[p]); last != bucket {
				bucket, rank = last, last
			}
			order[rank] = p
			rank--
		}
	}
	for i, name := range text {
		if name < 0 {
			order[^name] = I(i)
		}
	}
}

// renumber closes the gaps between names that are less than limit, and returns
// how many are distinct.
func renumber[I Index](text []I, limit int) (names int) {
	used := make([]struct {
		bits   uint32
		before I
	}, limit/32+1)
	for _, name := range text {
		used[name>>5].bits |= 1 << (name & 31)
	}
	for i := range used {
		used[i].before = I(names)
		names += bits.OnesCount32(used[i].bits)
	}
	for i, name := range text {
		u := used[name>>5]
		text[i] = u.before + I(bits.OnesCount32(u.bits&(1<<(name&31)-1)))
	}
	return names
}
