package sais

import "math/bits"

// findLMS returns the set of the LMS positions of text. It takes 64 positions at a time.
//
// A suffix has type S if its symbol is less than the next symbol, or if the two are equal and
// the next suffix has type S. A carry moves through a binary addition by the same rule: "less"
// generates a carry, and "equal" passes one on. Carries move towards the top bit and types
// towards the start of the text, so the first position of each 64 goes in the top bit.
func findLMS[S Symbol](text []S) positionSet {
	set := newPositionSet(len(text))

	// First set a bit for each suffix of type S.
	var carry uint64 // the last suffix has type L
	for w := len(set) - 1; w >= 0; w-- {
		less, equal := compareNeighbours(text[64*w : min(64*w+65, len(text))])
		var sum uint64
		sum, carry = bits.Add64(less|equal, less, carry)
		// Where the symbols are equal, the sum has a 0 exactly if a carry came in.
		set[w] = less | equal&^sum
	}

	// Then keep those that follow a suffix of type L, and put the bits in the usual order.
	previous := uint64(1) // as if an S suffix came before the text, so that 0 is not LMS
	for w, isS := range set {
		followsS := isS>>1 | previous<<63
		set[w] = bits.Reverse64(isS &^ followsS)
		previous = isS
	}
	return set
}

// compareNeighbours compares each of up to 65 symbols with the next. Bit 63-i of less is set
// if symbols[i] < symbols[i+1], and likewise for equal.
func compareNeighbours[S Symbol](symbols []S) (less, equal uint64) {
	if len(symbols) < 2 {
		return 0, 0
	}
	if len(symbols) == 65 {
		if less, equal, ok := compareByKernel((*[65]S)(symbols)); ok {
			return less, equal
		}
	}
	var greater uint64
	previous := int(symbols[0])
	for _, c := range symbols[1:] {
		less = less<<1 | uint64(oneIfLess(previous, int(c)))
		greater = greater<<1 | uint64(oneIfLess(int(c), previous))
		previous = int(c)
	}
	unused := 65 - len(symbols)
	return less << unused, ^(less | greater) << unused
}
