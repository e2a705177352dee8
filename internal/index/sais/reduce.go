package sais

import (
	"math/bits"
	"slices"
)

// sortReduced sorts the suffixes in set, and leaves their positions in order. reduced must hold
// their names in text order, each less than names. It overwrites reduced and spare.
func sortReduced[I Index](set positionSet, reduced []I, names int, order, spare []I) {
	sortSuffixes(reduced, names, order, spare)
	// order now holds indexes into the reduced text. Turn them into positions in the text.
	positions, _ := listPositions(reduced, set, 0)
	translate(order, positions)
}

// breakTies finishes sorting the m LMS suffixes that sortByPrefixes left in sa[:m]. It
// overwrites the rest of sa, and spare. It reports whether it left some suffixes out of the
// recursion.
//
// A suffix with no tie is already in its place. Its name is unique, so no comparison in the
// reduced text reads past that name. The recursion therefore needs only the tied suffixes,
// and the LMS suffix that follows each in the text. The gain is 1.2 on DNA, and up to 1.27
// on English.
func breakTies[I Index](lms positionSet, m, ties int, sa, spare []I) (recursedOnTies bool) {
	sorted, free := sa[:m], sa[m:]
	if ties < m/2 { // with more ties, too few suffixes would be left out
		needed := tiedAndFollowing(lms, sorted)
		n := needed.count()
		// sorted must be kept, so the reduced text and its order must fit beside it. The
		// recursion's cursors, one for each of the n-ties names, must fit somewhere too.
		leftOver := len(free) - 2*n
		if leftOver >= 0 && n-ties <= max(leftOver, len(spare)) {
			order := nameAndSort(sorted, needed, n, free, spare)
			fillGaps(sorted, order)
			return true
		}
	}
	nameAndSort(sorted, lms, m, sa, spare)
	return false
}

// nameAndSort sorts the n suffixes in set by recursion, and returns them in room[:n]. It leaves
// gaps in sorted, as assignNames does, and overwrites room and spare. room may begin with sorted.
func nameAndSort[I Index](sorted []I, set positionSet, n int, room, spare []I) (order []I) {
	order = room[:n]
	reduced := room[len(room)-n:]
	if middle := room[n : len(room)-n]; len(middle) > len(spare) {
		spare = middle
	}
	names := assignNames(sorted, newRankedSet[I](set), reduced)
	sortReduced(set, reduced, names, order, spare)
	return order
}

// tiedAndFollowing returns the positions of the suffixes in sorted that tie with a neighbour,
// together with the next LMS position after each.
func tiedAndFollowing[I Index](lms positionSet, sorted []I) positionSet {
	set := make(positionSet, len(lms))
	var nextEntry I
	for _, entry := range slices.Backward(sorted) {
		p := max(entry, ^entry)
		isTied := oneIfNegative(int(entry | nextEntry))
		set[p>>6] |= uint64(isTied) << (p & 63)
		nextEntry = entry
	}
	// In ^lms, the gap between two LMS positions is a run of ones. Adding a one just after a
	// tied position sends a carry along that run, which sets the bit of the next LMS position.
	var previous, carry uint64
	for w, tied := range set {
		justAfter := tied<<1 | previous>>63
		var sum uint64
		sum, carry = bits.Add64(justAfter, ^lms[w], carry)
		set[w] = tied | sum&lms[w]
		previous = tied
	}
	return set
}

// assignNames names the suffixes of sorted that are in set, and returns the number of names.
// Names ascend from 0, and tied suffixes share a name. It writes the names to reduced in text
// order, and replaces those suffixes in sorted by gaps, which are -1.
func assignNames[I Index](sorted []I, set *rankedSet[I], reduced []I) (names int) {
	var slots, values [batchLen]I
	for batch := range slices.Chunk(sorted, batchLen) {
		n := 0
		for i, entry := range batch {
			p := max(entry, ^entry)
			slot, isMember := set.rank(p)
			isTied := oneIfNegative(int(entry))
			names += int(isMember) &^ isTied
			// To avoid a branch, always write the name, but count it only for a member.
			slots[uint8(n)] = slot
			values[uint8(n)] = I(names - 1)
			n += int(isMember)
			batch[i] = p | -isMember
		}
		prefetchIfLarge(reduced, slots[:n])
		for i, slot := range slots[:n] {
			reduced[slot] = values[uint8(i)]
		}
	}
	return names
}

// fillGaps replaces the gaps in sorted with the entries of order, in turn.
func fillGaps[I Index](sorted, order []I) {
	next := 0
	for i, p := range sorted {
		filler := order[min(next, len(order)-1)]
		isGap := oneIfNegative(int(p))
		sorted[i] = p ^ (p^filler)&-I(isGap) // filler if isGap, or else p
		next += isGap
	}
}
