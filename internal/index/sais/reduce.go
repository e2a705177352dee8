package sais

import (
	"math/bits"
	"slices"
)

// sortReduced sorts the marked suffixes into order, given their names in reduced,
// which it overwrites.
func sortReduced[I Index](set marks, reduced []I, names int, order, spare []I) {
	sortSuffixes(reduced, names, order, spare)
	positions, _ := list(reduced, set, 0)
	translate(order, positions)
}

// breakTies finishes the order of the m LMS suffixes that sortByPrefixes began.
//
// A suffix with no tie has its place, and no comparison reads past its name. So
// the recursion needs only those that tie, and the next one after each.
func breakTies[I Index](lms marks, m, ties int, sa, spare []I) {
	sorted, kept, k := sa[:m], lms, m
	if ties < m/2 { // with more, too few would be left out
		some := tiedAndNext(lms, sorted)
		if n := some.count(); m+2*n <= len(sa) && n-ties <= max(len(sa)-m-2*n, len(spare)) {
			kept, k, sa = some, n, sa[m:]
		}
	}
	order, reduced := sa[:k], sa[len(sa)-k:]
	if middle := sa[k : len(sa)-k]; len(middle) > len(spare) {
		spare = middle
	}
	names := name(sorted, number[I](kept), reduced)
	sortReduced(kept, reduced, names, order, spare)
	if &order[0] == &sorted[0] {
		return
	}
	next := 0
	for i, p := range sorted {
		gap := negative(int(p))
		sorted[i] = p ^ (p^order[min(next, k-1)])&-I(gap)
		next += gap
	}
}

func tiedAndNext[I Index](lms marks, sorted []I) marks {
	set, following := make(marks, len(lms)), I(0)
	for _, entry := range slices.Backward(sorted) {
		p := max(entry, ^entry)
		set[p>>6] |= uint64(negative(int(entry|following))) << (p & 63)
		following = entry
	}
	// A carry runs from just past each mark to the next LMS position.
	var before, sum, carry uint64
	for w, tied := range set {
		sum, carry = bits.Add64(tied<<1|before>>63, ^lms[w], carry)
		set[w], before = tied|sum&lms[w], tied
	}
	return set
}

// name gives the suffixes of sorted that are kept ascending names, the same where
// they tie, and writes those in text order. It leaves -1 in their places.
func name[I Index](sorted []I, kept *numbering[I], reduced []I) (names int) {
	var slots, values [batch]I
	for from := 0; from < len(sorted); from += batch {
		n, block := 0, sorted[from:min(from+batch, len(sorted))]
		for i, entry := range block {
			p := max(entry, ^entry)
			slot, marked := kept.at(p)
			names += int(marked) &^ negative(int(entry))
			slots[uint8(n)], values[uint8(n)], block[i] = slot, I(names-1), p|-marked
			n += int(marked)
		}
		prefetch(reduced, slots[:n])
		for i, slot := range slots[:n] {
			reduced[slot] = values[uint8(i)]
		}
	}
	return names
}
